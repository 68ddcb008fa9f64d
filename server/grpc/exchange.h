// One call on gRPC's asynchronous API, from its arrival to its last byte.
//
// Until its first message is there, and again once its handler has returned, a call has no thread.
// Completions, the ticker and the handler all act on it, from different threads. It lives until
// its last operation has completed.
#pragma once

#include <grpcpp/generic/async_generic_service.h>

#include <optional>
#include <unordered_map>

#include "server/grpc/pollers.h"
#include "server/service/service.h"

namespace cutd::server {

class Exchange;

// What a listener's exchanges share.
struct Hub {
  std::vector<std::shared_ptr<Exchange>> Live();

  const Service service;
  const bool verifies_certificates;
  grpc::AsyncGenericService calls;
  std::unique_ptr<grpc::ServerCompletionQueue> queue;
  std::optional<Pollers> pollers;
  std::atomic<int> missed_accepts = 0;  // For want of memory. The ticker makes up for them.
  Mutex mutex;
  std::unordered_map<Exchange*, std::shared_ptr<Exchange>> exchanges ABSL_GUARDED_BY(mutex);
};

class Exchange final : public Channel {
 public:
  // Waits for one more call.
  static void Accept(Hub& hub);
  explicit Exchange(Hub& hub) : hub_(hub), ticket_(hub.service) {}

  // Sends progress, and ends a call that has no handler and whose client stalls.
  void Tick();
  // Wakes the handler, to look at the backend again.
  void Nudge();
  // Whether a shutdown should wait for it.
  bool busy();

  bool readable() const override { return !reading_; }
  absl::StatusOr<bool> Take(Message& message, Reservation& reservation) override;
  bool writable() const override { return !writing_; }
  void Send(const Message& message) override;
  void SendWithStatus(const Message& message) override;
  void SendProgress(ProgressMessage make) override;

 private:
  enum class Phase { kAccepting, kAwaitingRequest, kServing, kAwaitingLastWrite, kFinishing };

  template <bool (Exchange::*kHandler)(bool)>
  struct Step final : Completion {
    explicit Step(Exchange* owner) : owner(owner) {}
    bool may_step_out() const override { return kHandler == &Exchange::OnRead; }
    bool Complete(bool ok) override {
      Exchange& exchange = *owner;
      const bool left_out = (exchange.*kHandler)(ok);
      exchange.EndOperation();
      return left_out;
    }
    Exchange* owner;
  };

  // Each returns what Completion::Complete() does.
  bool OnAccepted(bool ok);
  bool OnRead(bool ok);
  bool OnWritten(bool ok);
  bool OnFinished(bool /*ok*/) { return false; }
  bool OnDone(bool ok);

  Completion* BeginOperation(Completion& step);
  void EndOperation();
  absl::Status Admit();
  void StartRead();
  void StopForClient();
  void Conclude(absl::Status status) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void Finish() ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  Hub& hub_;
  grpc::GenericServerContext context_;
  grpc::GenericServerAsyncReaderWriter stream_{&context_};
  Step<&Exchange::OnAccepted> accepted_{this};
  Step<&Exchange::OnRead> read_{this};
  Step<&Exchange::OnWritten> written_{this};
  Step<&Exchange::OnFinished> finished_{this};
  Step<&Exchange::OnDone> done_{this};
  std::atomic<int> operations_ = 0;

  Ticket ticket_;

  std::atomic<bool> reading_ = false;
  std::atomic<bool> writing_ = false;
  grpc::ByteBuffer incoming_;  // Not valid after the client's last message.
  grpc::ByteBuffer only_reply_;

  Mutex mutex_;  // Taken before the job's lock.
  Phase phase_ ABSL_GUARDED_BY(mutex_) = Phase::kAccepting;
  Clock::time_point waiting_since_ ABSL_GUARDED_BY(mutex_);
  bool cancelled_ ABSL_GUARDED_BY(mutex_) = false;
  ProgressMessage make_progress_ ABSL_GUARDED_BY(mutex_) = nullptr;
  absl::Status status_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace cutd::server
