#include "server/net/tls.h"

#include <openssl/ssl.h>

#include "core/base/status.h"

namespace cutd::server {

absl::StatusOr<TlsContext> LoadTls(const TlsFiles& files) {
  if (files.certificate.empty()) return nullptr;
  const TlsContext tls(SSL_CTX_new(TLS_server_method()), SSL_CTX_free);
  SSL_CTX_set_min_proto_version(tls.get(), TLS1_2_VERSION);
  SSL_CTX_set_default_passwd_cb(tls.get(), [](char*, int, int, void*) { return 0; });
  if (SSL_CTX_use_certificate_chain_file(tls.get(), files.certificate.c_str()) != 1) {
    return InvalidArgument("{} holds no usable PEM certificate", Quoted(files.certificate));
  }
  if (SSL_CTX_use_PrivateKey_file(tls.get(), files.key.c_str(), SSL_FILETYPE_PEM) != 1 ||
      SSL_CTX_check_private_key(tls.get()) != 1) {
    return InvalidArgument("{} is not the unencrypted PEM key of {}", Quoted(files.key),
                           Quoted(files.certificate));
  }
  if (files.client_authority.empty()) return tls;
  if (SSL_CTX_load_verify_locations(tls.get(), files.client_authority.c_str(), nullptr) != 1) {
    return InvalidArgument("{} holds no usable PEM certificate", Quoted(files.client_authority));
  }
  SSL_CTX_set_verify(tls.get(), SSL_VERIFY_PEER | SSL_VERIFY_FAIL_IF_NO_PEER_CERT, nullptr);
  // Without a name, OpenSSL fails the handshake of a verified client that resumes its session.
  SSL_CTX_set_session_id_context(tls.get(), reinterpret_cast<const unsigned char*>("cutd"), 4);
  return tls;
}

}  // namespace cutd::server
