#include "core/cut/query/hierarchy.h"

#include <map>
#include <set>

#include "core/cut/query/sketch.h"
#include "tests/core/cut/tree_cases.h"
#include "tests/support/expect.h"

namespace cutd {
namespace {

// Checks all that a hierarchy says against plain walks of the tree. Returns how many distinct
// components the focus has.
size_t CheckHierarchy(const test::GraphWithTree& input, const Hierarchy& found, Vertex node,
                      Amount k) {
  const Vertex n = input.tree.node_count();
  std::vector<std::vector<Amount>> cuts;
  for (Vertex a = 0; a < n; ++a) cuts.push_back(test::LightestOnPaths(input.tree, a));
  const auto component = [&](Vertex a, Amount least) {
    std::vector<Vertex> members;
    for (Vertex b = 0; b < n; ++b) {
      if (cuts[a][b] >= least) members.push_back(b);
    }
    return members;
  };
  const std::vector<Vertex> focus = component(node, k);
  std::vector<std::vector<Vertex>> listed;
  for (const auto& [parent, size, connectivity, hub] : found.components) {
    const Vertex home = input.tree.home_of(hub);
    const std::vector<Vertex> members =
        size == 1 ? std::vector{home} : component(home, connectivity);
    EXPECT_EQ(members.size(), size);
    Amount least = kInfinite;
    for (const Vertex member : members) {
      least = std::min(least, cuts[home][member]);
      EXPECT_LE(input.graph.degree(input.tree.vertex_of(member)), input.graph.degree(hub));
    }
    EXPECT_TRUE(least == connectivity);
    int32_t smallest = std::ssize(listed) - 1;
    while (smallest >= 0 && !std::ranges::includes(listed[smallest], members)) --smallest;
    EXPECT_EQ(parent, smallest);
    listed.push_back(members);
  }
  EXPECT_EQ(listed.at(0), focus);

  Amount before = -1;
  uint64_t all_pairs = 0;
  for (const Hierarchy::Level& level : found.levels) {
    std::map<Vertex, Vertex> sizes;
    uint64_t pairs = 0;
    for (const Vertex a : focus) {
      ++sizes[component(a, level.k)[0]];
      for (const Vertex b : focus) pairs += a < b && cuts[a][b] > before && cuts[a][b] <= level.k;
    }
    EXPECT_EQ(level.component_count, sizes.size());
    EXPECT_EQ(level.largest_size, std::ranges::max(sizes | std::views::values));
    EXPECT_EQ(level.pair_count, pairs);
    all_pairs += pairs;
    before = level.k;
  }
  EXPECT_EQ(all_pairs, focus.size() * (focus.size() - 1) / 2);

  std::set<std::vector<Vertex>> distinct;
  for (const Vertex a : focus) {
    for (const Vertex b : focus)
      distinct.insert(a == b ? std::vector{a} : component(a, cuts[a][b]));
  }
  return distinct.size();
}

TEST(Hierarchy, ListsEveryComponentOfASmallFocus) {
  for (uint64_t seed = 0; seed < 200; ++seed) {
    const auto input = test::RandomGraphWithTree(seed, 1, 24);
    const TreeIndex index = TreeIndex::Make(input.tree).value();
    const Vertex node = seed % input.tree.node_count();
    const Amount k = seed % 3 == 0 ? 0 : input.tree.weights[seed / 3 % input.tree.node_count()];
    const Hierarchy found = FindHierarchy(input.graph, index, {.node = node, .k = k}).value();
    EXPECT_EQ(CheckHierarchy(input, found, node, k), found.components.size()) << seed;
  }
}

TEST(Hierarchy, StaysExactAsItLeavesDetailOut) {
  for (uint64_t seed = 0; seed < 6; ++seed) {
    const auto input = test::RandomTreeGraph(seed, 150, seed % 2 == 0 ? 2 : 150, 100'000);
    const TreeIndex index = TreeIndex::Make(input.tree).value();
    const Hierarchy found =
        FindHierarchy(input.graph, index, {.resolution = 50, .rows = 8, .most_components = 12})
            .value();
    EXPECT_GT(CheckHierarchy(input, found, 0, 0), found.components.size());
    EXPECT_THAT(found.components.size(), testing::AllOf(testing::Gt(3), testing::Le(12)));
    EXPECT_LE(found.levels.size(), 101);
  }
}

TEST(Sketch, ShowsRealEdgesOnTheirSides) {
  for (uint64_t seed = 0; seed < 300; seed += 2) {
    const auto [graph, tree] = test::RandomGraphWithTree(seed, 2, 30);
    const TreeIndex index = TreeIndex::Make(tree).value();
    const TreeCut cut = CutBetween(graph, index, 0, 1, {true, true}).value();
    const size_t most = seed % 4 == 0 ? 200 : 2 + seed % 11;
    const CutSketch sketch = SketchCut(graph, cut, most).value();
    EXPECT_LE(sketch.vertices.size(), most);
    EXPECT_EQ(std::set(sketch.vertices.begin(), sketch.vertices.end()).size(),
              sketch.vertices.size());
    for (size_t row = 0; row < sketch.vertices.size(); ++row) {
      EXPECT_EQ(sketch.on_side[row], std::ranges::binary_search(cut.side, sketch.vertices[row]));
    }
    size_t crossing = 0;
    for (size_t i = 0; i < sketch.edges.size(); ++i) {
      const auto& [tail, head, capacity] = sketch.edges[i];
      const Arc arc = graph.FindArc(sketch.vertices[tail], sketch.vertices[head]).value();
      EXPECT_TRUE(capacity == graph.Reported(graph.capacity(arc)));
      if (sketch.on_side[tail] == sketch.on_side[head]) continue;
      EXPECT_TRUE(sketch.on_side[tail] && crossing++ == i);
    }
    EXPECT_GE(crossing, most == 200 ? cut.edges.size() : std::min<size_t>(cut.edges.size(), 1));
  }
}

}  // namespace
}  // namespace cutd
