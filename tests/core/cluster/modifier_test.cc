#include "core/cluster/modifier.h"

#include "core/cluster/well_connected.h"
#include "core/graph/subgraph.h"
#include "tests/core/cluster/finite_graphs.h"
#include "tests/core/cluster/masks.h"

namespace cutd::test {
namespace {

// The method as it is defined, for capacities that never tie.
void ModifyPlainly(const Graph& graph, Array<Vertex> set, const ModifierRules& rules,
                   std::set<std::vector<Vertex>>& kept) {
  const auto weak = [&] { return rules.threshold.HeaviestWeakCut(set.size(), 0); };
  while (rules.prune && !set.empty()) {
    const Array<Amount> degrees = WeightedDegrees(*InducedSubgraph(graph, set));
    const auto least = std::ranges::min_element(degrees) - degrees.begin();
    if (degrees[least] > weak()) break;
    set.erase(set.begin() + least, set.begin() + least + 1);
  }
  if (set.size() < rules.min_size) return;
  const GlobalCut cut = GlobalMinCutWithin(graph, set, {.balanced = true}).value();
  if (cut.value > weak()) return void(kept.emplace(set.begin(), set.end()));
  EraseIf(set, [&](Vertex v) { return std::ranges::binary_search(cut.source_side, v); });
  for (const Array<Vertex>& side : {set, cut.source_side}) {
    const VertexSets found = LeidenWithin(graph, side, rules.leiden)->partition.clusters;
    for (size_t i = 0; i < found.size(); ++i) {
      if (found[i].size() >= rules.min_size)
        ModifyPlainly(graph, {found[i].begin(), found[i].end()}, rules, kept);
    }
  }
}

TEST(Modifier, FollowsItsDefinition) {
  size_t splits = 0;
  for (uint64_t seed = 0; seed < 150; ++seed) {
    std::vector<Edge> edges = EdgesOf(PlantedGroups(seed, 10, 9, 600, 8));
    std::mt19937 random(seed);
    for (Edge& edge : edges) edge.amount = 1'000'000 + random() % 1'000'000;
    const Graph graph = Undirected(90, edges);
    const ModifierRules rules{
        .leiden = {.resolution = 8000, .seed = seed},
        .threshold = *Threshold::Parse(seed % 2 == 0 ? "2e6log10" : "1e6n^0.3"),
        .min_size = 3 + seed % 3,
        .prune = seed % 5 > 0,
        .keep_trees = true};
    const ModifiedClustering found =
        ModifyClusters(graph, {}, rules, {.threads = 1 + static_cast<int>(seed % 3)}).value();
    std::set<std::vector<Vertex>> expected, given;
    const VertexSets& first = found.first.clusters;
    ASSERT_EQ(first, Leiden(graph, rules.leiden)->partition.clusters);
    for (size_t i = 0; i < first.size(); ++i)
      ModifyPlainly(graph, {first[i].begin(), first[i].end()}, rules, expected);
    for (size_t i = 0; i < found.result.clusters.size(); ++i) {
      const auto cluster = found.result.clusters[i];
      given.emplace(cluster.begin(), cluster.end());
      ASSERT_TRUE(std::ranges::includes(first[found.origins[i]], cluster));
      const ModifierStep& step = found.steps[found.last_steps[i]];
      ASSERT_EQ(step.size - step.pruned, cluster.size());
    }
    ASSERT_EQ(given, expected) << seed;
    splits += std::ranges::count(found.fates, Fate::kSplit);
  }
  EXPECT_GT(splits, 50);
}

TEST(Modifier, GivesEachFate) {
  std::vector<Edge> edges = EdgesOf(PlantedGroups(0, 4, 12, 1000, 0));
  edges.insert(edges.end(), {{12, 48, 1}, {24, 36, 1}, {49, 50, 9}, {50, 51, 9}});
  const Graph graph = Undirected(53, edges);
  Array<Vertex> labels(53, 49);
  for (Vertex v = 0; v < 48; ++v) labels[v] = std::min<Vertex>(v / 12, 2);
  labels[48] = 1;
  labels[52] = 52;
  const ModifiedClustering found =
      ModifyClusters(graph, GroupByLabel(labels), {.min_size = 3}).value();
  using enum Fate;
  EXPECT_THAT(found.fates, ::testing::ElementsAre(kExtant, kReduced, kSplit, kDegraded, kDegraded));
  EXPECT_THAT(found.origins, ::testing::ElementsAre(0, 1, 2, 2));
  EXPECT_THAT(found.last_steps, ::testing::ElementsAre(0, 1, 5, 6));
  EXPECT_EQ(found.steps[2].cut, 1);
  EXPECT_EQ(found.steps[3].outcome, Outcome::kTree);
  EXPECT_EQ(found.steps[4].outcome, Outcome::kTooSmall);
  EXPECT_EQ(found.steps[6].parent, 2);
}

}  // namespace
}  // namespace cutd::test
