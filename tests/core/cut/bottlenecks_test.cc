// Bottlenecks, against comparing every cut of the tree with every other.
#include <random>

#include "core/cut/build_tree.h"
#include "core/cut/query/tree_cut.h"
#include "tests/support/every_cut.h"
#include "tests/support/expect.h"

namespace cutd::test {
namespace {

struct NeckByMasks {
  Amount value;
  VertexMask side;
  VertexMask component;

  int size() const { return std::popcount(side); }
  bool IsNearCopyOf(const NeckByMasks& other) const {
    const int differ = std::popcount(side ^ other.side);
    const int between = std::min(differ, std::popcount(component) - differ);
    return component == other.component && 2 * between < std::min(size(), other.size());
  }
};

// The vertices on the side of `start`, without the edge above `without` and those of weight 0.
VertexMask TreePartOf(const CutTree& tree, Vertex vertex_count, Vertex start, Vertex without) {
  VertexMask nodes = 1U << start;
  for (Vertex step = 0; step < tree.node_count() * tree.node_count(); ++step) {
    const Vertex node = step % tree.node_count();
    if (node == without || tree.weights[node] == 0) continue;
    const VertexMask ends = 1U << node | 1U << tree.parents[node];
    if ((nodes & ends) != 0) nodes |= ends;
  }
  VertexMask vertices = 0;
  for (Vertex v = 0; v < vertex_count; ++v) vertices |= (nodes >> tree.home_of(v) & 1) << v;
  return vertices;
}

std::vector<NeckByMasks> RankNecks(const CutTree& tree, Vertex vertex_count, int min_side) {
  std::vector<NeckByMasks> all;
  for (Vertex node = 0; node < tree.node_count(); ++node) {
    if (tree.weights[node] == 0) continue;
    NeckByMasks neck{tree.weights[node], TreePartOf(tree, vertex_count, node, node),
                     TreePartOf(tree, vertex_count, node, kNoVertex)};
    if (2 * neck.size() > std::popcount(neck.component)) neck.side ^= neck.component;
    if (neck.size() >= min_side) all.push_back(neck);
  }
  std::ranges::stable_sort(all, [](const NeckByMasks& a, const NeckByMasks& b) {
    return std::pair(a.value * b.size(), b.size()) < std::pair(b.value * a.size(), a.size());
  });
  std::vector<NeckByMasks> kept;
  for (const NeckByMasks& neck : all) {
    const auto copies = [&](const NeckByMasks& other) { return neck.IsNearCopyOf(other); };
    if (std::ranges::none_of(kept, copies)) kept.push_back(neck);
  }
  return kept;
}

TEST(Bottlenecks, AreThoseOfBruteForce) {
  for (uint64_t seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Vertex n = 4 + random() % 27;
    std::vector<Edge> edges;
    for (Vertex v = 1; v < n; ++v) {
      do {
        const Vertex u = v - 1 - random() % std::min<Vertex>(v, 1 + seed % 4);
        edges.push_back({u, v, Amount{random() % 12} << (seed % 7 == 0 ? 100 : 0)});
      } while (random() % 4 == 0);
    }
    const Graph graph = Undirected(n, edges);
    Array<Vertex> terminals = CountingUp<Vertex>(seed % 5 == 0 ? n : 0);
    EraseIf(terminals, [](Vertex v) { return v % 3 == 1; });
    const auto tree = BuildCutTree(graph, terminals);
    ASSERT_OK(tree);
    const auto index = TreeIndex::Make(*tree);
    ASSERT_OK(index);
    const int min_side = 1 + seed % 3;
    const std::vector<NeckByMasks> expected = RankNecks(*tree, n, min_side);
    const auto found = FindBottlenecks(*index, n, min_side);
    ASSERT_OK(found);
    ASSERT_EQ(found->cuts.size(), expected.size());
    for (size_t rank = 0; rank < expected.size(); ++rank) {
      const auto cut = BottleneckCut(graph, *index, *found, rank, {.side = true, .edges = true});
      ASSERT_OK(cut);
      EXPECT_EQ(MaskOf(cut->side), expected[rank].side);
      EXPECT_EQ(cut->side_size, cut->side.size());
      Amount sum = 0;
      for (const Edge& edge : cut->edges) sum += edge.amount;
      EXPECT_TRUE(sum == cut->value && sum == expected[rank].value);
    }
  }
}

}  // namespace
}  // namespace cutd::test
