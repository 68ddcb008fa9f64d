// How a browser gets to the explorer.
//
// Every user of a machine can reach its loopback ports, so a private daemon wants a token there. A
// link would show that token in the list of processes and in the browser's history. So a link holds
// a code instead, which the page trades for the token, once. Thread-safe.
#pragma once

#include <deque>
#include <string>

#include "server/service/tokens.h"

namespace cutd::server {

class Invitations {
 public:
  // Before any call is served. If `guarded`, HTTP is to admit only the bearers of tokens().
  absl::Status Open(std::string url, bool guarded);
  // Null unless guarded.
  const Tokens* tokens() const { return token_.empty() ? nullptr : &tokens_; }

  absl::StatusOr<std::string> NewLink();
  // Gives the token. Fails with UNAUTHENTICATED.
  absl::StatusOr<std::string> Redeem(std::string_view code);

 private:
  std::string url_;
  std::string token_;
  Tokens tokens_;
  Mutex mutex_;
  std::deque<std::string> codes_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace cutd::server
