// Whole calls, from admission to their end, without a socket.
#include "server/service/service.h"

#include <deque>
#include <future>

#include "cutd/v1/flow.pb.h"
#include "cutd/v1/graph.pb.h"
#include "cutd/v1/tree.pb.h"
#include "server/service/runtime/log.h"
#include "tests/server/service/served.h"
#include "tests/support/eventually.h"
#include "tests/support/scratch_folder.h"

namespace cutd::server {
namespace {

using absl::StatusCode;
using test::Eventually;
using test::Fails;

// A client that has sent one message, and reads all that it is sent.
class MemoryChannel final : public Channel {
 public:
  explicit MemoryChannel(const Message& request) : request_(&request) {}

  bool readable() const override { return true; }
  absl::StatusOr<bool> Take(Message& message, Reservation& /*reservation*/) override {
    if (request_ == nullptr) return false;
    message.CopyFrom(*std::exchange(request_, nullptr));
    return true;
  }
  bool writable() const override { return true; }
  void Send(const Message& message) override { message.AppendToString(&replies); }
  void SendWithStatus(const Message& message) override { Send(message); }
  void SendProgress(ProgressMessage /*make*/) override {}

  std::string replies;  // Parsing them as one message merges them.

 private:
  const Message* request_;
};

// Holds its threads until it is stopped, and then claims to have succeeded.
absl::Status Hog(Call& call) {
  const absl::Status status = call.Run([](const Context& context) {
    while (!context.stopped()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    return absl::OkStatus();
  });
  return absl::IsResourceExhausted(status) ? status : absl::OkStatus();
}

absl::Status Throw(Call& /*call*/) { throw std::bad_alloc(); }

constexpr const char* kHog = "/Test/Hog";
constexpr const char* kLoad = "/cutd.v1.GraphService/LoadGraph";
constexpr const char* kValue = "/cutd.v1.FlowService/ComputeFlowValue";
constexpr const char* kTree = "/cutd.v1.CutTreeService/ComputeCutTree";

class InMemoryService {
 public:
  explicit InMemoryService(Backend::Limits limits = {}, const Tokens* tokens = nullptr)
      : backend(Completed(limits), nullptr, std::nullopt), service_{backend, routes_, tokens} {
    SetLogLevel(LogLevel::kError);
    routes_.BeginService("Test");
    routes_.Add("Hog", Hog);
    routes_.Add("Throw", Throw);
  }
  ~InMemoryService() { backend.StopJobs(); }

  absl::StatusOr<std::string> Ask(const Arrival& arrival,
                                  const Message& request = v1::GetGraphRequest()) {
    MemoryChannel channel(request);
    Ticket ticket(service_);
    absl::Status status = ticket.Admit(arrival);
    if (status.ok()) status = ticket.TakeSeat();
    if (status.ok()) status = ticket.Serve(channel);
    ticket.End(status);
    if (!status.ok()) return status;
    return channel.replies;
  }

  // Returns once the call has threads or waits for them.
  void StartHog(const Arrival& arrival) {
    const auto in_hand = [&] {
      const Scheduler::Usage usage = backend.scheduler.usage();
      return usage.busy_threads + usage.spare_threads + usage.queued;
    };
    const int before = in_hand();
    hogs_.push_back(std::async(std::launch::async, [=, this] { Ask(arrival).IgnoreError(); }));
    ASSERT_TRUE(Eventually([&] { return in_hand() > before; }));
  }

  absl::Status LoadCycle(const std::string& name, int length, Arrival arrival = {}) {
    v1::LoadGraphRequest request;
    request.mutable_header()->set_name(name);
    request.set_data(CycleText(length));
    arrival.path = kLoad;
    return Ask(arrival, request).status();
  }

  absl::Status AskTree(const std::string& name, Arrival arrival = {}) {
    v1::ComputeCutTreeRequest request;
    request.set_graph(name);
    request.set_verify(true);
    arrival.path = kTree;
    return Ask(arrival, request).status();
  }

  Backend backend;

 private:
  static Backend::Limits Completed(Backend::Limits limits) {
    if (limits.seats == 0) limits.seats = 100;
    limits.memory = size_t{1} << 30;
    limits.request_bytes = size_t{1} << 20;
    limits.stall = std::chrono::minutes(1);
    return limits;
  }

  Routes routes_ = ServiceRoutes();
  const Service service_;
  std::deque<std::future<void>> hogs_;
};

TEST(Service, AnswersManyCallersAtOnce) {
  InMemoryService service({.work = {.threads = 2}});
  const auto client = [&](const std::string& name) {
    v1::ComputeFlowValueRequest request;
    request.set_graph("shared");
    request.mutable_problem()->mutable_sources()->add_names("0");
    request.mutable_problem()->mutable_sinks()->add_names("1");
    for (int round = 0; round < 10; ++round) {
      ASSERT_OK(service.LoadCycle("shared", 20 + round, {.host = name}));
      EXPECT_OK(service.AskTree("shared", {.host = name}));
      v1::ComputeFlowValueResponse response;
      response.ParseFromString(service.Ask({.path = kValue, .host = name}, request).value());
      EXPECT_EQ(response.value().exact(), "2");
    }
  };
  { const std::jthread first(client, "a"), second(client, "b"), third(client, "b"); }
  EXPECT_TRUE(Eventually([&] { return service.backend.jobs.size() == 0; }));
}

TEST(Service, AdmitsByMethodAndToken) {
  const test::ScratchFolder folder;
  Tokens tokens;
  ASSERT_OK(tokens.Load(folder.Write("tokens", "read r\nwrite w\n")));
  InMemoryService service({}, &tokens);
  EXPECT_TRUE(Fails(service.Ask({.path = "/Test/None"}), StatusCode::kUnimplemented));
  EXPECT_TRUE(Fails(service.LoadCycle("g", 5), StatusCode::kUnauthenticated));
  EXPECT_TRUE(Fails(service.LoadCycle("g", 5, {.authorization = "Bearer r"}),
                    StatusCode::kPermissionDenied));
  EXPECT_OK(service.LoadCycle("g", 5, {.authorization = "Bearer w"}));
  EXPECT_OK(service.AskTree("g", {.authorization = "Bearer r"}));
  service.backend.StopJobs();
  EXPECT_TRUE(Fails(service.AskTree("g", {.authorization = "Bearer r"}), StatusCode::kUnavailable));
}

TEST(Service, TurnsAnExceptionIntoAStatus) {
  InMemoryService service;
  EXPECT_TRUE(Fails(service.Ask({.path = "/Test/Throw"}), StatusCode::kResourceExhausted));
  EXPECT_EQ(service.backend.jobs.size(), 0);
}

TEST(Service, NeverCallsAStoppedJobASuccess) {
  InMemoryService service({.job_timeout = std::chrono::milliseconds(20)});
  EXPECT_TRUE(Fails(service.Ask({.path = kHog}), StatusCode::kDeadlineExceeded, "--job-timeout"));
}

// Two arrivals of one caller that differ in all that it can choose, and one of another caller.
struct Disguise {
  Arrival first;
  Arrival again;
  Arrival other;
};

TEST(Service, SharesTheQueueByWhoTheCallerIs) {
  const test::ScratchFolder folder;
  Tokens tokens;
  ASSERT_OK(tokens.Load(folder.Write("tokens", "read one\nread two\n")));
  const std::array<Disguise, 3> disguises = {{
      {{kHog, "1:1", "1", "", "", "x"}, {kHog, "1:2", "1", "", "", "y"}, {kHog, "2:1", "2"}},
      {{kHog, "1:1", "1", "A", "", "x"}, {kHog, "2:2", "2", "A", "", "y"}, {kHog, "1:1", "1", "B"}},
      {{kHog, "1:1", "1", "A", "Bearer one", "x"},
       {kHog, "2:2", "2", "B", "Bearer one", "y"},
       {kHog, "1:1", "1", "A", "Bearer two", "x"}},
  }};
  for (const auto& [first, again, other] : disguises) {
    InMemoryService service({.work = {.queue = 4, .patience = kEndlessPatience}},
                            first.authorization.empty() ? nullptr : &tokens);
    service.StartHog(first);
    service.StartHog(first);
    EXPECT_TRUE(Fails(service.Ask(again), StatusCode::kResourceExhausted, "queue is full"));
    service.StartHog(other);
  }
}

TEST(Service, LeavesSeatsToOtherCallers) {
  InMemoryService service({.seats = 6});
  for (int i = 0; i < 3; ++i) service.StartHog({.path = kHog, .host = "greedy"});
  EXPECT_TRUE(Fails(service.Ask({.path = kHog, .host = "greedy", .client = "new"}),
                    StatusCode::kResourceExhausted, "3 of them this caller's"));
  EXPECT_OK(service.LoadCycle("g", 5, {.host = "other"}));
}

// The graph is too large for the express lane.
TEST(Service, BuildsATreeWhileAnotherCallerHoldsEveryThread) {
  InMemoryService service;
  for (int i = 0; i < 5; ++i) service.StartHog({.path = kHog, .host = "greedy"});
  ASSERT_OK(service.LoadCycle("g", 11'000, {.host = "other"}));
  EXPECT_OK(service.AskTree("g", {.host = "other"}));
}

TEST(Service, LetsAWaiterWithoutThreadsSponsorAQueuedBuild) {
  InMemoryService service;
  ASSERT_OK(service.LoadCycle("g", 11'000));
  service.StartHog({.path = kHog, .host = "greedy"});
  const std::jthread first_to_ask([&] { EXPECT_OK(service.AskTree("g", {.host = "greedy"})); });
  ASSERT_TRUE(Eventually([&] { return service.backend.scheduler.usage().queued == 1; }));
  EXPECT_OK(service.AskTree("g", {.host = "other"}));
}

}  // namespace
}  // namespace cutd::server
