#include "server/grpc/tls.h"

#include <grpcpp/security/server_credentials.h>
#include <openssl/ssl.h>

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

// gRPC would only say that it cannot listen.
absl::Status CheckTlsFiles(const TlsFiles& files) {
  const std::unique_ptr<SSL_CTX, decltype(&SSL_CTX_free)> tls(SSL_CTX_new(TLS_server_method()),
                                                              SSL_CTX_free);
  SSL_CTX_set_default_passwd_cb(tls.get(), [](char*, int, int, void*) { return 0; });
  if (SSL_CTX_use_certificate_chain_file(tls.get(), files.certificate.c_str()) != 1) {
    return InvalidArgument("{} holds no usable PEM certificate", Quoted(files.certificate));
  }
  if (SSL_CTX_use_PrivateKey_file(tls.get(), files.key.c_str(), SSL_FILETYPE_PEM) != 1 ||
      SSL_CTX_check_private_key(tls.get()) != 1) {
    return InvalidArgument("{} is not the unencrypted PEM key of {}", Quoted(files.key),
                           Quoted(files.certificate));
  }
  if (!files.client_authority.empty() &&
      SSL_CTX_load_verify_locations(tls.get(), files.client_authority.c_str(), nullptr) != 1) {
    return InvalidArgument("{} holds no usable PEM certificate", Quoted(files.client_authority));
  }
  return absl::OkStatus();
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
  CUTD_RETURN_IF_ERROR(CheckTlsFiles(files));
  return grpc::SslServerCredentials(options);
}

}  // namespace cutd::server
