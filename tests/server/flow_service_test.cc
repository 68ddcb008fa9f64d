#include <random>
#include <thread>

#include "core/flow/check.h"
#include "tests/server/stubs.h"
#include "tests/support/graphs.h"
#include "tests/support/oracles.h"

namespace cutd::test {
namespace {

using testing::ElementsAre;
using testing::UnorderedElementsAre;

class FlowRpc : public testing::Test {
 protected:
  void SetUp() override {
    // Either s-a or a-b is a minimum cut between s and t.
    ASSERT_OK(LoadText(stubs.channel, "g", "s a 2\na b 2\nb t 3\nb c 0.5\nc t 7\n"));
  }

  auto AskFlow(const std::string& more) {
    return Ask(stubs.flows, &FlowStub::ComputeFlow, Proto("graph: 'g' " + more));
  }
  auto FromSToT(const std::string& more, const std::string& problem = "") {
    return Merged(
        AskFlow("problem {sources {names: 's'} sinks {names: 't'} " + problem + "} " + more)
            .value());
  }

  Daemon daemon{{"--threads", "2"}};
  Stubs stubs{daemon};
};

struct BatchAnswer {
  v1::SolveStats stats;
  v1::Amounts values;
};

BatchAnswer AskBatch(Stubs& stubs, const v1::BatchComputeFlowValuesRequest& request) {
  BatchAnswer whole;
  const auto responses = Ask(stubs.flows, &FlowStub::BatchComputeFlowValues, request);
  for (const auto& response : responses.value()) {
    whole.stats.MergeFrom(response.summary().stats());
    whole.values.MergeFrom(response.values());
  }
  return whole;
}

TEST_F(FlowRpc, GivesOnlyWhatIsAskedFor) {
  const auto bare = AskFlow("problem {sources {names: 's'} sinks {names: 't'}} verify: true");
  EXPECT_EQ(Merged(bare.value()).chunk.ByteSizeLong(), 0);
  EXPECT_TRUE(bare->back().summary().verified());
  EXPECT_EQ(bare->back().summary().value().exact(), "2");
  EXPECT_GT(bare->back().summary().stats().solve_seconds(), 0);
  EXPECT_EQ(bare->back().summary().stats().counters().flows(), 1);

  const auto paths = FromSToT("include_paths: true", "edge_capacities: UNIT");
  EXPECT_THAT(paths.chunk.paths().sizes(),
              ElementsAre(paths.chunk.paths().vertices().names_size()));
  EXPECT_THAT(paths.chunk.path_amounts().values(), ElementsAre(1));
}

TEST_F(FlowRpc, GivesTheRequestedSideWithOrWithoutATree) {
  for (int round = 0; round < 2; ++round) {
    EXPECT_THAT(FromSToT("include_source_side: true").chunk.source_side().names(),
                ElementsAre("s"));
    EXPECT_THAT(
        FromSToT("include_source_side: true side: CUT_SIDE_LARGEST").chunk.source_side().names(),
        UnorderedElementsAre("s", "a"));
    ASSERT_OK(stubs.Tree("g"));
  }
}

TEST_F(FlowRpc, TakesOverridesAndVertexCapacities) {
  const std::string wider =
      "capacity_overrides {tails {names: ['s', 'a']} heads {names: ['a', 'b']} "
      "amounts {values: [inf, 3.25]}}";
  EXPECT_EQ(FromSToT("", wider).summary.value().exact(), "3.25");
  const auto narrow =
      FromSToT("include_cut_edges: true",
               "vertex_capacities {vertices {names: 'b'} capacities {units: 125 exponent: -3} "
               "default_capacity {exact: '1'}}");
  EXPECT_EQ(narrow.summary.value().exact(), "0.125");
  EXPECT_THAT(narrow.chunk.cut_vertices().names(), ElementsAre("b"));
  EXPECT_THAT(narrow.chunk.cut_vertex_capacities().values(), ElementsAre(0.125));
  EXPECT_EQ(FromSToT("").summary.value().exact(), "2");
}

TEST_F(FlowRpc, FallsBackOnTheTerminalsOfTheFile) {
  ASSERT_OK(LoadText(stubs.channel, "g", "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\n"));
  EXPECT_THAT(stubs.Get("g").value().sinks().names(), ElementsAre("3"));
  EXPECT_EQ(Merged(AskFlow("").value()).summary.value().exact(), "4");
}

TEST_F(FlowRpc, NamesTheCauseOfABadQuery) {
  const std::string terminals = "sources {names: 's'} sinks {names: 't'} ";
  const std::vector<std::tuple<std::string, Code, const char*>> cases = {
      {"problem {sources {names: 'depot'} sinks {names: 't'}}", Code::kNotFound, "\"depot\""},
      {"problem {sources {names: 's'} sinks {indices: 5}}", Code::kNotFound, "index 5"},
      {"problem {sources {names: 's'} sinks {names: ['t', 's']}}", Code::kInvalidArgument, "\"s\""},
      {"problem {sources {names: 's' indices: 0}}", Code::kInvalidArgument, "both"},
      {"", Code::kInvalidArgument, "source"},
      {"problem {" + terminals + "} algorithm: 'magic'", Code::kInvalidArgument, "magic"},
      {"problem {" + terminals + "} options {threads: -1}", Code::kInvalidArgument, "threads"},
      {"problem {" + terminals + "capacity_overrides {tails {names: 's'}}}", Code::kInvalidArgument,
       "1 tails, 0 heads"},
      {"problem {" + terminals + "vertex_capacities {default_capacity {value: -1}}}",
       Code::kInvalidArgument, "negative"},
  };
  for (const auto& [request, code, words] : cases)
    EXPECT_TRUE(Fails(AskFlow(request), code, words));
  EXPECT_TRUE(Fails(stubs.Value("nowhere", 0, 1), Code::kNotFound, "\"nowhere\""));
  EXPECT_TRUE(Fails(Ask(stubs.flows, &FlowStub::BatchComputeFlowValues,
                        Proto("graph: 'g' sources {names: ['s', 'a']} sinks {names: ['t', 'a']}")),
                    Code::kInvalidArgument, "pair 2"));
  EXPECT_TRUE(Fails(
      Ask(stubs.flows, &FlowStub::BatchComputeFlowValues, Proto("graph: 'g' sources {names: 's'}")),
      Code::kInvalidArgument, "1 sources but 0 sinks"));
}

TEST_F(FlowRpc, SendsCertificatesThatHoldForEveryKindOfCapacity) {
  for (uint64_t seed = 0; seed < 60; ++seed) {
    const Graph graph = RandomGraph(seed, 2, 25, seed % 2 == 0);
    ASSERT_OK(LoadPacked(stubs.channel, "g", graph));
    const auto [summary, chunk] = Merged(
        AskFlow("problem {sources {indices: 0} sinks {indices: 1}} include_source_side: true "
                "include_cut_edges: true include_flows: true "
                "options {vertex_form: VERTEX_FORM_BOTH}")
            .value());
    const auto cut = EdgesOf(chunk.cut_edges(), graph.exponent());
    const auto flows = EdgesOf(chunk.flows(), graph.exponent());
    const auto& side = chunk.source_side().indices();
    const FlowAnswer answer{.value = ReferenceCut(graph, 0, 1),
                            .exponent = graph.exponent(),
                            .source_side{side.begin(), side.end()},
                            .cut_edges{cut.begin(), cut.end()},
                            .flows{flows.begin(), flows.end()}};
    EXPECT_EQ(summary.value().exact(), ToString(graph.ToDecimal(answer.value))) << seed;
    EXPECT_OK(CheckAnswer(graph, {.sources = {0}, .sinks = {1}}, answer)) << seed;
    EXPECT_EQ(summary.flow_count(), chunk.flows().tails().names_size());
    for (size_t i = 0; i < flows.size(); ++i) {
      EXPECT_EQ(chunk.flows().amounts().values(i), ToDouble(graph.ToDecimal(flows[i].amount)));
    }
  }
}

TEST_F(FlowRpc, UsesATreeUnderAutoAndRunsWhatIsNamed) {
  const Graph grid = GridGraph(12);
  ASSERT_OK(LoadPacked(stubs.channel, "grid", grid));
  v1::BatchComputeFlowValuesRequest batch = Proto("graph: 'grid'");
  EXPECT_EQ(AskBatch(stubs, batch).values.units_size(), 0);
  const auto add_pairs = [&](Vertex count) {
    for (Vertex i = 0; i < count; ++i) {
      batch.mutable_sources()->add_indices(i % 71);
      batch.mutable_sinks()->add_indices(71 + i % 73);
    }
  };
  add_pairs(2);
  EXPECT_NE(AskBatch(stubs, batch).stats.algorithm(), "cut-tree");
  EXPECT_FALSE(stubs.Get("grid").value().has_cut_tree());

  add_pairs(5000);
  const BatchAnswer by_tree = AskBatch(stubs, batch);
  EXPECT_EQ(by_tree.stats.algorithm(), "cut-tree");
  batch.set_algorithm("dinitz-opt");
  batch.mutable_options()->set_threads(1);
  const BatchAnswer by_flows = AskBatch(stubs, batch);
  EXPECT_EQ(by_flows.stats.algorithm(), "dinitz-opt");
  EXPECT_EQ(by_flows.stats.counters().flows(), 5002);
  EXPECT_EQ(by_flows.stats.threads(), 1);
  EXPECT_EQ(by_flows.values.SerializeAsString(), by_tree.values.SerializeAsString());

  const std::string expected = ToString({ReferenceCut(grid, 13, 100)});
  const auto algorithms = Ask(stubs.flows, &FlowStub::ListAlgorithms, {}).value();
  EXPECT_EQ(algorithms.algorithms(0).name(), "auto");
  for (const v1::Algorithm& algorithm : algorithms.algorithms()) {
    const auto answer = stubs.Value("grid", 13, 100, algorithm.name()).value();
    EXPECT_EQ(answer.value().exact(), expected);
    EXPECT_EQ(answer.stats().algorithm(),
              algorithm.name() == "auto" ? "cut-tree" : algorithm.name());
  }
}

TEST_F(FlowRpc, AnswersALargeBatchInChunks) {
  v1::BatchComputeFlowValuesRequest batch = Proto("graph: 'g' omit_doubles: true");
  batch.mutable_sources()->mutable_indices()->Resize(1'000'000, 0);
  batch.mutable_sinks()->mutable_indices()->Resize(1'000'000, 1);
  const v1::Amounts values = AskBatch(stubs, batch).values;
  EXPECT_EQ(std::ranges::count(AmountsOf(values), 2), 1'000'000);
  EXPECT_TRUE(values.values().empty());
}

TEST_F(FlowRpc, ServesEightClientsAtOnceWithOneTree) {
  const Graph grid = GridGraph(30);
  ASSERT_OK(LoadPacked(stubs.channel, "grid", grid));
  std::vector<std::jthread> clients(8);
  for (Vertex client = 0; client < 8; ++client) {
    clients[client] = std::jthread([&, client] {
      Stubs own(daemon);
      for (Vertex i = 0; i < 20; ++i) {
        const Vertex source = 40 * client + i, sink = 899 - 3 * i;
        EXPECT_EQ(own.Value("grid", source, sink).value().value().exact(),
                  ToString({ReferenceCut(grid, source, sink)}));
        if (i == 10) {
          EXPECT_EQ(Merged(own.Tree("grid").value()).summary.edge_count(), 899);
        }
      }
    });
  }
  clients.clear();
  const std::string log = daemon.log();
  EXPECT_NE(log.find("tree_built"), std::string::npos);
  EXPECT_EQ(log.find("tree_built"), log.rfind("tree_built"));
}

TEST_F(FlowRpc, FinishesAQueryWhoseGraphIsDropped) {
  const int64_t reserved_before = stubs.Status().memory_reserved_bytes();
  ASSERT_OK(LoadText(stubs.channel, "path", PathText(300'000)));
  grpc::ClientContext context;
  const auto reader = stubs.flows.ComputeFlow(
      &context, Proto("graph: 'path' problem {sources {names: '0'} sinks {names: '299999'}} "
                      "include_flows: true"));
  // The answer is far larger than the connection's buffers, so the call is still running.
  v1::ComputeFlowResponse response;
  ASSERT_TRUE(reader->Read(&response));
  ASSERT_OK(stubs.Drop("path"));
  int flows = 0;
  while (reader->Read(&response)) flows += response.chunk().flows().heads().names_size();
  EXPECT_OK(FromGrpc(reader->Finish()));
  EXPECT_EQ(flows, 299'999);
  EXPECT_EQ(stubs.Status().memory_reserved_bytes(), reserved_before);
}

}  // namespace
}  // namespace cutd::test
