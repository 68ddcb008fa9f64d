#include "core/cluster/leiden.h"

#include "core/cluster/statistics.h"
#include "core/graph/components.h"
#include "core/graph/subgraph.h"
#include "tests/core/cluster/finite_graphs.h"
#include "tests/core/cluster/masks.h"
#include "tests/support/shapes.h"

namespace cutd::test {
namespace {

// The objective by its definition, pair by pair.
double QualityByPairs(const Graph& graph, std::span<const Vertex> labels,
                      const LeidenOptions& options) {
  const Array<Amount> degrees = WeightedDegrees(graph);
  const double total = std::max<double>(static_cast<double>(graph.total_capacity()), 1);
  const bool cpm = options.objective == Objective::kCpm;
  double quality = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (Vertex u = 0; u < graph.vertex_count(); ++u) {
      if (labels[u] != labels[v]) continue;
      const std::optional<Arc> arc = graph.FindArc(u, v);
      const double weight = arc ? static_cast<double>(graph.capacity(*arc)) : 0;
      const double expected =
          cpm ? u != v : static_cast<double>(degrees[u] * degrees[v]) / (2 * total);
      quality += (weight - *options.resolution * expected) / (cpm ? 2 : 2 * total);
    }
  }
  return quality;
}

Array<Vertex> LabelsOf(const VertexSets& clusters, Vertex count) {
  Array<Vertex> labels(count, kNoVertex);
  for (Vertex i = 0; i < clusters.size(); ++i) {
    for (const Vertex v : clusters[i]) labels[v] = i;
  }
  return labels;
}

LeidenOptions OptionsOfSeed(uint64_t seed) {
  if (seed % 2 == 0)
    return {Objective::kModularity, 0.5 + 0.5 * static_cast<double>(seed % 3), seed};
  return {Objective::kCpm, std::array{0.05, 0.6, 40.0}[seed % 3], seed};
}

TEST(Leiden, GivesConnectedClustersAndTheirQuality) {
  for (uint64_t seed = 0; seed < 600; ++seed) {
    const Graph graph = RandomModestGraph(seed, 1, 60);
    const LeidenClustering found = Leiden(graph, OptionsOfSeed(seed)).value();
    const VertexSets& clusters = found.partition.clusters;
    const Array<Vertex> labels = LabelsOf(clusters, graph.vertex_count());
    ASSERT_EQ(GroupByLabel(labels), clusters) << seed;
    ASSERT_EQ(clusters.vertices.size(), graph.vertex_count());
    for (size_t i = 0; i < clusters.size(); ++i) {
      ASSERT_EQ(Components(*InducedSubgraph(graph, clusters[i]), Joined::kByCapacity)->size(), 1)
          << seed;
    }
    ASSERT_NEAR(found.quality, QualityByPairs(graph, labels, OptionsOfSeed(seed)), 1e-6) << seed;
  }
}

TEST(Leiden, EndsWhereNoVertexGainsByMoving) {
  for (uint64_t seed = 0; seed < 200; ++seed) {
    const Graph graph = RandomModestGraph(seed, 2, 14);
    LeidenOptions options = OptionsOfSeed(seed);
    options.iterations = 1000;
    const LeidenClustering found = Leiden(graph, options).value();
    Array<Vertex> labels = LabelsOf(found.partition.clusters, graph.vertex_count());
    for (Vertex& label : labels) {
      const Vertex own = label;
      for (label = 0; label <= found.partition.clusters.size(); ++label) {
        ASSERT_LE(QualityByPairs(graph, labels, options), found.quality + 1e-4) << seed;
      }
      label = own;
    }
  }
}

TEST(Leiden, FindsPlantedGroups) {
  for (uint64_t seed = 0; seed < 10; ++seed) {
    const Graph graph = PlantedGroups(seed, 10, 40, 500, 15);
    Array<Vertex> planted(400);
    for (Vertex v = 0; v < 400; ++v) planted[v] = v / 40;
    for (const LeidenOptions& options :
         {LeidenOptions{Objective::kCpm, 0.1, seed}, {Objective::kModularity, 1, seed}}) {
      EXPECT_EQ(Leiden(graph, options)->partition.clusters, GroupByLabel(planted)) << seed;
    }
  }
}

TEST(Leiden, IsTheSameAtAnyThreadCount) {
  const Graph graph = Undirected(200 * 200, LatticeEdges(200, 200));
  const VertexSets alone = Leiden(graph, {.seed = 1})->partition.clusters;
  for (const int threads : {2, 5}) {
    EXPECT_EQ(Leiden(graph, {.seed = 1}, {.threads = threads})->partition.clusters, alone);
  }
  EXPECT_NE(Leiden(graph, {.seed = 2})->partition.clusters, alone);
}

TEST(Leiden, ClustersAnInducedSubgraph) {
  const Graph graph = PlantedGroups(0, 3, 4, 1000, 0);
  const std::vector<Vertex> set = {9, 1, 8, 0, 1};
  EXPECT_EQ(LeidenWithin(graph, set)->partition.clusters, (VertexSets{{0, 1, 8, 9}, {2, 4}}));
}

TEST(Leiden, RefusesWhatItCannotScore) {
  using enum absl::StatusCode;
  EXPECT_TRUE(Fails(Leiden(Directed(2, {})), kFailedPrecondition, "undirected"));
  EXPECT_TRUE(Fails(Leiden(Undirected(2, {{0, 1, kInfinite}})), kFailedPrecondition, "finite"));
  EXPECT_TRUE(
      Fails(Leiden(Undirected(2, {}), {.resolution = NAN}), kInvalidArgument, "resolution"));
  EXPECT_TRUE(Fails(Leiden(Undirected(2, {}), {.iterations = 0}), kInvalidArgument, "iterations"));
}

TEST(Statistics, MatchTheirDefinitions) {
  for (uint64_t seed = 0; seed < 300; ++seed) {
    const Graph graph = RandomModestGraph(seed, 2, 12);
    const EveryCut cuts(graph);
    std::mt19937 random(seed);
    Array<Vertex> labels(graph.vertex_count());
    for (Vertex& label : labels) label = random() % 2;
    const VertexSets clusters = GroupByLabel(labels);
    const ClusteringStatistics measured = MeasureClusters(graph, clusters, {0.3, 2}).value();
    EXPECT_NEAR(measured.cpm, QualityByPairs(graph, labels, {Objective::kCpm, 0.3}), 1e-6);
    EXPECT_NEAR(measured.modularity, QualityByPairs(graph, labels, {Objective::kModularity, 2}),
                1e-9);
    const Graph first = InducedSubgraph(graph, clusters[0]).value();
    const ClusterStatistics& row = measured.clusters[0];
    EXPECT_EQ(row.edges, first.edge_count());
    EXPECT_EQ(row.inner, first.total_capacity());
    EXPECT_EQ(row.boundary, cuts.Capacity(MaskOf(clusters[0]), cuts.all()));
    const Amount volume = 2 * row.inner + row.boundary;
    const auto smaller = static_cast<double>(std::min(volume, 2 * graph.total_capacity() - volume));
    EXPECT_NEAR(row.conductance * smaller, static_cast<double>(row.boundary), 1e-6);
  }
}

}  // namespace
}  // namespace cutd::test
