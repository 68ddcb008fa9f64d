// The limits on memory and connections, and the metrics that show them.
#include <netdb.h>
#include <sys/resource.h>
#include <sys/socket.h>

#include <deque>
#include <thread>

#include "tests/server/stubs.h"

namespace cutd::test {
namespace {

using testing::HasSubstr;

std::string ScrapeMetrics(const Daemon& daemon, const char* host = "127.0.0.1") {
  const std::string log = daemon.log();
  const size_t port = log.rfind(':', log.find('\n', log.find("metrics="))) + 1;
  const addrinfo wanted{.ai_flags = AI_NUMERICHOST, .ai_socktype = SOCK_STREAM};
  addrinfo* address = nullptr;
  if (getaddrinfo(host, std::to_string(std::stoi(log.substr(port))).c_str(), &wanted, &address) !=
      0)
    return "";
  const int connection = socket(address->ai_family, SOCK_STREAM, 0);
  EXPECT_EQ(connect(connection, address->ai_addr, address->ai_addrlen), 0);
  freeaddrinfo(address);
  constexpr std::string_view kRequest = "GET /metrics HTTP/1.0\r\n\r\n";
  EXPECT_GT(write(connection, kRequest.data(), kRequest.size()), 0);
  std::string page;
  std::array<char, 4096> piece{};
  for (ssize_t size = 0; (size = read(connection, piece.data(), piece.size())) > 0;) {
    page.append(piece.data(), size);
  }
  close(connection);
  return page;
}

TEST(Metrics, CountCallsUnderBoundedLabels) {
  const Daemon daemon({"--metrics-listen", "127.0.0.1:0"});
  Stubs stubs(daemon);
  ASSERT_OK(LoadText(stubs.channel, "telltale", "0 1\n1 2\n"));
  for (int i = 0; i < 3; ++i) ASSERT_OK(stubs.Value("telltale", 0, 2));
  EXPECT_TRUE(Fails(AskRaw(stubs.channel, "/telltale/telltale", {""}), Code::kUnimplemented));
  const std::string page = ScrapeMetrics(daemon);
  for (const char* line : {R"(cutd_calls_total{code="OK",method="ComputeFlowValue"} 3)",
                           R"(cutd_calls_total{code="UNIMPLEMENTED",method="unknown"} 1)",
                           R"(cutd_call_seconds_count{method="LoadGraph"} 1)", "\ncutd_graphs 1\n",
                           "\ncutd_workspaces_reused_total 2\n", "\ncutd_queued_jobs 0\n"}) {
    EXPECT_THAT(page, HasSubstr(line));
  }
  EXPECT_THAT(page, testing::Not(HasSubstr("telltale")));
}

TEST(Metrics, AreServedOverIpv6) {
  if (ReadWholeFile("/proc/net/if_inet6").find(" lo\n") == std::string::npos) {
    GTEST_SKIP() << "this machine has no IPv6 loopback";
  }
  const Daemon daemon({"--metrics-listen", "[::1]:0"});
  EXPECT_THAT(ScrapeMetrics(daemon, "::1"), HasSubstr("\ncutd_graphs 0\n"));
}

TEST(Metrics, NameTheAddressThatTheyCannotHave) {
  const Daemon first({"--listen", "127.0.0.1:0"});
  Daemon second({"--metrics-listen", first.address()});
  EXPECT_EQ(second.Wait(), 1);
  EXPECT_THAT(second.log(), testing::AllOf(HasSubstr(first.address()), HasSubstr("in use")));
}

TEST(Connections, LeaveDescriptorsToTheStoreAndAreAcceptedAgain) {
  const ScratchFolder data;
  const Daemon daemon({"--data-dir", data.path()});
  Stubs first(daemon);
  ASSERT_OK(LoadText(first.channel, "g", "0 1\n"));
  const rlimit files{64, 64};
  ASSERT_EQ(prlimit(daemon.pid(), RLIMIT_NOFILE, &files, nullptr), 0);
  std::deque<Stubs> crowd;
  while (crowd.emplace_back(daemon).Get("g").ok()) ASSERT_LT(crowd.size(), files.rlim_cur);
  EXPECT_THAT(daemon.log(), HasSubstr("connections_refused"));
  EXPECT_OK(LoadText(first.channel, "g", "0 2\n"));
  crowd.clear();
  ASSERT_TRUE(Eventually([&] { return EntriesIn(fmt::format("/proc/{}/fd", daemon.pid())) < 32; }));
  EXPECT_OK(Stubs(daemon).Get("g"));
}

void ExpectPeakWithinAQuarterOf(int mebibytes, const Daemon& daemon) {
  if (daemon.sanitized()) return;
  const std::string facts = ReadWholeFile(fmt::format("/proc/{}/status", daemon.pid()));
  EXPECT_LT(std::stol(facts.substr(facts.find("VmHWM:") + 6)), mebibytes * 1024 * 5 / 4);
}

TEST(Memory, CountsTheThreadsOfManyCalls) {
  const Daemon daemon({"--memory-limit", "48M"});
  Stubs stubs(daemon);
  const int64_t reserved_when_empty = stubs.Status().memory_reserved_bytes();
  const std::array connections = {Connect(daemon), Connect(daemon)};
  const v1::LoadGraphRequest header = Proto("header {file {size_bytes: 4}}");
  std::vector<grpc::ClientContext> contexts(400);
  std::vector<std::unique_ptr<RawStream>> uploads;
  for (grpc::ClientContext& context : contexts) {
    uploads.push_back(
        OpenRaw(connections[uploads.size() % 2], "/cutd.v1.GraphService/LoadGraph", context));
    uploads.back()->Write(BufferOf(header.SerializeAsString()));
  }
  EXPECT_TRUE(Eventually([&] { return daemon.log().find("another call") != std::string::npos; }));
  for (grpc::ClientContext& context : contexts) context.TryCancel();
  EXPECT_TRUE(
      Eventually([&] { return stubs.Status().memory_reserved_bytes() == reserved_when_empty; }));
}

TEST(Memory, RefusesWhatDoesNotFitAndStaysWithinItsLimit) {
  const Daemon daemon({"--memory-limit", "96M", "--threads", "2"});
  Stubs stubs(daemon);
  const std::string path = PathText(150'000);
  absl::Status status;
  int loaded = 0;
  while ((status = LoadText(stubs.channel, std::to_string(loaded), path).status()).ok()) {
    const std::string name = std::to_string(loaded++);
    for (const absl::Status& asked :
         {stubs.Value(name, 0, 9).status(), stubs.Tree(name).status()}) {
      EXPECT_TRUE(asked.ok() || absl::IsResourceExhausted(asked)) << asked;
    }
    ASSERT_LT(loaded, 100);
  }
  EXPECT_TRUE(Fails(status, Code::kResourceExhausted, "96.0 MiB"));
  EXPECT_GE(loaded, 4);
  EXPECT_FALSE(stubs.Get("0").value().has_cut_tree());

  v1::FindVerticesRequest empty_names = Proto("graph: '0'");
  for (int i = 0; i < 1'500'000; ++i) empty_names.add_names();
  EXPECT_TRUE(Fails(Ask(stubs.graphs, &GraphStub::FindVertices, empty_names),
                    Code::kResourceExhausted, "the request"));
  EXPECT_TRUE(Fails(AskRaw(stubs.channel, "/cutd.v1.GraphService/GetGraph",
                           {std::string(stubs.Status().max_request_bytes() + 1, '\0')}),
                    Code::kResourceExhausted));
  EXPECT_TRUE(Fails(Load(stubs.channel, {Proto("header {packed {vertex_count: 1000000000}}")}),
                    Code::kResourceExhausted));

  for (int i = 0; i < 3; ++i) ASSERT_OK(stubs.Drop(std::to_string(i)));
  EXPECT_EQ(stubs.Value("3", 0, 9).value().value().exact(), "1");
  ExpectPeakWithinAQuarterOf(96, daemon);
}

TEST(Memory, StaysWithinASmallLimitUnderManyUploads) {
  const Daemon daemon({"--memory-limit", "64M", "--threads", "2"});
  const std::string path = PathText(150'000);
  {
    std::array<std::jthread, 32> clients;
    for (size_t i = 0; i < clients.size(); ++i) {
      // Most are refused, or reset when gRPC's buffers are full.
      clients[i] = std::jthread(
          [&, i] { LoadText(Connect(daemon), std::to_string(i), path).IgnoreError(); });
    }
  }
  EXPECT_OK(LoadText(Connect(daemon), "small", "0 1\n"));
  ExpectPeakWithinAQuarterOf(64, daemon);
}

}  // namespace
}  // namespace cutd::test
