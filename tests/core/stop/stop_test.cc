// Stops every kind of long work at the moments when it takes or gives back memory, which is where
// its phases begin.
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cmath>
#include <functional>
#include <map>

#include "core/assign/matching.h"
#include "core/cluster/conductance.h"
#include "core/cluster/cut_clustering.h"
#include "core/cluster/densest.h"
#include "core/cluster/edge_connected.h"
#include "core/cluster/k_cut.h"
#include "core/cluster/local_community.h"
#include "core/cluster/modifier.h"
#include "core/cluster/well_connected.h"
#include "core/cohesion/blocks.h"
#include "core/cohesion/cohesive_blocks.h"
#include "core/cohesion/separators.h"
#include "core/cut/all/all_cuts.h"
#include "core/cut/build_tree.h"
#include "core/cut/global/global_cut.h"
#include "core/cut/query/tree_index.h"
#include "core/cut/repair/tree_repair.h"
#include "core/flow/algorithms.h"
#include "core/flow/engine/problem.h"
#include "core/flow/max_flow.h"
#include "core/generate/generate.h"
#include "core/graph/derive.h"
#include "core/io/read_graph.h"
#include "tests/support/expect.h"
#include "tests/support/limited_memory.h"

namespace cutd {
namespace {

int64_t PagesTouched() {
  rusage usage{};
  getrusage(RUSAGE_THREAD, &usage);
  return usage.ru_minflt;
}

// Grants everything, and sets `stop` at one of its calls.
class StoppingMemory : public test::LimitedMemory {
 public:
  explicit StoppingMemory(int moment) : LimitedMemory(SIZE_MAX), calls_left_(moment) {}

  absl::Status Acquire(size_t bytes, std::string_view purpose) override {
    Count();
    return LimitedMemory::Acquire(bytes, purpose);
  }
  void Release(size_t bytes) override {
    Count();
    LimitedMemory::Release(bytes);
  }
  void Disarm() { calls_left_ = -1; }

  std::atomic<bool> stop = false;
  int64_t pages_at_stop = 0;

 private:
  void Count() {
    if (calls_left_-- != 0) return;
    pages_at_stop = PagesTouched();
    stop = true;
  }

  std::atomic<int> calls_left_;
};

absl::StatusOr<Graph> Grid(double side, const Context& context = {}) {
  return Generate(*FindFamily("grid").value(), {{"rows", side}, {"columns", side}, {"capacity", 9}},
                  1, context);
}

// A work returns a number that depends on its answer.
using Work = std::function<absl::StatusOr<Amount>(FlowNetwork&, const Context&)>;

template <class Solve, class Digest>
Work WorkOf(Solve solve, Digest digest) {
  return [=](FlowNetwork& network, const Context& context) -> absl::StatusOr<Amount> {
    CUTD_ASSIGN_OR_RETURN(const auto answer, solve(network.graph(), context));
    return digest(answer);
  };
}

Work Flow(const FlowQuery& query) {
  return [=](FlowNetwork& network, const Context& context) -> absl::StatusOr<Amount> {
    CUTD_ASSIGN_OR_RETURN(const FlowAnswer answer, MaxFlow(network, query, context));
    return answer.value;
  };
}

std::map<std::string, Work> EveryWork(const Graph& grid) {
  std::map<std::string, Work> works;
  FlowQuery query{.sources = {0}, .sinks = {1}, .wanted = {.paths = true}, .verify = true};
  for (const Algorithm& algorithm : Algorithms()) {
    query.algorithm = algorithm.name;
    works[query.algorithm] = Flow(query);
  }
  query.algorithm = "auto";
  query.side = Side::kLargest;
  query.fewest_edges = true;
  works["fewest edges"] = Flow(query);
  query.vertex_capacities = {{2, {1}}};
  works["vertex capacities"] = Flow(query);

  for (const bool verify : {false, true}) {
    works[verify ? "verified pair" : "pair"] =
        [=](FlowNetwork& network, const Context& context) -> absl::StatusOr<Amount> {
      const VertexPair pair{0, 1};
      CUTD_ASSIGN_OR_RETURN(
          const PairsAnswer answer,
          MaxFlowValues(network, {.pairs = {&pair, 1}, .verify = verify}, context));
      return answer.values[0];
    };
  }

  using G = const Graph&;
  using C = const Context&;
  const auto clusters = [](const Clustering& found) { return found.clusters.size(); };
  const auto tree = std::make_shared<CutTree>(BuildCutTree(grid).value());
  works["tree"] = WorkOf([](G g, C c) { return BuildCutTree(g, {}, c); },
                         [](const CutTree& built) { return std::ranges::max(built.weights); });
  works["tree index"] = WorkOf([=](G, C c) { return TreeIndex::Make(*tree, c); },
                               [](const TreeIndex& index) { return index.Value(0, 9); });
  works["k-cut"] = WorkOf([=](G g, C c) { return ApproximateKCut(g, *tree, 9, c); },
                          [](const KCut& cut) { return cut.value; });
  works["global cut"] = WorkOf([](G g, C c) { return GlobalMinCut(g, {.balanced = true}, c); },
                               [](const GlobalCut& cut) { return cut.value; });
  works["cactus"] = WorkOf([](G g, C c) { return AllGlobalMinCuts(g, {.cactus = true}, c); },
                           [](const AllCuts& cuts) { return cuts.count; });
  works["blocks"] = WorkOf([](G g, C c) { return FindBlocks(g, c); },
                           [](const Blocks& found) { return found.blocks.size(); });
  works["separators"] = WorkOf([](G g, C c) { return MinimumSeparators(g, 9, c); },
                               [](const Separators& found) { return found.sets.size(); });
  works["cohesive blocks"] = WorkOf([](G g, C c) { return CohesionHierarchy(g, c); },
                                    [](const CohesiveBlocks& all) { return all.blocks.size(); });
  works["well connected"] =
      WorkOf([](G g, C c) { return WellConnectedClusters(g, {}, {}, c); }, clusters);
  works["leiden"] =
      WorkOf([](G g, C c) { return Leiden(g, {}, c); },
             [=](const LeidenClustering& found) { return clusters(found.partition); });
  works["modifier"] = WorkOf(
      [](G g, C c) { return ModifyClusters(g, {}, {.threshold = *Threshold::Parse("5")}, c); },
      [](const ModifiedClustering& found) { return found.steps.size(); });
  works["dense layers"] = WorkOf([](G g, C c) { return DensestSubgraphs(g, true, c); },
                                 [=](const DenseLayers& found) { return clusters(found.layers); });
  works["community"] = WorkOf(
      [](G g, C c) { return CommunityAround(g, std::array<Vertex, 1>{40}, kLongestSweep, c); },
      [](const LocalCommunity& found) { return found.improved.after.cut; });
  works["subgraphs"] = WorkOf([](G g, C c) { return EdgeConnectedSubgraphs(g, {8}, c); }, clusters);
  works["cut clusters"] =
      WorkOf([](G g, C c) { return CutClusters(g, std::vector<Decimal>{{3}}, c); },
             [=](const CutClusterings& found) { return clusters(found.levels[0]); });
  const Array<Vertex> third = CountingUp<Vertex>(grid.vertex_count() / 3);
  works["conductance"] = WorkOf([=](G g, C c) { return ImproveConductance(g, third, c); },
                                [](const ImprovedSet& set) { return set.after.cut; });
  for (const bool weighted : {false, true}) {
    works[weighted ? "heaviest matching" : "matching"] = WorkOf(
        [=](G g, C c) {
          return BipartiteMatching(g, {weighted, true}, c);
        },
        [](const Matching& matching) { return matching.weight; });
  }

  EditBuilder builder(grid, {});
  EXPECT_OK(builder.RemoveVertex(7));
  const auto edit = std::make_shared<Edit>(std::move(builder).Finish());
  works["edit and repair"] = [=](FlowNetwork& network, C c) -> absl::StatusOr<Amount> {
    CUTD_ASSIGN_OR_RETURN(const EditedGraph edited, ApplyEdit(network.graph(), *edit, c));
    CUTD_ASSIGN_OR_RETURN(
        const UpdatedTree updated,
        TreeRepair(/*insist=*/true).Update(edited.graph, *tree, std::array{&edited.changes}, c));
    return std::ranges::max(updated.tree.weights);
  };
  works["derive"] =
      WorkOf([](G g, C c) { return Derive(g, {.core = 2, .largest_component = true}, c); },
             [](const DerivedGraph& derived) { return derived.graph.edge_count(); });

  std::string text;
  grid.ForEachEdge([&](Edge e) { text += fmt::format("v{} v{} {}\n", e.tail, e.head, e.amount); });
  works["read"] = WorkOf(
      [text](G, C c) {
        StringSource source(text);
        return ReadGraph(source, {}, c);
      },
      [](const LoadedGraph& loaded) { return loaded.graph.edge_count(); });
  works["generate"] = WorkOf([](G g, C c) { return Grid(std::sqrt(g.vertex_count()), c); },
                             [](G generated) { return generated.edge_count(); });
  return works;
}

absl::StatusOr<Amount> Attempt(const Work& work, FlowNetwork& network, StoppingMemory& memory,
                               int threads) {
  const Context context{.threads = threads, .stop = &memory.stop, .memory = &memory};
  absl::StatusOr<Amount> answer = work(network, context);
  memory.Disarm();
  return answer;
}

TEST(StoppedWork, LeavesItsWorkspaceFitForUseAndHoldsNothing) {
  const Graph grid = Grid(16).value();
  for (const auto& [name, work] : EveryWork(grid)) {
    FlowNetwork undisturbed(grid);
    const Amount expected = work(undisturbed, {}).value();
    int cancelled = 0;
    for (int moment = 0;; moment += 1 + moment / 16) {
      SCOPED_TRACE(fmt::format("{}, moment {}", name, moment));
      StoppingMemory memory(moment);
      FlowNetwork network(grid);
      const absl::StatusOr<Amount> answer = Attempt(work, network, memory, 2);
      if (!memory.stop) break;
      cancelled += absl::IsCancelled(answer.status());
      ASSERT_TRUE(absl::IsCancelled(answer.status()) || answer.value() == expected);
      ASSERT_EQ(work(network, {}).value(), expected);
      ASSERT_LE(network.usage().workspaces_created, 1);
      network.ReleaseIdle();
      ASSERT_EQ(memory.held(), 0);
    }
    EXPECT_GT(cancelled, 0) << name;
  }
}

TEST(StoppedWork, IsCancelledAlsoWhenASolverIsCalledDirectly) {
  const Graph grid = Grid(16).value();
  FlowNetwork network(grid);
  const std::array<Vertex, 2> ends = {0, 200};
  const std::atomic<bool> stop = true;
  const Context context{.stop = &stop};
  for (const Algorithm& algorithm : Algorithms()) {
    Workspace workspace(grid);
    FlowProblem problem{grid, network, workspace, context, {&ends[0], 1}, {&ends[1], 1}};
    EXPECT_TRUE(test::Fails(algorithm.solve(problem), absl::StatusCode::kCancelled))
        << algorithm.name;
  }
}

// The first touch of memory is what takes longest without a look at the stop flag.
TEST(StoppedWork, TouchesLittleFreshMemoryHoweverLargeItsArrays) {
#ifdef CUTD_SANITIZED
  GTEST_SKIP() << "the sanitizer touches memory of its own";
#endif
  ASSERT_EQ(prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0), 0);
  KeepFreedMemory(0);
  const Graph grid = Grid(320).value();
  const int64_t pages_of_an_array = grid.vertex_count() * sizeof(Vertex) / getpagesize();
  for (const auto& [name, work] : EveryWork(grid)) {
    const int moments = name == "interior-point" ? 3 : 6;  // Its next one is seconds away.
    for (int moment = 0; moment < moments; ++moment) {
      StoppingMemory memory(moment);
      FlowNetwork network(grid);
      Attempt(work, network, memory, 1).IgnoreError();
      if (!memory.stop) break;
      EXPECT_LT(PagesTouched() - memory.pages_at_stop, pages_of_an_array)
          << name << ", moment " << moment;
    }
  }
}

}  // namespace
}  // namespace cutd
