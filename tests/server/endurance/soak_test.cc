// Many clients mix loads, edits, drops, queries and cancellations, and every answer is checked.
// CUTD_SOAK_SECONDS makes it longer.
#include <deque>
#include <random>
#include <thread>

#include "tests/server/latencies.h"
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

// All clients share the names, and a name always stands for the same graph, but for a few
// pendant vertices.
class SoakClient {
 public:
  SoakClient(const Daemon& daemon, const std::vector<KnownGraph>& known, uint32_t seed)
      : stubs_(daemon), known_(known), random_(seed) {}

  // The yardstick: a list of graphs, before there are any.
  void CallEmpty() {
    EXPECT_OK(Timed(empty_times,
                    [&] { return Ask(stubs_.graphs, &GraphStub::ListGraphs, {}).status(); }));
  }

  void Step() {
    const size_t slot = random_() % (4 * known_.size());
    name_ = std::to_string(slot);
    const KnownGraph& known = known_[slot % known_.size()];
    const Edge& pair = known.pairs[random_() % known.pairs.size()];
    const uint32_t choice = random_() % 100;
    const auto load = [&] { return LoadPacked(stubs_.channel, name_, known.graph).status(); };
    absl::Status status = Timed(choice < 30 ? other_times : value_times, [&] {
      return choice < 1    ? stubs_.Drop(name_)
             : choice < 2  ? load()
             : choice < 5  ? Abandon(known)
             : choice < 8  ? CheckTree(pair)
             : choice < 15 ? CheckBatch(known)
             : choice < 17 ? Edit()
             : choice < 30 ? CheckCut(known.graph, pair)
                           : CheckValue(pair);
    });
    if (absl::IsNotFound(status)) status = Timed(other_times, load);
    EXPECT_OK(status) << choice;
  }

  Times empty_times;
  Times value_times;
  Times other_times;

 private:
  static absl::Status Timed(Times& times, const std::function<absl::Status()>& call) {
    absl::Status status;
    times.push_back(SecondsFor([&] { status = call(); }));
    return status;
  }

  // An edge is raised or lowered, or its vertex goes. None of that changes a known cut.
  absl::Status Edit() {
    const std::string rows = fmt::format("0 pendant{0} {1}\\n{2}pendant{0} remove", random_() % 3,
                                         1 + random_() % 9, random_() % 2 == 0 ? "#" : "");
    return stubs_.Edit({fmt::format("graph: '{}' data: '{}'", name_, rows)}).status();
  }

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
    std::vector<Vertex> side(whole.chunk.source_side().indices().begin(),
                             whole.chunk.source_side().indices().end());
    std::erase_if(side, [&](Vertex v) { return v >= graph.vertex_count(); });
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

// Has each client repeat `act` on a thread of its own, until meanwhile() returns.
double SecondsRepeating(std::deque<SoakClient>& clients, void (SoakClient::*act)(),
                        const std::function<void()>& meanwhile) {
  return SecondsFor([&] {
    std::atomic<bool> over = false;
    std::deque<std::jthread> threads;
    for (SoakClient& client : clients) {
      threads.emplace_back([&] {
        do (client.*act)();
        while (!over);
      });
    }
    meanwhile();
    over = true;
  });
}

void PrintCalls(const char* kind, const std::deque<SoakClient>& clients,
                std::initializer_list<Times SoakClient::*> lists, double seconds) {
  Times all;
  for (const SoakClient& client : clients) {
    for (const auto list : lists)
      all.insert(all.end(), (client.*list).begin(), (client.*list).end());
  }
  fmt::print("{} {}: {:.0f} a second, {}\n", all.size(), kind,
             static_cast<double>(all.size()) / seconds, Spread(all));
}

TEST(Endurance, Soak) {
  const std::chrono::duration<double> length(Knob("CUTD_SOAK_SECONDS", 2));
  const ScratchFolder data;
  const Daemon daemon({"--listen", "127.0.0.1:0", "--data-dir", data.path(), "--memory-limit",
                       "512M", "--log-level", "warning"});
  Stubs watcher(daemon);
  const int64_t reserved_when_empty = watcher.Status().memory_reserved_bytes();
  const std::string descriptors = fmt::format("/proc/{}/fd", daemon.pid());
  const int64_t descriptors_when_empty = EntriesIn(descriptors);
  std::vector<KnownGraph> known;
  for (uint32_t seed = 0; seed < 5; ++seed) known.emplace_back(seed);
  std::deque<SoakClient> clients;
  for (uint32_t seed = 0; seed < 64; ++seed) clients.emplace_back(daemon, known, seed);

  const double empty_seconds = SecondsRepeating(clients, &SoakClient::CallEmpty,
                                                [&] { std::this_thread::sleep_for(length / 100); });
  std::vector<int64_t> resident_mib;
  const double seconds = SecondsRepeating(clients, &SoakClient::Step, [&] {
    const SoakClock::time_point start = SoakClock::now();
    for (int tenth = 1; tenth <= 10 && !HasFailure(); ++tenth) {
      std::this_thread::sleep_until(start + length * tenth / 10);
      resident_mib.push_back(watcher.Status().memory_resident_bytes() >> 20);
    }
  });
  PrintCalls("empty calls", clients, {&SoakClient::empty_times}, empty_seconds);
  PrintCalls("mixed calls", clients, {&SoakClient::value_times, &SoakClient::other_times}, seconds);
  PrintCalls("of them for one value", clients, {&SoakClient::value_times}, seconds);
  fmt::print("resident MiB by tenths: {}\n", fmt::join(resident_mib, " "));
  clients.clear();

  ASSERT_TRUE(watcher.Settles());
  for (size_t slot = 0; slot < 4 * known.size(); ++slot) {
    watcher.Drop(std::to_string(slot)).IgnoreError();
  }
  EXPECT_TRUE(
      Eventually([&] { return watcher.Status().memory_reserved_bytes() == reserved_when_empty; }));
  EXPECT_TRUE(Eventually([&] { return EntriesIn(descriptors) <= descriptors_when_empty; }));
  EXPECT_EQ(EntriesIn(data.path()), 1);  // The lock.
  if (length.count() >= 60) {            // A shorter run is still warming up.
    EXPECT_LE(resident_mib.back(), resident_mib.at(4) * 11 / 10 + 4);
  }
  EXPECT_EQ(daemon.log(), "");
}

}  // namespace
}  // namespace cutd::test
