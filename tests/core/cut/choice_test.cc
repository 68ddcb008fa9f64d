// The choices that the daemon leaves to core.
#include <iterator>
#include <vector>

#include "core/cut/build_tree.h"
#include "core/cut/check_tree.h"
#include "core/cut/query/tree_or_flows.h"
#include "core/cut/tree_method.h"
#include "core/flow/max_flow.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"

namespace cutd {
namespace {

TEST(TreeAnswers, OnlyThePlainValueOfOnePairLeftToAuto) {
  EXPECT_TRUE(TreeAnswers({.sources = {0}, .sinks = {1}}));
  EXPECT_TRUE(TreeAnswers({.sources = {0}, .sinks = {1}, .algorithm = "auto"}));
  void (*const changes[])(FlowQuery&) = {
      [](FlowQuery& query) { query.algorithm = "pseudoflow"; },
      [](FlowQuery& query) { query.algorithm = "unknown"; },
      [](FlowQuery& query) {
        query.sources = {0, 2};
      },
      [](FlowQuery& query) { query.sinks = {}; },
      [](FlowQuery& query) { query.sinks = {0}; },
      [](FlowQuery& query) { query.wanted.source_side = true; },
      [](FlowQuery& query) { query.wanted.cut = true; },
      [](FlowQuery& query) { query.wanted.flows = true; },
      [](FlowQuery& query) { query.wanted.paths = true; },
      [](FlowQuery& query) { query.verify = true; },
      [](FlowQuery& query) { query.edge_capacities = EdgeCapacities::kUnit; },
      [](FlowQuery& query) {
        query.overrides = {{0, 1, {2}}};
      },
      [](FlowQuery& query) {
        query.vertex_capacities = {{2, {1}}};
      },
      [](FlowQuery& query) { query.default_vertex_capacity = Decimal{1}; },
  };
  for (size_t i = 0; i < std::size(changes); ++i) {
    FlowQuery query{.sources = {0}, .sinks = {1}};
    changes[i](query);
    EXPECT_FALSE(TreeAnswers(query)) << "change " << i;
  }
}

TEST(AnswerByTree, AgreesWithTheFlow) {
  for (uint64_t seed = 0; seed < 40; ++seed) {
    const Graph graph = test::RandomGraph(seed, 2, 12);
    FlowNetwork network(graph);
    const CutTree tree = BuildCutTree(graph).value();
    const FlowQuery query{.sources = {0}, .sinks = {graph.vertex_count() - 1}};
    const FlowAnswer answer = AnswerByTree(graph, TreeIndex::Make(tree).value(), query);
    const FlowAnswer flow = MaxFlow(network, query).value();
    EXPECT_EQ(ToString(answer.ToDecimal(answer.value)), ToString(flow.ToDecimal(flow.value)));
    EXPECT_EQ(answer.algorithm, "cut-tree");
  }
}

TEST(ChoosePairsMethod, TakesTheTreeOnlyWhereItMayStandIn) {
  const Graph graph = test::Undirected(2, {{0, 1, 1}});
  EXPECT_EQ(ChoosePairsMethod(graph, {}, true), PairsMethod::kTree);
  EXPECT_EQ(ChoosePairsMethod(graph, {}, false), PairsMethod::kTreeIfCheaper);
  EXPECT_EQ(ChoosePairsMethod(graph, {.verify = true}, true), PairsMethod::kFlows);
  EXPECT_EQ(ChoosePairsMethod(graph, {.algorithm = "dinitz"}, true), PairsMethod::kFlows);
  EXPECT_EQ(ChoosePairsMethod(test::Directed(2, {{0, 1, 1}}), {}, false), PairsMethod::kFlows);
}

TEST(TreeMethod, IsGusfieldsForANamedSolver) {
  const Graph graph = test::Undirected(4, {{0, 1, 3}, {1, 2, 1}, {2, 3, 4}, {3, 0, 1}});
  for (const Algorithm& algorithm : Algorithms()) {
    SCOPED_TRACE(algorithm.name);
    FlowNetwork network(graph);
    const TreeMethod method = TreeMethod::Choose(algorithm.name).value();
    const bool named = algorithm.name != "auto";
    EXPECT_EQ(method.name(), named ? algorithm.name : "cut-tree");
    EXPECT_EQ(method.may_use_threads(), !named || algorithm.parallel);
    EXPECT_OK(CheckCutTree(graph, method.Build(network).value()));
    EXPECT_EQ(network.usage().workspaces_created > 0, named);
  }
  EXPECT_FALSE(TreeMethod::Choose("").value().is_gusfield());
  EXPECT_TRUE(test::Fails(TreeMethod::Choose("unknown"), absl::StatusCode::kInvalidArgument));
}

TEST(MayUseThreads, FollowsTheNamedSolverOrTheTerminalsArcs) {
  constexpr Vertex kMiddle = 5000;
  std::vector<Edge> edges;
  for (Vertex v = 2; v < kMiddle + 2; ++v) edges.insert(edges.end(), {{0, v, 1}, {v, 1, 1}});
  const Graph graph = test::Undirected(kMiddle + 2, edges);
  for (const Algorithm& algorithm : Algorithms()) {
    SCOPED_TRACE(algorithm.name);
    EXPECT_EQ(MayUseThreads(algorithm, graph, {.sources = {0}, .sinks = {1}}),
              algorithm.parallel || IsAuto(algorithm));
    EXPECT_EQ(MayUseThreads(algorithm, graph, {.sources = {0}, .sinks = {2}}), algorithm.parallel);
  }
}

}  // namespace
}  // namespace cutd
