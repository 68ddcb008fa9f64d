#include "server/grpc/tls.h"

#include <grpcpp/security/server_credentials.h>

#include <fstream>
#include <sstream>

#include "core/base/status.h"
#include "server/service/runtime/descriptor.h"

namespace cutd::server {
namespace {

absl::StatusOr<std::string> ReadPem(const std::string& path) {
  if (path.empty()) return "";
  const std::ifstream file(path);
  if (!file) return SystemError("read " + Quoted(path));
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

}  // namespace

absl::StatusOr<std::shared_ptr<grpc::ServerCredentials>> MakeCredentials(const TlsFiles& files) {
  if (files.certificate.empty()) return grpc::InsecureServerCredentials();
  grpc::SslServerCredentialsOptions options(
      files.client_authority.empty() ? GRPC_SSL_DONT_REQUEST_CLIENT_CERTIFICATE
                                     : GRPC_SSL_REQUEST_AND_REQUIRE_CLIENT_CERTIFICATE_AND_VERIFY);
  auto& own = options.pem_key_cert_pairs.emplace_back();
  CUTD_ASSIGN_OR_RETURN(own.cert_chain, ReadPem(files.certificate));
  CUTD_ASSIGN_OR_RETURN(own.private_key, ReadPem(files.key));
  CUTD_ASSIGN_OR_RETURN(options.pem_root_certs, ReadPem(files.client_authority));
  CUTD_RETURN_IF_ERROR(LoadTls(files).status());  // gRPC would only say that it cannot listen.
  return grpc::SslServerCredentials(options);
}

}  // namespace cutd::server
