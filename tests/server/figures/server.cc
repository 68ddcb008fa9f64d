// server_figures [calls|crowd|busy|batch|store]...: measures a real daemon over loopback.
#include <grpcpp/server_builder.h>
#include <sys/prctl.h>

#include <random>
#include <thread>

#include "tests/server/latencies.h"
#include "tests/server/stubs.h"

namespace cutd::test {
namespace {

// The yardstick: gRPC's stock server, in a process of its own, with a handler that does nothing.
class EmptyServer : public v1::AdminService::Service {
 public:
  // Call it before this process uses gRPC. Returns the address.
  static std::string Fork() {
    std::array<int, 2> ends{};
    int port = 0;
    if (pipe(ends.data()) == 0 && fork() == 0) {
      prctl(PR_SET_PDEATHSIG, SIGKILL);
      EmptyServer service;
      const auto server =
          grpc::ServerBuilder()
              .AddListeningPort("127.0.0.1:0", grpc::InsecureServerCredentials(), &port)
              .RegisterService(&service)
              .BuildAndStart();
      if (write(ends[1], &port, sizeof port) > 0) server->Wait();
      _exit(0);
    }
    return read(ends[0], &port, sizeof port) > 0 ? fmt::format("127.0.0.1:{}", port) : "";
  }

  grpc::Status GetStatus(grpc::ServerContext* /*context*/, const v1::GetStatusRequest* /*request*/,
                         v1::ServerStatus* /*response*/) override {
    return grpc::Status::OK;
  }
};

struct Setup {
  explicit Setup(std::string empty) : empty_address(std::move(empty)) {
    LoadPacked(stubs.channel, "small", GridGraph(100)).value();
  }
  Stubs ConnectToEmpty() const { return Stubs(Connect(empty_address)); }

  const std::string empty_address;
  const Daemon daemon{{"--listen", "127.0.0.1:0"}};
  Stubs stubs{daemon};
};

// Between neighbours in a grid. Returns the solve time.
double AskSmall(Stubs& stubs, Vertex i) {
  return stubs.Value("small", i % 90, i % 90 + 1, "dinitz-opt").value().stats().solve_seconds();
}

void MeasureCalls(Setup& setup) {
  Stubs empty = setup.ConnectToEmpty();
  Times nothing, query, solve;
  for (int round = 0; round < 20; ++round) {
    for (int i = 0; i < 250; ++i) nothing.push_back(SecondsFor([&] { empty.Status(); }));
    for (int i = 0; i < 250; ++i) {
      query.push_back(SecondsFor([&] { solve.push_back(AskSmall(setup.stubs, i)); }));
    }
  }
  fmt::print("one client, empty call: {}\none client, small query: {}\n  of which solving: {}\n",
             Spread(nothing), Spread(query), Spread(solve));
}

void MeasureCrowd(Setup& setup) {
  for (const bool empty : {true, false}) {
    std::vector<Times> times(64);
    const double seconds = SecondsFor([&] {
      std::vector<std::jthread> clients;
      clients.reserve(times.size());
      for (Times& own : times) {
        clients.emplace_back([&] {
          Stubs stubs = empty ? setup.ConnectToEmpty() : Stubs(setup.daemon);
          for (int i = 0; i < 400; ++i) {
            own.push_back(
                SecondsFor([&] { empty ? stubs.Status().threads() : AskSmall(stubs, i); }));
          }
        });
      }
    });
    Times all;
    for (const Times& own : times) all.insert(all.end(), own.begin(), own.end());
    fmt::print("64 clients, {}: {:.0f} calls a second, {}\n", empty ? "empty call" : "small query",
               static_cast<double>(all.size()) / seconds, Spread(all));
  }
}

void MeasureBusy(Setup& setup) {
  Stubs& stubs = setup.stubs;
  for (const std::string name : {"one", "two"})
    LoadPacked(stubs.channel, name, GridGraph(700)).value();
  for (const std::string name : {"one", "two"}) {
    Ask(stubs.trees, &TreeStub::StartCutTree, Proto("graph: '" + name + "'")).value();
  }
  Times query;
  const auto all_busy = [](const v1::ServerStatus& s) { return s.busy_threads() >= s.threads(); };
  while (!all_busy(stubs.Status())) continue;
  for (Vertex i = 0; i < 2000 && (i % 50 != 0 || all_busy(stubs.Status())); ++i) {
    std::this_thread::sleep_for(std::chrono::microseconds(500));
    query.push_back(SecondsFor([&] { AskSmall(stubs, i); }));
  }
  fmt::print("{} small queries while trees take every thread: {}\n", query.size(), Spread(query));
  for (const char* name : {"one", "two"}) stubs.Drop(name).IgnoreError();
}

void MeasureBatch(Setup& setup) {
  constexpr Vertex kVertices = 300 * 300, kPairs = 2'000'000;
  Stubs& stubs = setup.stubs;
  LoadPacked(stubs.channel, "medium", GridGraph(300)).value();
  v1::BatchComputeFlowValuesRequest request = Proto("graph: 'medium'");
  std::mt19937 random(1);
  for (Vertex i = 0; i < kPairs; ++i) {
    const Vertex source = random() % kVertices;
    request.mutable_sources()->add_indices(source);
    request.mutable_sinks()->add_indices((source + 1 + random() % (kVertices - 1)) % kVertices);
  }
  Times times;
  for (int run = 0; run < 6; ++run) {
    times.push_back(SecondsFor([&] {
      grpc::ClientContext context;
      const auto reader = stubs.flows.BatchComputeFlowValues(&context, request);
      for (v1::BatchComputeFlowValuesResponse response; reader->Read(&response);) continue;
      if (!reader->Finish().ok()) std::abort();
    }));
  }
  fmt::print("a batch by the tree: {:.1f} million pairs a second\n",
             kPairs / Percentile(times, 0.5) / 1e6);
}

void MeasureStoreOf(const char* names, const std::function<std::string(Vertex)>& name) {
  const ScratchFolder folder;
  std::string text;
  GridGraph(1000).ForEachEdge([&](const Edge& edge) {
    text += fmt::format("{} {} {}\n", name(edge.tail), name(edge.head), edge.amount);
  });
  folder.Write("grid.txt", text);
  const auto time_to_serve = [](const std::vector<std::string>& flags) {
    std::optional<Daemon> daemon;
    return SecondsFor([&] { daemon.emplace(flags); });
  };
  const auto import = [&](const Daemon& daemon) {
    Load(Connect(daemon), {Proto("header {name: 'g' import_path: 'grid.txt'}")}).value();
  };
  import(Daemon({"--import-dir", folder.path(), "--data-dir", folder / "full"}));
  Times bare, stored, parsed;
  for (int run = 0; run < 11; ++run) {
    bare.push_back(time_to_serve({"--data-dir", folder / "empty"}));
    stored.push_back(time_to_serve({"--data-dir", folder / "full"}));
    const Daemon daemon({"--import-dir", folder.path()});
    parsed.push_back(SecondsFor([&] { import(daemon); }));
  }
  fmt::print(
      "starting: {:.0f} ms; opening a stored graph named by {}: {:.0f} ms; parsing it: {:.0f} ms\n",
      1e3 * Percentile(bare, 0.5), names, 1e3 * (Percentile(stored, 0.5) - Percentile(bare, 0.5)),
      1e3 * Percentile(parsed, 0.5));
}

void MeasureStore(Setup& /*setup*/) {
  MeasureStoreOf("dense numbers", [](Vertex v) { return std::to_string(v); });
  MeasureStoreOf("sparse numbers", [](Vertex v) { return std::to_string(v * 997); });
  MeasureStoreOf("words", [](Vertex v) { return fmt::format("v{}", v); });
}

}  // namespace
}  // namespace cutd::test

int main(int argc, char** argv) try {
  using namespace cutd::test;  // NOLINT(google-build-using-namespace)
  const std::set<std::string> chosen(argv + 1, argv + argc);
  Setup setup(EmptyServer::Fork());
  for (const auto& [name, measure] : {std::pair{"calls", &MeasureCalls},
                                      {"crowd", MeasureCrowd},
                                      {"busy", MeasureBusy},
                                      {"batch", MeasureBatch},
                                      {"store", MeasureStore}}) {
    if (chosen.empty() || chosen.contains(name)) measure(setup);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
