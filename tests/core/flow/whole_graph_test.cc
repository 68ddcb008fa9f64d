// The solvers that work on the whole graph, on networks large enough to reach all their parts:
// global relabelling, several threads' blocks, and the hand-overs between phases.
#include <gmock/gmock.h>

#include <algorithm>
#include <atomic>
#include <stdexcept>
#include <thread>

#include "core/base/parallel/crew.h"
#include "tests/core/flow/networks.h"
#include "tests/support/graphs.h"

namespace cutd::test {
namespace {

constexpr const char* kParallelSolvers[] = {"parallel-push-relabel",
                                            "parallel-push-relabel-simple"};
constexpr const char* kGlobalSolvers[] = {"pseudoflow", "highest-label", "boykov-kolmogorov",
                                          kParallelSolvers[0], kParallelSolvers[1]};

std::vector<Graph> HardNetworks() {
  std::vector<Graph> graphs;
  graphs.push_back(Generated("rmf", {{"side", 24}, {"frames", 4}}));
  graphs.push_back(Generated("rmf", {{"side", 5}, {"frames", 60}}));
  graphs.push_back(Generated("washington-levels", {{"width", 600}, {"levels", 8}}));
  graphs.push_back(Generated("segmentation", {{"side", 60}}));
  graphs.push_back(Generated("crh", {{"vertices", 80}}));
  graphs.push_back(Generated("ak", {{"size", 200}}));
  return graphs;
}

// The same network with capacities that need a wider type.
Graph Widened(const Graph& graph, int shift) {
  std::vector<Edge> edges = EdgesOf(graph);
  for (Edge& edge : edges) edge.amount <<= shift;
  return Directed(graph.vertex_count(), edges);
}

TEST(GlobalSolvers, GiveCertifiedFlowsAndBothSidesOnHardNetworks) {
  int round = 0;
  for (const Graph& narrow : HardNetworks()) {
    const Graph graph = Widened(narrow, 35 * (round++ % 3));
    FlowNetwork network(graph);
    for (const Side side : {Side::kSmallest, Side::kLargest}) {
      FlowQuery query = EndToEnd(graph, "dinitz-opt");
      query.side = side;
      query.wanted.source_side = true;
      const FlowAnswer expected = Verified(network, query);
      for (const char* algorithm : kGlobalSolvers) {
        query.algorithm = algorithm;
        EXPECT_EQ(Verified(network, query, {.threads = 2}).source_side, expected.source_side)
            << algorithm << " on network " << round;
        // Without a certificate to give, the solver stops short of a true flow.
        EXPECT_EQ(MaxFlow(network, query).value().source_side, expected.source_side) << algorithm;
      }
    }
  }
}

TEST(ParallelPushRelabel, DoesTheSameWorkAtAnyNumberOfThreads) {
  const Graph graph = Generated("washington-levels", {{"width", 1500}, {"levels", 6}});
  FlowNetwork network(graph);
  for (const char* algorithm : kParallelSolvers) {
    FlowQuery query = EndToEnd(graph, algorithm);
    query.wanted.flows = true;
    const FlowAnswer alone = Verified(network, query);
    for (const int threads : {2, 3, 8, 100}) {
      const FlowAnswer together = Verified(network, query, {.threads = threads});
      EXPECT_EQ(together.flows, alone.flows) << algorithm << " on " << threads;
      EXPECT_EQ(together.counters.pushes, alone.counters.pushes);
      EXPECT_EQ(together.counters.relabels, alone.counters.relabels);
    }
  }
}

TEST(ParallelPushRelabel, NeedsFewerRoundsIfItRelabelsRepeatedly) {
  const Graph graph = Generated("washington-levels", {{"width", 1500}, {"levels", 6}});
  FlowNetwork network(graph);
  EXPECT_LT(Verified(network, EndToEnd(graph, kParallelSolvers[0])).counters.phases,
            Verified(network, EndToEnd(graph, kParallelSolvers[1])).counters.phases);
}

TEST(ParallelPushRelabel, StopsAllItsThreadsAtAnyMoment) {
  const Graph graph = Generated("segmentation", {{"side", 100}});
  FlowNetwork network(graph);
  const FlowQuery query = EndToEnd(graph, kParallelSolvers[0]);
  const Amount value = Verified(network, query).value;
  for (int round = 0; round < 8; ++round) {
    std::atomic<bool> stop = false;
    const std::jthread stopper([&] {
      std::this_thread::sleep_for(std::chrono::microseconds(30 << round));
      stop = true;
    });
    const auto answer = MaxFlow(network, query, {.threads = 4, .stop = &stop});
    EXPECT_TRUE(answer.ok() ? answer->value == value : absl::IsCancelled(answer.status()));
  }
}

TEST(BoykovKolmogorov, JoinsTheStretchesOfALargePicture) {
  const Graph graph = Generated("segmentation", {{"side", 280}});
  FlowNetwork network(graph);
  EXPECT_EQ(Verified(network, EndToEnd(graph, "boykov-kolmogorov")).value,
            MaxFlow(network, EndToEnd(graph, "pseudoflow")).value().value);
}

// Without its limit on a push's length, or with exact labels to the end, it does many times this.
TEST(Pseudoflow, DoesLittleWorkForEachVertexOfRoomyFrames) {
  const Graph graph = Generated("rmf", {{"side", 64}, {"frames", 8}});
  FlowNetwork network(graph);
  const Counters work = Verified(network, EndToEnd(graph, "pseudoflow")).counters;
  EXPECT_LT(work.pushes + work.relabels, 60 * graph.vertex_count());
}

TEST(Pseudoflow, LetsWavesFinishAWheel) {
  constexpr Vertex kRim = 20'000;
  for (const int shift : {0, 35, 70}) {
    std::vector<Edge> edges;
    for (Vertex v = 0; v < kRim; ++v) {
      edges.push_back({v, (v + 1) % kRim, Amount{1000} << shift});
      edges.push_back({v, kRim, Amount{1} << shift});
    }
    const Graph graph = Undirected(kRim + 1, edges);
    FlowNetwork network(graph);
    FlowQuery query{.sources = {0}, .sinks = {kRim / 2}, .algorithm = "pseudoflow"};
    if (shift == 35) query.sinks.push_back(kRim / 2 + 2);
    query.wanted.source_side = true;
    const FlowAnswer answer = Verified(network, query);
    EXPECT_LT(answer.counters.arcs_scanned + answer.counters.pushes, 40 * graph.arc_count());
    EXPECT_EQ(MaxFlow(network, query).value().source_side, answer.source_side);
  }
}

TEST(Crew, RunsEveryPartOnceInEveryStep) {
  std::vector<int> runs(8);
  Crew::Assemble(8, [&](Crew& crew) {
    for (int step = 1; step <= 2000; ++step) {
      ASSERT_EQ(crew.Run([&](int part) { return ++runs[part]; }), 8 * step);
    }
  });
}

TEST(Crew, PassesOnAnExceptionFromAnyPart) {
  for (int failing = 0; failing < 3; ++failing) {
    const auto work = [&](int part) { return part == failing ? throw std::range_error("") : 0; };
    EXPECT_THROW(Crew::Assemble(3, [&](Crew& crew) { crew.Run(work); }), std::range_error);
  }
}

}  // namespace
}  // namespace cutd::test
