// How calls and the daemon itself begin and end.
#include <grpc/health/v1/health.pb.h>
#include <grpc/reflection/v1alpha/reflection.pb.h>
#include <grpcpp/create_channel.h>

#include "tests/server/stubs.h"

namespace cutd::test {
namespace {

using testing::HasSubstr;
using HealthReply = grpc::health::v1::HealthCheckResponse;

HealthReply::ServingStatus HealthIn(const std::string& bytes) {
  HealthReply reply;
  EXPECT_TRUE(reply.ParseFromString(bytes));
  return reply.status();
}

HealthReply::ServingStatus AskHealth(const Stubs& stubs) {
  return HealthIn(AskRaw(stubs.channel, "/grpc.health.v1.Health/Check", {""}).value().at(0));
}

TEST(Calls, ShowTheirProgressAndStopWhenCancelled) {
  const Daemon daemon({"--threads", "2"});
  Stubs stubs(daemon);
  EndlessCall call(stubs);
  EXPECT_EQ(call.first_progress().total(), 200'000);
  EXPECT_OK(stubs.Value("grid", 0, 1));
  call.Cancel();
  EXPECT_TRUE(Fails(call.Finish(), Code::kCancelled));
  EXPECT_TRUE(stubs.Settles());
  EXPECT_OK(Ask(stubs.flows, &FlowStub::ComputeFlow,
                Proto("graph: 'grid' problem {sources {indices: 151} sinks {indices: 22348}} "
                      "algorithm: 'dinitz-opt' verify: true")));
}

TEST(Calls, StopAtTheirDeadline) {
  const Daemon daemon;
  Stubs stubs(daemon);
  EXPECT_TRUE(
      Fails(EndlessCall(stubs, std::chrono::milliseconds(300)).Finish(), Code::kDeadlineExceeded));
  EXPECT_TRUE(stubs.Settles());
}

TEST(Calls, StopAtTheJobTimeout) {
  const Daemon daemon({"--job-timeout", "2"});
  Stubs stubs(daemon);
  EXPECT_TRUE(Fails(EndlessCall(stubs).Finish(), Code::kDeadlineExceeded, "2 s (--job-timeout)"));
  EXPECT_OK(stubs.Value("grid", 0, 1));
}

TEST(Calls, AreListedAndCanBeCancelledByAnother) {
  const Daemon daemon({"--threads", "1"});
  Stubs stubs(daemon), operator_stubs(daemon);
  EndlessCall call(stubs);
  // A batch gives way, so work that cannot pass the queue gets its turn too.
  ASSERT_OK(operator_stubs.Tree("grid"));
  const v1::Job job = operator_stubs.Status().jobs().at(0);
  EXPECT_EQ(job.method(), "BatchComputeFlowValues");
  EXPECT_EQ(job.graph(), "grid");
  const v1::CancelJobRequest cancel = Proto("id: " + std::to_string(job.id()));
  EXPECT_OK(Ask(operator_stubs.admin, &AdminStub::CancelJob, cancel));
  EXPECT_TRUE(Fails(call.Finish(), Code::kCancelled, "on the server"));
  EXPECT_TRUE(Fails(Ask(operator_stubs.admin, &AdminStub::CancelJob, cancel), Code::kNotFound));
}

TEST(Calls, HoldNoThreadWhileTheirUploadStalls) {
  const Daemon daemon({"--threads", "1"});
  Stubs stubs(daemon);
  grpc::ClientContext context;
  v1::Graph graph;
  const auto writer = stubs.graphs.LoadGraph(&context, &graph);
  ASSERT_TRUE(writer->Write(Proto("header {name: 'slow'} data: 'a b\\n'")));
  ASSERT_TRUE(Eventually([&] { return stubs.Status().jobs_size() == 1; }));
  EXPECT_OK(LoadPacked(stubs.channel, "other", GridGraph(3)));
  ASSERT_TRUE(writer->Write(Proto("data: 'b c\\n'")) && writer->WritesDone());
  EXPECT_OK(FromGrpc(writer->Finish()));
  EXPECT_EQ(graph.edge_count(), 2);
}

TEST(Calls, AreTimedOutWhenTheirClientStalls) {
  const Daemon daemon({"--stall-timeout", "0.7"});
  Stubs stubs(daemon);
  ASSERT_OK(LoadText(stubs.channel, "path", PathText(400'000)));
  grpc::ClientContext silent, uploading, deaf;
  const auto no_request = OpenRaw(stubs.channel, "/cutd.v1.GraphService/GetGraph", silent);
  const auto upload = OpenRaw(stubs.channel, "/cutd.v1.GraphService/LoadGraph", uploading);
  const v1::LoadGraphRequest first = Proto("header {name: 'slow'} data: 'a b\\n'");
  ASSERT_TRUE(upload->Write(BufferOf(first.SerializeAsString())));
  const auto unread = stubs.graphs.ExportGraph(&deaf, Proto("graph: 'path' format: 'graphml'"));

  EXPECT_TRUE(Fails(FromGrpc(no_request->Finish()), Code::kDeadlineExceeded, "no request"));
  EXPECT_TRUE(Fails(FromGrpc(upload->Finish()), Code::kDeadlineExceeded, "sent nothing"));
  EXPECT_TRUE(stubs.Settles());
  for (v1::ExportGraphResponse response; unread->Read(&response);) continue;
  EXPECT_FALSE(unread->Finish().ok());
  EXPECT_TRUE(Fails(stubs.Get("slow"), Code::kNotFound));
}

TEST(Shutdown, TurnsHealthOffAndLetsRunningCallsFinish) {
  Daemon daemon({"--drain-timeout", "100"});
  Stubs stubs(daemon);
  grpc::ClientContext watching, uploading;
  const auto watch = OpenRaw(stubs.channel, "/grpc.health.v1.Health/Watch", watching);
  grpc::ByteBuffer seen;
  ASSERT_TRUE(watch->Write(BufferOf("")) && watch->Read(&seen));
  EXPECT_EQ(HealthIn(BytesIn(seen)), HealthReply::SERVING);
  EXPECT_EQ(AskHealth(stubs), HealthReply::SERVING);
  v1::Graph graph;
  const auto writer = stubs.graphs.LoadGraph(&uploading, &graph);
  ASSERT_TRUE(writer->Write(Proto("header {name: 'last'} data: 'a b\\n'")));
  ASSERT_TRUE(Eventually([&] { return stubs.Status().jobs_size() == 1; }));

  daemon.Signal(SIGTERM);
  ASSERT_TRUE(watch->Read(&seen));
  EXPECT_EQ(HealthIn(BytesIn(seen)), HealthReply::NOT_SERVING);
  EXPECT_EQ(AskHealth(stubs), HealthReply::NOT_SERVING);
  EXPECT_TRUE(Fails(stubs.Get("last"), Code::kUnavailable, "shutting down"));
  writer->WritesDone();
  EXPECT_OK(FromGrpc(writer->Finish()));
  EXPECT_EQ(daemon.Wait(), 0);
  EXPECT_FALSE(std::filesystem::exists(daemon.address().substr(5)));
}

TEST(Shutdown, StopsWorkThatOutlastsTheDrain) {
  Daemon daemon({"--drain-timeout", "0.05"});
  Stubs stubs(daemon);
  EndlessCall call(stubs);
  daemon.Signal(SIGTERM);
  EXPECT_TRUE(Fails(call.Finish(), Code::kUnavailable));
  EXPECT_EQ(daemon.Wait(), 0);
}

TEST(Startup, RefusesAnAddressOrDataDirectoryInUse) {
  const ScratchFolder data;
  const Daemon on_socket({"--data-dir", data / "made/here"});
  const Daemon on_port({"--listen", "127.0.0.1:0"});
  const std::string port = on_port.address().substr(on_port.address().rfind(':'));
  for (const auto& flags :
       std::vector<std::vector<std::string>>{{"--listen", on_socket.address()},
                                             {"--listen", on_port.address()},
                                             {"--listen", "localhost" + port},
                                             {"--data-dir", data / "made/here"}}) {
    Daemon second(flags);
    ASSERT_EQ(second.address(), "") << flags[1];
    EXPECT_EQ(second.Wait(), 1);
    EXPECT_THAT(second.log(), HasSubstr("in use"));
  }
  EXPECT_EQ(AskHealth(Stubs(on_socket)), HealthReply::SERVING);
  EXPECT_EQ(AskHealth(Stubs(on_port)), HealthReply::SERVING);
}

TEST(Startup, TakesOverTheSocketOfAKilledDaemonButNoOtherFile) {
  const ScratchFolder folder;
  const std::string address = "unix:" + folder / "100% socket?";
  EXPECT_EQ(Daemon({"--listen", address}).Stop(SIGKILL), -SIGKILL);
  const Daemon second({"--listen", address});
  EXPECT_EQ(AskHealth(Stubs(second)), HealthReply::SERVING);
  EXPECT_EQ(Daemon({"--listen", "unix:" + folder.Write("file", "precious")}).Wait(), 1);
  EXPECT_EQ(ReadWholeFile(folder / "file"), "precious");
}

TEST(Startup, ServesHealthAloneOnASecondAddress) {
  const ScratchFolder folder;
  const std::string address = "unix:" + folder / "health";
  EXPECT_EQ(Daemon({"--probe", address}).Wait(), 1);
  const Daemon daemon({"--health-listen", address});
  EXPECT_EQ(Daemon({"--probe", address}).Wait(), 0);
  Stubs stubs(grpc::CreateChannel(address, grpc::InsecureChannelCredentials()));
  EXPECT_TRUE(Fails(stubs.Get("g"), Code::kUnimplemented, "only health"));
}

TEST(Startup, ChecksItsFlags) {
  for (const auto& flags : std::vector<std::vector<std::string>>{{"--threads", "0"},
                                                                 {"--memory-limit", "4X"},
                                                                 {"--memory-limit", "1K"},
                                                                 {"--stall-timeout", "nan"},
                                                                 {"--token-file", ""},
                                                                 {"--tls-key", "key.pem"}}) {
    Daemon daemon(flags);
    ASSERT_EQ(daemon.address(), "") << flags[0];
    EXPECT_EQ(daemon.Wait(), 2);
    EXPECT_THAT(daemon.log(), HasSubstr(flags[0]));
  }
  const Daemon daemon({"--memory-limit", "1.5GiB"});
  EXPECT_EQ(Stubs(daemon).Status().memory_limit_bytes(), 3 << 29);
}

TEST(Startup, APrivateDaemonEndsWithItsInput) {
  namespace fs = std::filesystem;
  Daemon daemon({"--private"});
  const fs::path folder = fs::path(daemon.address().substr(5)).parent_path();
  EXPECT_EQ(fs::status(folder).permissions(), fs::perms::owner_all);
  daemon.Signal(SIGINT);
  EXPECT_OK(LoadText(Connect(daemon), "g", "a b\n"));
  daemon.CloseInput();
  EXPECT_EQ(daemon.Wait(), 0);
  EXPECT_FALSE(fs::exists(folder));
  EXPECT_EQ(daemon.log(), "");
}

TEST(Reflection, DescribesTheServices) {
  using namespace grpc::reflection::v1alpha;  // NOLINT(google-build-using-namespace)
  const Daemon daemon;
  const auto reflect = [&](const char* version, const ServerReflectionRequest& request) {
    ServerReflectionResponse response;
    const auto path =
        fmt::format("/grpc.reflection.{}.ServerReflection/ServerReflectionInfo", version);
    response.ParseFromString(AskRaw(Connect(daemon), path, {request.SerializeAsString()})->at(0));
    return response;
  };
  EXPECT_THAT(reflect("v1", Proto("file_containing_symbol: 'cutd.v1.FlowService.ComputeFlow'"))
                  .file_descriptor_response()
                  .file_descriptor_proto(),
              testing::ElementsAre(HasSubstr("FlowProblem"), HasSubstr("SolveStats")));
  EXPECT_THAT(reflect("v1alpha", Proto("list_services: ''")).DebugString(),
              testing::AllOf(HasSubstr("cutd.v1.CutTreeService"), HasSubstr("v1.Health"),
                             HasSubstr("reflection.v1.ServerReflection"),
                             HasSubstr("reflection.v1alpha.ServerReflection")));
  EXPECT_THAT(reflect("v1", Proto("file_containing_symbol: 'grpc.reflection.v1.ServerReflection'"))
                  .file_descriptor_response()
                  .file_descriptor_proto(),
              testing::ElementsAre(HasSubstr("grpc.reflection.v1.ServerReflectionRequest")));
  EXPECT_EQ(reflect("v1", Proto("file_by_filename: 'none'")).error_response().error_code(),
            grpc::NOT_FOUND);
}

}  // namespace
}  // namespace cutd::test
