// Many clients mix loads, drops, queries and cancellations, and every answer is checked.
// CUTD_SOAK_SECONDS makes it longer.
#include <random>
#include <thread>

#include "tests/server/stubs.h"
#include "tests/support/graphs.h"
#include "tests/support/oracles.h"

namespace cutd::test {
namespace {

using SoakClock = std::chrono::steady_clock;

// A graph with the reference's answers for some of its pairs.
struct KnownGraph {
  explicit KnownGraph(uint32_t seed) : graph(GridGraph(6 + 8 * seed, seed)) {
    std::mt19937 random(seed);
    while (pairs.size() < 24) {
      const Vertex source = random() % graph.vertex_count(), sink = random() % graph.vertex_count();
      if (source != sink) pairs.push_back({source, sink, ReferenceCut(graph, source, sink)});
    }
  }

  Graph graph;
  std::vector<Edge> pairs;
};

// The lightest edge on the path between two vertices of a tree.
Amount LightestOnPath(const std::vector<Edge>& tree, Vertex from, Vertex to) {
  std::vector<std::vector<Edge>> near(tree.size() + 1);
  for (const Edge& edge : tree) {
    near.at(edge.tail).push_back(edge);
    near.at(edge.head).push_back({edge.head, edge.tail, edge.amount});
  }
  for (std::vector<Edge> open = {{kNoVertex, from, kInfinite}}; !open.empty();) {
    const Edge step = open.back();
    open.pop_back();
    if (step.head == to) return step.amount;
    for (const Edge& next : near[step.head]) {
      if (next.head == step.tail) continue;
      open.push_back({step.head, next.head, std::min(step.amount, next.amount)});
    }
  }
  return -1;
}

// All clients share the names, and a name always stands for the same graph.
class SoakClient {
 public:
  SoakClient(const Daemon& daemon, const std::vector<KnownGraph>& known, uint32_t seed)
      : stubs_(daemon), known_(known), random_(seed) {}

  void Step() {
    const size_t slot = random_() % (4 * known_.size());
    name_ = std::to_string(slot);
    const KnownGraph& known = known_[slot % known_.size()];
    const Edge& pair = known.pairs[random_() % known.pairs.size()];
    const uint32_t choice = random_() % 100;
    absl::Status status = choice < 1    ? stubs_.Drop(name_)
                          : choice < 2  ? LoadPacked(stubs_.channel, name_, known.graph).status()
                          : choice < 5  ? Abandon(known)
                          : choice < 8  ? CheckTree(pair)
                          : choice < 15 ? CheckBatch(known)
                          : choice < 30 ? CheckCut(known.graph, pair)
                                        : CheckValue(pair);
    if (absl::IsNotFound(status)) status = LoadPacked(stubs_.channel, name_, known.graph).status();
    EXPECT_OK(status) << choice;
  }

 private:
  absl::Status CheckValue(const Edge& pair) {
    CUTD_ASSIGN_OR_RETURN(const auto answer, stubs_.Value(name_, pair.tail, pair.head));
    EXPECT_EQ(answer.value().exact(), ToString({pair.amount}));
    return absl::OkStatus();
  }

  absl::Status CheckCut(const Graph& graph, const Edge& pair) {
    const Proto request(
        fmt::format("graph: '{}' problem {{sources {{indices: {}}} sinks {{indices: {}}}}} "
                    "include_source_side: true options {{vertex_form: VERTEX_FORM_INDICES}}",
                    name_, pair.tail, pair.head));
    CUTD_ASSIGN_OR_RETURN(const auto answer, Ask(stubs_.flows, &FlowStub::ComputeFlow, request));
    const auto whole = Merged(answer);
    const std::vector<Vertex> side(whole.chunk.source_side().indices().begin(),
                                   whole.chunk.source_side().indices().end());
    EXPECT_TRUE(CutCapacity(graph, side) == pair.amount &&
                std::ranges::count(side, pair.tail) == 1 &&
                std::ranges::count(side, pair.head) == 0);
    return absl::OkStatus();
  }

  v1::BatchComputeFlowValuesRequest Batch(const KnownGraph& known, int repeats) {
    v1::BatchComputeFlowValuesRequest request;
    request.set_graph(name_);
    for (size_t i = 0; i < repeats * known.pairs.size(); ++i) {
      request.mutable_sources()->add_indices(known.pairs[i % known.pairs.size()].tail);
      request.mutable_sinks()->add_indices(known.pairs[i % known.pairs.size()].head);
    }
    return request;
  }

  absl::Status CheckBatch(const KnownGraph& known) {
    CUTD_ASSIGN_OR_RETURN(const auto answer,
                          Ask(stubs_.flows, &FlowStub::BatchComputeFlowValues, Batch(known, 1)));
    const std::vector<Amount> values = AmountsOf(answer.back().values());
    EXPECT_TRUE(std::ranges::equal(values, known.pairs, {}, {}, &Edge::amount));
    return absl::OkStatus();
  }

  absl::Status CheckTree(const Edge& pair) {
    CUTD_ASSIGN_OR_RETURN(const auto answer, stubs_.Tree(name_));
    EXPECT_TRUE(LightestOnPath(EdgesOf(Merged(answer).chunk.edges()), pair.tail, pair.head) ==
                pair.amount);
    return absl::OkStatus();
  }

  // Leaves a long batch or a tree to its deadline, or cancels it.
  absl::Status Abandon(const KnownGraph& known) {
    const auto patience = std::chrono::microseconds(random_() % 10'000);
    grpc::ClientContext context;
    if (random_() % 2 == 0) {
      context.set_deadline(std::chrono::system_clock::now() + patience);
      const absl::Status status = stubs_.Tree(name_, std::move(context)).status();
      return absl::IsDeadlineExceeded(status) ? absl::OkStatus() : status;
    }
    v1::BatchComputeFlowValuesRequest request = Batch(known, 200);
    request.set_algorithm("dinitz-opt");
    const auto reader = stubs_.flows.BatchComputeFlowValues(&context, request);
    std::this_thread::sleep_for(patience);
    context.TryCancel();
    const absl::Status status = FromGrpc(reader->Finish());
    return absl::IsCancelled(status) ? absl::OkStatus() : status;
  }

  Stubs stubs_;
  const std::vector<KnownGraph>& known_;
  std::mt19937 random_;
  std::string name_;
};

TEST(Endurance, Soak) {
  constexpr int kClients = 64;
  const std::chrono::duration<double> length(Knob("CUTD_SOAK_SECONDS", 2));
  const Daemon daemon({"--memory-limit", "512M", "--log-level", "warning"});
  Stubs watcher(daemon);
  const int64_t reserved_when_empty = watcher.Status().memory_reserved_bytes();
  std::vector<KnownGraph> known;
  for (uint32_t seed = 0; seed < 5; ++seed) known.emplace_back(seed);

  std::atomic<int64_t> steps = 0;
  std::vector<std::jthread> clients(kClients);
  for (int i = 0; i < kClients; ++i) {
    clients[i] = std::jthread([&, i](const std::stop_token& stop) {
      for (SoakClient client(daemon, known, i); !stop.stop_requested(); ++steps) client.Step();
    });
  }
  const SoakClock::time_point start = SoakClock::now();
  std::vector<int64_t> resident_mib;
  for (int tenth = 1; tenth <= 10 && !HasFailure(); ++tenth) {
    std::this_thread::sleep_until(start + length * tenth / 10);
    resident_mib.push_back(watcher.Status().memory_resident_bytes() >> 20);
  }
  for (std::jthread& client : clients) client.request_stop();
  clients.clear();
  fmt::print("{} steps in {} s; resident MiB by tenths: {}\n", steps.load(), length.count(),
             testing::PrintToString(resident_mib));

  EXPECT_GT(steps, kClients);
  ASSERT_TRUE(watcher.Settles());
  for (size_t slot = 0; slot < 4 * known.size(); ++slot) {
    watcher.Drop(std::to_string(slot)).IgnoreError();
  }
  EXPECT_TRUE(
      Eventually([&] { return watcher.Status().memory_reserved_bytes() == reserved_when_empty; }));
  if (length.count() >= 60) {  // A shorter run is still warming up.
    EXPECT_LE(resident_mib.back(), resident_mib.at(4) * 11 / 10 + 4);
  }
  EXPECT_EQ(daemon.log(), "");
}

}  // namespace
}  // namespace cutd::test
