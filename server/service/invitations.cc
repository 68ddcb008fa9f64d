#include "server/service/invitations.h"

#include <absl/strings/escaping.h>
#include <openssl/crypto.h>
#include <unistd.h>

#include "core/base/status.h"
#include "server/service/runtime/descriptor.h"

namespace cutd::server {
namespace {

absl::StatusOr<std::string> NewSecret() {
  std::string bytes(16, 0);
  if (getentropy(bytes.data(), bytes.size()) != 0) return SystemError("draw a token");
  return absl::BytesToHexString(bytes);
}

}  // namespace

absl::Status Invitations::Open(std::string url, bool guarded) {
  url_ = std::move(url);
  if (!guarded) return absl::OkStatus();
  CUTD_ASSIGN_OR_RETURN(token_, NewSecret());
  tokens_.Add(token_, {.label = "explorer", .may_write = true});
  return absl::OkStatus();
}

absl::StatusOr<std::string> Invitations::NewLink() {
  constexpr size_t kMostOpenCodes = 64;
  if (url_.empty()) {
    return FailedPrecondition("the server has no explorer: start it with --http-listen HOST:PORT");
  }
  if (token_.empty()) return url_;
  CUTD_ASSIGN_OR_RETURN(const std::string code, NewSecret());
  const Lock lock(mutex_);
  if (codes_.size() == kMostOpenCodes) codes_.pop_front();
  codes_.push_back(code);
  return url_ + "#code=" + code;
}

absl::StatusOr<std::string> Invitations::Redeem(std::string_view code) {
  const Lock lock(mutex_);
  const size_t used = std::erase_if(codes_, [&](const std::string& open) {
    return open.size() == code.size() && CRYPTO_memcmp(open.data(), code.data(), code.size()) == 0;
  });
  if (used > 0) return token_;
  return absl::UnauthenticatedError("this link has been used; 'cutctl view' gives a new one");
}

}  // namespace cutd::server
