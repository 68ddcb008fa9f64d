#pragma once

#include <absl/status/statusor.h>

#include <memory>
#include <string>

struct ssl_ctx_st;

namespace cutd::server {

// Paths of PEM files. Without a certificate there is no TLS.
struct TlsFiles {
  std::string certificate;
  std::string key;
  std::string client_authority;  // If given, clients must show a certificate that it signed.
};

using TlsContext = std::shared_ptr<ssl_ctx_st>;

// Null without a certificate. An error names the file that is at fault.
absl::StatusOr<TlsContext> LoadTls(const TlsFiles& files);

}  // namespace cutd::server
