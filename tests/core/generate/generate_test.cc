#include "core/generate/generate.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "tests/support/expect.h"
#include "tests/support/graphs.h"
#include "tests/support/limited_memory.h"
#include "tests/support/oracles.h"

namespace cutd {
namespace {

using absl::StatusCode;

absl::StatusOr<Graph> Try(std::string_view family, const FamilySettings& settings,
                          uint64_t seed = 1, const Context& context = {}) {
  CUTD_ASSIGN_OR_RETURN(const Family* found, FindFamily(family));
  return Generate(*found, settings, seed, context);
}

Graph Make(std::string_view family, const FamilySettings& settings, uint64_t seed = 1) {
  return Try(family, settings, seed).value();
}

uint32_t Fingerprint(const Graph& graph) {
  uint32_t hash = graph.vertex_count();
  graph.ForEachEdge([&](const Edge& edge) {
    for (const Amount part : {Amount{edge.tail}, Amount{edge.head}, edge.amount}) {
      hash = (hash ^ static_cast<uint32_t>(part)) * 16777619;
    }
  });
  return hash;
}

int64_t FlowValue(const Graph& graph) {
  return static_cast<int64_t>(test::ReferenceCut(graph, 0, graph.vertex_count() - 1));
}

// Users rely on a seed's graph for good: these may never change.
TEST(Generate, ASeedAlwaysGivesTheSameGraph) {
  const std::map<std::string_view, uint32_t> expected = {
      {"ak", 1434215931},
      {"cd", 1657294011},
      {"cre", 1028829060},
      {"crh", 838960944},
      {"dense-acyclic", 890536471},
      {"erdos-renyi", 892748271},
      {"girg", 1750300872},
      {"grid", 1252570226},
      {"groups", 595484510},
      {"heavy-tree", 3135242571},
      {"ladder", 3244281858},
      {"mixture", 2782372921},
      {"neighbours", 4166959637},
      {"rmf", 3536594553},
      {"roads", 3467210016},
      {"segmentation", 3963904551},
      {"washington-levels", 3376617767},
      {"washington-line", 3289720785},
      {"washington-matching", 1394855097},
      {"washington-mesh", 3208444609},
      {"wheel", 2886797618},
  };
  std::map<std::string_view, uint32_t> found;
  for (const Family& family : Families()) found[family.name] = Fingerprint(Make(family.name, {}));
  EXPECT_THAT(found, testing::ElementsAreArray(expected));
  EXPECT_NE(Fingerprint(Make("girg", {}, 2)), found["girg"]);
}

TEST(Generate, EveryFamilyWorksAtItsSmallest) {
  for (const Family& family : Families()) {
    FamilySettings settings;
    for (const FamilyParameter& parameter : family.parameters) {
      settings.emplace(parameter.name, parameter.least);
    }
    const absl::StatusOr<Graph> graph = Generate(family, settings, 1);
    ASSERT_OK(graph) << family.name;
    EXPECT_EQ(graph->directed(), family.flow_network);
    EXPECT_GE(graph->vertex_count(), family.flow_network ? 2 : 1) << family.name;
  }
}

TEST(Generate, SizesAreAsDescribed) {
  const auto size = [](std::string_view family, const FamilySettings& settings) {
    const Graph graph = Make(family, settings);
    return std::pair<int, int>(graph.vertex_count(), graph.edge_count());
  };
  EXPECT_EQ(size("grid", {{"rows", 3}, {"columns", 5}}), std::pair(15, 22));
  EXPECT_EQ(size("ladder", {{"rungs", 10}}), std::pair(20, 28));
  EXPECT_EQ(size("wheel", {{"rim", 10}, {"hubs", 2}}), std::pair(12, 30));
  EXPECT_EQ(size("heavy-tree", {{"vertices", 10}, {"degree", 0}}), std::pair(10, 9));
  EXPECT_EQ(size("neighbours", {{"points", 10}, {"hub", 1}}), std::pair(11, 55));
  EXPECT_EQ(size("rmf", {{"side", 4}, {"frames", 3}}), std::pair(48, 3 * 48 + 2 * 16));
  EXPECT_EQ(size("washington-levels", {{"width", 5}, {"levels", 4}}), std::pair(22, 55));
  EXPECT_EQ(size("washington-mesh", {{"width", 5}, {"levels", 4}}), std::pair(22, 55));
  EXPECT_EQ(size("washington-matching", {{"width", 7}, {"degree", 3}}), std::pair(16, 35));
  EXPECT_EQ(size("cd", {{"scale", 3}}), std::pair(10, 45));
  EXPECT_EQ(size("ak", {{"size", 5}}), std::pair(26, 37));
  EXPECT_EQ(size("dense-acyclic", {{"vertices", 10}}), std::pair(10, 45));
  EXPECT_EQ(size("cre", {{"vertices", 10}}), std::pair(10, 8 * 7 + 16));
  EXPECT_EQ(size("erdos-renyi", {{"vertices", 10}, {"degree", 9}}), std::pair(10, 45));
  EXPECT_EQ(size("erdos-renyi", {{"vertices", 10}, {"degree", 0}}), std::pair(10, 0));
  EXPECT_EQ(size("girg", {{"vertices", 30}, {"degree", 1e6}}), std::pair(30, 435));
}

TEST(Generate, RandomGraphsHaveTheirDegrees) {
  const auto share_above = [](const Graph& graph, Arc degree) {
    double count = 0;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) count += graph.degree(v) > degree;
    return count / graph.vertex_count();
  };
  const Graph even = Make("erdos-renyi", {{"vertices", 30000}});
  const Graph skewed = Make("girg", {{"vertices", 30000}, {"exponent", 3}});
  for (const Graph* graph : {&even, &skewed}) {
    EXPECT_NEAR(graph->edge_count(), 150000, 4000);
    EXPECT_TRUE(graph->total_capacity() == graph->edge_count()) << "an edge came twice";
  }
  EXPECT_EQ(share_above(even, 30), 0);
  // At exponent 3, twice the degree is a quarter as common.
  EXPECT_NEAR(share_above(skewed, 30) / share_above(skewed, 60), 4, 1);
}

TEST(Generate, NeighboursAreTheNearestPoints) {
  constexpr Vertex kPoints = 300;
  const Graph few = Make("neighbours", {{"points", kPoints}, {"neighbours", 4}});
  // The same points with all their pairs, whose capacities fall with distance.
  const Graph all = Make("neighbours", {{"points", kPoints}, {"neighbours", kPoints}});
  std::set<std::pair<Vertex, Vertex>> expected;
  for (Vertex v = 0; v < kPoints; ++v) {
    std::vector<Arc> arcs(all.degree(v));
    std::iota(arcs.begin(), arcs.end(), all.first_arc(v));
    std::ranges::sort(arcs, std::greater(), [&](Arc a) { return all.capacity(a); });
    for (int i = 0; i < 4; ++i)
      expected.emplace(std::min(v, all.head(arcs[i])), std::max(v, all.head(arcs[i])));
  }
  std::set<std::pair<Vertex, Vertex>> found;
  few.ForEachEdge([&](const Edge& edge) {
    found.emplace(edge.tail, edge.head);
    EXPECT_LE(ToDouble(few.ToDecimal(edge.amount)), 1);
  });
  EXPECT_EQ(found, expected);
}

TEST(Generate, RoadsAreConnectedAndSparse) {
  const Graph graph = Make("roads", {{"side", 12}});
  for (Vertex v = 1; v < graph.vertex_count(); ++v) {
    EXPECT_TRUE(test::ReferenceCut(graph, 0, v) > 0);
    EXPECT_LE(graph.degree(v), 4);
  }
}

TEST(Generate, FlowNetworksHaveTheirFlows) {
  EXPECT_EQ(FlowValue(Make("ak", {{"size", 20}})), 2 * 20 + 3);
  EXPECT_GT(FlowValue(Make("washington-line", {{"levels", 40}})), 0);
  EXPECT_GT(FlowValue(Make("segmentation", {{"side", 12}})), 0);
  for (uint64_t seed = 0; seed < 10; ++seed) {
    const Graph easy = Make("cre", {{"vertices", 12}}, seed);
    const Graph hard = Make("crh", {{"vertices", 12}}, seed);
    EXPECT_TRUE(FlowValue(easy) == test::CutCapacity(easy, test::VertexMask{1}));
    EXPECT_TRUE(FlowValue(hard) < test::CutCapacity(hard, test::VertexMask{1}));
  }
}

TEST(Generate, CdIsCompleteAndSendsNothingBack) {
  const Graph graph = Make("cd", {{"scale", 4}});
  EXPECT_EQ(graph.arc_count(), 18 * 17);
  EXPECT_TRUE(FlowValue(graph) == test::CutCapacity(graph, test::VertexMask{1}));
  // The thesis's example: this arc is used, undone and used again.
  EXPECT_TRUE(graph.capacity(*graph.FindArc(11, 14)) == 1);
  EXPECT_TRUE(graph.capacity(*graph.FindArc(14, 11)) == 0);
}

TEST(Generate, RefusesBadSettings) {
  constexpr auto kInvalid = StatusCode::kInvalidArgument;
  EXPECT_TRUE(test::Fails(Try("gird", {}), kInvalid, "girg, erdos-renyi"));
  EXPECT_TRUE(test::Fails(Try("grid", {{"side", 3}}), kInvalid, "rows, columns"));
  EXPECT_TRUE(test::Fails(Try("grid", {{"rows", 2.5}}), kInvalid, "whole number"));
  EXPECT_TRUE(test::Fails(Try("grid", {{"rows", NAN}}), kInvalid, "rows"));
  EXPECT_TRUE(test::Fails(Try("girg", {{"exponent", 2}}), kInvalid, "2.05"));
  for (const Family& family : Families()) {
    FamilySettings settings;
    for (const FamilyParameter& parameter : family.parameters) {
      settings.emplace(parameter.name, parameter.most);
    }
    EXPECT_TRUE(test::Fails(Generate(family, settings, 1), kInvalid, "limits")) << family.name;
  }
}

TEST(Generate, HonoursStopAndMemory) {
  const std::atomic<bool> stop = true;
  test::LimitedMemory memory(10000);
  for (const Family& family : Families()) {
    EXPECT_TRUE(test::Fails(Generate(family, {}, 1, {.stop = &stop}), StatusCode::kCancelled));
    EXPECT_TRUE(
        test::Fails(Generate(family, {}, 1, {.memory = &memory}), StatusCode::kResourceExhausted));
  }
  EXPECT_EQ(memory.held(), 0);
}

}  // namespace
}  // namespace cutd
