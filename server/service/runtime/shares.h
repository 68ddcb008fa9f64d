// What each caller, and each client within a caller, has of the threads and of the queue.
#pragma once

#include <cstdint>
#include <map>
#include <tuple>

#include "server/service/runtime/caller.h"

namespace cutd::server {

class Shares {
 public:
  struct Share {
    int threads = 0;
    int queued = 0;
    uint64_t last_turn = 0;
  };
  using Table = std::map<std::string, Share>;

  // The two shares that a job counts towards. It is valid while that job is queued or runs.
  class Account {
   public:
    const Share& caller() const { return caller_->second; }
    const Share& client() const { return client_->second; }
    // The lowest goes first: the caller with the fewest threads, then the one whose last turn is
    // longest ago, and in the same way among that caller's clients.
    auto rank() const {
      return std::tie(caller().threads, caller().last_turn, client().threads, client().last_turn);
    }

   private:
    friend class Shares;
    Table::iterator caller_;
    Table::iterator client_;
  };

  // A job joins the queue, leaves it for some threads, and ends. It ends with 0 if it got none.
  Account Queue(const Caller& caller);
  void Start(Account account, int threads);
  void End(Account account, int threads);

  int QueuedBy(const Caller& caller) const;

 private:
  Table callers_;
  Table clients_;
  uint64_t turn_ = 0;
};

}  // namespace cutd::server
