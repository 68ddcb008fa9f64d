// What the library offers beyond what cutctl uses of it, and so tests.
#include "client/cpp/client.h"

#include <filesystem>
#include <latch>
#include <thread>

#include "client/cpp/admin.h"
#include "client/cpp/assignments.h"
#include "client/cpp/edits.h"
#include "client/cpp/flows.h"
#include "client/cpp/trees.h"
#include "client/cpp/views.h"
#include "tests/support/daemon/daemon.h"
#include "tests/support/expect.h"
#include "tests/support/scratch_folder.h"

namespace cutd::client {
namespace {

using absl::StatusCode;
using test::Fails;
using ::testing::ElementsAre;

Client PrivateClient() { return Client::StartPrivate({.program = CUTD_DAEMON}).value(); }

// The path a - b - c - d.
Graph LoadPath(const Client& client, std::vector<Decimal> capacities,
               const LoadOptions& options = {}) {
  const std::vector<uint32_t> tails = {0, 1, 2};
  const std::vector<uint32_t> heads = {1, 2, 3};
  const std::vector<std::string> names = {"a", "b", "c", "d"};
  return LoadEdges(client, {tails, heads, capacities, names}, options).value();
}

TEST(Client, GivesViews) {
  const Graph graph = LoadPath(PrivateClient(), {{5}, {1}, {7}});
  const Hierarchy hierarchy = GetHierarchy(graph, {.vertex = "d", .k = {2}}).value();
  EXPECT_EQ(hierarchy.components.at(0).hub, "c");
  EXPECT_EQ(ToString(hierarchy.levels.at(0).k), "7");
  EXPECT_EQ(ToString(hierarchy.outer_connectivity), "1");
  EXPECT_EQ(SketchBottleneck(graph, 1).value().side_size, 2);
  EXPECT_THAT(SketchCutBetween(graph, "d", "a", 2).value().vertices, ElementsAre("c", "b"));
  EXPECT_THAT(SearchVertices(graph, "B").value(), ElementsAre("b"));
}

TEST(Client, ConnectsFromManyThreadsTogether) {
  const test::Daemon daemon({"--listen", "127.0.0.1:0"});
  std::latch start(64);
  std::array<std::jthread, 64> threads;
  for (std::jthread& thread : threads) {
    thread = std::jthread([&] {
      const Client client = Client::Connect(daemon.address()).value();
      start.arrive_and_wait();
      EXPECT_OK(GetStatus(client));
    });
  }
}

TEST(Client, KeepsTheCallersIndicesAndNames) {
  const Graph graph = LoadPath(PrivateClient(), {{5}, {25, -1}, {kInfinite}});
  EXPECT_THAT(ListVertices(graph).value(), ElementsAre("a", "b", "c", "d"));
  const std::vector<std::string> names = {"c", "x"};
  EXPECT_THAT(FindVertices(graph, names).value(), ElementsAre(2, -1));
  EXPECT_THAT(MinCut(graph, {{"a"}, {"d"}})->cut_edges, ElementsAre(Edge{"b", "c", {25, -1}}));
}

TEST(Client, WordsAdviceAsItsOwnOptions) {
  const test::ScratchFolder folder;
  const Client client = PrivateClient();
  const std::string path = folder.Write("g", "from,to,--weight none,b\nx,y,1,2\n");
  EXPECT_TRUE(
      Fails(LoadFile(client, path, {.weight = "c"}), StatusCode::kInvalidArgument,
            R"(.weight = "c" is none of the file's 4 columns: "from", "to", "--weight none")"));
  EXPECT_THAT(LoadFile(client, path)->info().notices,
              ::testing::Contains(::testing::HasSubstr("(.directed = true reads")));
}

TEST(Client, LoadsCostsAndSupplies) {
  const Client client = PrivateClient();
  const std::vector<uint32_t> tails = {0, 0};
  const std::vector<uint32_t> heads = {1, 1};
  const std::vector<Decimal> costs = {{7}, {-25, -1}};
  const std::vector<Decimal> supplies = {{1}, {-1}};
  EdgeColumns edges{.tails = tails, .heads = heads, .costs = costs, .supplies = supplies};
  const Graph graph = LoadEdges(client, edges).value();
  EXPECT_TRUE(graph.info().has_costs && graph.info().directed);
  EXPECT_EQ(MinCostFlow(graph, {})->cost, costs[1]);
  EXPECT_TRUE(Fails(LoadEdges(client, edges, {.directed = false}), StatusCode::kInvalidArgument));
  edges.vertex_count = 3;
  EXPECT_TRUE(Fails(LoadEdges(client, edges), StatusCode::kInvalidArgument, "2 supplies"));
}

TEST(Client, GivesACostOfManyDigitsBothWholeAndRounded) {
  const std::vector<uint32_t> tails = {0};
  const std::vector<uint32_t> heads = {1};
  const std::vector<Decimal> large = {ParseDecimal("1" + std::string(27, '0') + ".07").value()};
  const std::vector<Decimal> supplies = {large[0], {-large[0].units, large[0].exponent}};
  const EdgeColumns edges{
      .tails = tails, .heads = heads, .capacities = large, .costs = large, .supplies = supplies};
  const CheapestFlow flow = MinCostFlow(LoadEdges(PrivateClient(), edges).value(), {}).value();
  const std::string whole = "1" + std::string(27, '0') + "14" + std::string(25, '0');
  EXPECT_EQ(flow.exact_cost, whole + ".0049");
  EXPECT_EQ(ToString(flow.cost), whole);
}

TEST(Client, PassesTheSolversOptionsOn) {
  const Graph graph = LoadPath(PrivateClient(), {{3}, {2}, {4}});
  const auto counters = [&](GlobalRelabeling when) {
    return MaxFlowValue(graph, {{"a"}, {"d"}}, {"fifo", when})->stats.counters;
  };
  const auto relabels_globally = testing::Contains(testing::Key("global_relabels"));
  EXPECT_THAT(counters(GlobalRelabeling::kOnCycle), relabels_globally);
  EXPECT_THAT(counters(GlobalRelabeling::kNever), testing::Not(relabels_globally));
}

TEST(Client, GivesEveryAmountInTheFormThatParseDecimalDoes) {
  const Client client = PrivateClient();
  const std::vector<std::string> sources = {"a"};
  const std::vector<std::string> sinks = {"b"};
  for (const char* text :
       {"0", "7", "1200", "0.025", "10.5", "3e80", "15e-90", "inf", "12345678901234567890123.45"}) {
    const Decimal capacity = ParseDecimal(text).value();
    const Graph graph = LoadPath(client, {capacity, {}, {}});
    EXPECT_EQ(MaxFlowValue(graph, {sources, sinks})->value, capacity);
    EXPECT_THAT(MaxFlowValues(graph, sources, sinks)->values, ElementsAre(capacity));
  }
}

TEST(Client, DropsAGraphWithoutANameWithItsLastHandle) {
  const Client client = PrivateClient();
  LoadPath(client, {}, {.name = "kept"});
  std::optional<Graph> graph = LoadPath(client, {});
  EXPECT_EQ(GetStatus(client)->graph_count, 2);
  graph.reset();
  EXPECT_EQ(GetStatus(client)->graph_count, 1);
}

TEST(Client, NoticesThatItsGraphWasReplaced) {
  const Client client = PrivateClient();
  const Graph old = LoadPath(client, {}, {.name = "g"});
  LoadPath(client, {}, {.name = "g"});
  EXPECT_TRUE(Fails(MaxFlowValue(old, {{"a"}, {"d"}}), StatusCode::kAborted));
}

TEST(Client, ServesManyThreadsAndOutlivesTheOneThatStartedIt) {
  std::optional<Graph> graph;
  std::jthread([&] { graph = LoadPath(PrivateClient(), {{3}, {2}, {4}}); }).join();
  std::vector<std::jthread> threads(4);
  for (std::jthread& thread : threads) {
    thread = std::jthread([&] {
      for (int i = 0; i < 50; ++i)
        EXPECT_EQ(MaxFlowValue(*graph, {{"a"}, {"d"}})->value, Decimal{2});
    });
  }
}

TEST(Client, EndsItsPrivateDaemon) {
  const std::string address = PrivateClient().address();
  EXPECT_FALSE(std::filesystem::exists(address.substr(address.find('/'))));
  EXPECT_TRUE(
      Fails(GetStatus(Client::Connect(address).value()), StatusCode::kUnavailable, address));
}

TEST(Client, RefusesWhatCannotBeSent) {
  const Client client = PrivateClient();
  const std::vector<uint32_t> two = {0, 1};
  const std::vector<Decimal> far_apart = {{1, 30}, {1, -30}};
  EXPECT_TRUE(
      Fails(LoadEdges(client, {two, {}}), StatusCode::kInvalidArgument, "2 tails, 0 heads"));
  EXPECT_TRUE(
      Fails(LoadEdges(client, {two, two, far_apart}), StatusCode::kInvalidArgument, "far apart"));
  EXPECT_EQ(GetStatus(client)->graph_count, 0);
  const std::atomic<bool> stop = true;
  EXPECT_TRUE(Fails(GetStatus(client, {.stop = &stop}), StatusCode::kCancelled));
}

TEST(Client, EditsAndDerivesGraphs) {
  const Client client = PrivateClient();
  const std::vector<uint32_t> tails = {0, 1, 2}, heads = {1, 2, 0};
  const Graph first = LoadEdges(client, {tails, heads}, {.name = "g"}).value();
  ASSERT_OK(ComputeCutTree(first));
  GraphEdit edit{.remove_edges = {{"0", "2"}}, .remove_vertices = {"1"}, .add_vertices = {"z"}};
  for (int v = 0; v < 20'000; ++v)
    edit.set_edges.push_back({"0", "v" + std::to_string(v), {5, -1}});
  const NewGraph second = EditGraph(first, edit).value();
  EXPECT_EQ(second.previous_uid, first.info().uid);
  EXPECT_EQ(ListEdges(second.graph)->capacities, std::vector<Decimal>(20'000, {5, -1}));
  const TreeChanges changes = ComputeTreeChanges(second.graph).value();
  EXPECT_EQ(changes.previous_minimum_cut, Decimal{2});
  EXPECT_EQ(changes.new_edges.size(), 20'002);
  EXPECT_TRUE(Fails(EditGraph(first, {}), StatusCode::kAborted));
  const Graph third = EditGraph(first, {}, {.any_version = true})->graph;
  EXPECT_EQ(DeriveGraph(third, {.largest_component = true})->graph.info().vertex_count, 20'001);
  EXPECT_EQ(GetStatus(client)->graph_count, 1);
}

TEST(IsLocalAddress, KnowsSocketsAndLoopback) {
  for (const char* local : {"unix:/a", "localhost:1", "127.0.0.2:1", "[::1]:1"}) {
    EXPECT_TRUE(IsLocalAddress(local)) << local;
  }
  for (const char* other : {"cuts.example:1", "127.0.0.1.example:1", "localhost.example:1"}) {
    EXPECT_FALSE(IsLocalAddress(other)) << other;
  }
}

}  // namespace
}  // namespace cutd::client
