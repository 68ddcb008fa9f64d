#include <grpcpp/create_channel.h>

#include "tests/server/stubs.h"

namespace cutd::test {
namespace {

using testing::HasSubstr;
using testing::Not;

absl::Status AskWithToken(const ChannelHandle& channel, const char* path,
                          const std::string& token) {
  grpc::ClientContext context;
  if (!token.empty()) context.AddMetadata("authorization", "Bearer " + token);
  return AskRaw(channel, path, {""}, std::move(context)).status();
}

constexpr const char* kReadingPath = "/cutd.v1.GraphService/ListGraphs";

// Writes NAME.pem and NAME.key: a certificate for the loopback address that is its own authority.
void MakeCertificate(const ScratchFolder& folder, const std::string& name) {
  const std::string command = fmt::format(
      "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN={} "
      "-addext subjectAltName=IP:127.0.0.1 -out {}.pem -keyout {}.key 2>/dev/null",
      name, folder / name, folder / name);
  ASSERT_EQ(std::system(command.c_str()), 0);
}

ChannelHandle ConnectByTls(const Daemon& daemon, const ScratchFolder& folder,
                           const std::string& identity = "") {
  grpc::SslCredentialsOptions options{.pem_root_certs = ReadWholeFile(folder / "server.pem")};
  if (!identity.empty()) {
    options.pem_cert_chain = ReadWholeFile(folder / (identity + ".pem"));
    options.pem_private_key = ReadWholeFile(folder / (identity + ".key"));
  }
  grpc::ChannelArguments arguments;
  arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  return grpc::CreateCustomChannel(daemon.address(), grpc::SslCredentials(options), arguments);
}

TEST(Access, FollowsTheTokenFileAndNeverLogsAToken) {
  const ScratchFolder folder;
  folder.Write("tokens", "# The team\r\nread secret-r viewer\r\n\r\nwrite secret-w\r\n");
  const Daemon daemon({"--token-file", folder / "tokens", "--log-level", "debug"});
  const ChannelHandle channel = Connect(daemon);
  EXPECT_OK(AskWithToken(channel, "/grpc.health.v1.Health/Check", ""));
  for (const char* wrong : {"", "secret-", "secret-rr", "viewer"}) {
    EXPECT_TRUE(Fails(AskWithToken(channel, kReadingPath, wrong), Code::kUnauthenticated));
  }
  EXPECT_OK(AskWithToken(channel, kReadingPath, "secret-r"));
  for (const char* path : {"/cutd.v1.GraphService/LoadGraph", "/cutd.v1.GraphService/DropGraph",
                           "/cutd.v1.GraphService/EditGraph", "/cutd.v1.GraphService/DeriveGraph",
                           "/cutd.v1.AdminService/CancelJob"}) {
    EXPECT_TRUE(Fails(AskWithToken(channel, path, "secret-r"), Code::kPermissionDenied));
    EXPECT_FALSE(absl::IsPermissionDenied(AskWithToken(channel, path, "secret-w")));
  }

  folder.Write("tokens", "secret-misplaced read\n");
  daemon.Signal(SIGHUP);
  ASSERT_TRUE(Eventually([&] { return daemon.log().find("tokens_kept") != std::string::npos; }));
  EXPECT_OK(AskWithToken(channel, kReadingPath, "secret-r"));
  folder.Write("tokens", "read secret-new\n");
  daemon.Signal(SIGHUP);
  EXPECT_TRUE(Eventually([&] { return AskWithToken(channel, kReadingPath, "secret-new").ok(); }));
  EXPECT_TRUE(Fails(AskWithToken(channel, kReadingPath, "secret-r"), Code::kUnauthenticated));
  EXPECT_THAT(daemon.log(), testing::AllOf(HasSubstr("as viewer"), Not(HasSubstr("secret"))));
}

TEST(Access, ServesTlsAndMutualTls) {
  const ScratchFolder folder;
  for (const char* name : {"server", "friend", "stranger"}) MakeCertificate(folder, name);
  std::vector<std::string> flags = {"--listen",   "127.0.0.1:0",
                                    "--tls-cert", folder / "server.pem",
                                    "--tls-key",  folder / "server.key"};
  const auto works = [](const ChannelHandle& c) { return AskWithToken(c, kReadingPath, "").ok(); };
  const Daemon one_way(flags);
  EXPECT_TRUE(works(ConnectByTls(one_way, folder)));
  EXPECT_FALSE(works(Connect(one_way)));

  flags.insert(flags.end(), {"--tls-client-ca", folder / "friend.pem"});
  const Daemon mutual(flags);
  EXPECT_TRUE(works(ConnectByTls(mutual, folder, "friend")));
  EXPECT_FALSE(works(ConnectByTls(mutual, folder, "stranger")));
  EXPECT_FALSE(works(ConnectByTls(mutual, folder)));

  Daemon mismatched({"--tls-cert", folder / "server.pem", "--tls-key", folder / "friend.key"});
  EXPECT_EQ(mismatched.Wait(), 1);
  EXPECT_THAT(mismatched.log(), HasSubstr("friend.key"));
}

TEST(Access, DoesNotListenBeyondLoopbackUnprotected) {
  const ScratchFolder folder;
  for (const auto& flags : std::vector<std::vector<std::string>>{
           {"--listen", "0.0.0.0:0"},
           {"--listen", "0.0.0.0:0", "--token-file", folder.Write("tokens", "read a\n")},
           {"--listen", "0.0.0.0:0", "--tls-cert", "a.pem", "--tls-key", "a.key"}}) {
    Daemon daemon(flags);
    ASSERT_EQ(daemon.address(), "");
    EXPECT_EQ(daemon.Wait(), 1);
    EXPECT_THAT(daemon.log(), HasSubstr("--allow-insecure"));
  }
}

TEST(Access, KeepsItsSocketToItsUserUnlessTold) {
  const auto mode_under = [](const std::vector<std::string>& flags) {
    const Daemon daemon(flags);
    return static_cast<int>(std::filesystem::status(daemon.address().substr(5)).permissions());
  };
  EXPECT_EQ(mode_under({}), 0600);
  EXPECT_EQ(mode_under({"--socket-mode", "660"}), 0660);
}

}  // namespace
}  // namespace cutd::test
