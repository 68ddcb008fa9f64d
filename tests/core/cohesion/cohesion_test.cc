// Vertex connectivity, against trying every set of vertices.
#include <algorithm>
#include <bit>
#include <random>
#include <set>

#include "core/cohesion/blocks.h"
#include "core/cohesion/cohesive_blocks.h"
#include "core/cohesion/separators.h"
#include "core/cohesion/vertex_cut.h"
#include "tests/support/every_cut.h"
#include "tests/support/expect.h"
#include "tests/support/limited_memory.h"
#include "tests/support/shapes.h"

namespace cutd::test {
namespace {

using Masks = std::multiset<VertexMask>;

Masks MasksOf(const VertexSets& sets) {
  Masks masks;
  for (size_t i = 0; i < sets.size(); ++i) {
    EXPECT_TRUE(std::ranges::is_sorted(sets[i]));
    masks.insert(MaskOf(sets[i]));
  }
  return masks;
}

class EverySet {
 public:
  explicit EverySet(const Graph& graph)
      : all_((VertexMask{1} << graph.vertex_count()) - 1), out_(graph.vertex_count()) {
    for (const Edge& edge : EdgesOf(graph)) {
      out_[edge.tail] |= 1U << edge.head;
      if (!graph.directed()) out_[edge.head] |= 1U << edge.tail;
    }
    // A connected set outlasts the loss of one vertex more than its weakest subset of one fewer.
    connectivity_.resize(all_ + 1);
    for (VertexMask set = 1; set <= all_; ++set) {
      int least = std::popcount(set) - 1;
      for (VertexMask rest = set; rest != 0; rest &= rest - 1) {
        const VertexMask one = rest & -rest;
        least = Reached(one, set) != set ? 0 : std::min(least, connectivity_[set ^ one] + 1);
      }
      connectivity_[set] = least;
    }
  }

  VertexMask all() const { return all_; }
  int Connectivity(VertexMask set) const { return connectivity_[set]; }

  VertexMask Reached(VertexMask from, VertexMask within) const {
    for (VertexMask done = 0; done != from;) {
      const int v = std::countr_zero(from & ~done);
      done |= 1U << v;
      from |= out_[v] & within;
    }
    return from;
  }

  Masks Components(int k) const {
    Masks found;
    for (VertexMask set = all_; set > 0; --set) {
      const auto holds = [&](VertexMask larger) { return (set & ~larger) == 0; };
      if (Connectivity(set) >= k && std::ranges::none_of(found, holds)) found.insert(set);
    }
    return found;
  }

  Masks Separators() const {
    Masks found;
    for (VertexMask set = 1; set < all_; ++set) {
      const VertexMask rest = all_ ^ set;
      if (std::popcount(set) == Connectivity(all_) && Reached(rest & -rest, rest) != rest) {
        found.insert(set);
      }
    }
    return found;
  }

  Amount Between(Vertex s, Vertex t) const {
    Amount least = kInfinite;
    for (VertexMask set = 0; set < all_; ++set) {
      if ((set >> s & 1) != 0 || (set >> t & 1) != 0) continue;
      if ((Reached(1U << s, ~set) >> t & 1) == 0)
        least = std::min<Amount>(least, std::popcount(set));
    }
    return least;
  }

 private:
  VertexMask all_;
  std::vector<VertexMask> out_;
  std::vector<int> connectivity_;
};

// Dense groups that overlap, or a band round a ring: their separators are not just neighbourhoods.
Graph KnitGraph(uint64_t seed, bool directed = false) {
  if (seed % 4 == 0) return RandomGraph(seed, 2, 10, directed);
  std::mt19937 random(seed);
  const Vertex n = 5 + random() % 7;
  std::vector<Vertex> label(n);
  std::iota(label.begin(), label.end(), 0);
  std::ranges::shuffle(label, random);
  const Vertex band = 1 + random() % 4;
  const std::array<uint64_t, 3> groups = {random(), random(), random()};
  const Vertex gaps = random() % 4;
  std::vector<Edge> edges;
  for (Vertex u = 0; u < n; ++u) {
    for (Vertex v = directed ? 0 : u; v < n; ++v) {
      const auto shares = [&](uint64_t group) { return (group >> u & group >> v & 1) != 0; };
      const Vertex apart = std::max(u, v) - std::min(u, v);
      const bool near = seed % 4 == 1   ? std::ranges::any_of(groups, shares) || apart == 1
                        : seed % 4 == 2 ? std::min(apart, n - apart) <= band
                                        : apart <= band;
      if (near && u != v && random() % 16 >= gaps) edges.push_back({label[u], label[v], 1});
    }
  }
  return directed ? Directed(n, edges) : Undirected(n, edges);
}

constexpr uint64_t kSeeds = 800;

TEST(Cohesion, TheGlobalCutIsSmallestAndSeparates) {
  for (uint64_t seed = 0; seed < 2 * kSeeds; ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = KnitGraph(seed / 2, seed % 2 == 1);
    const EverySet sets(graph);
    const auto cut = GlobalVertexCut(graph);
    ASSERT_OK(cut);
    ASSERT_EQ(cut->vertices.size(), sets.Connectivity(sets.all()));
    const VertexMask left = sets.all() ^ MaskOf(cut->vertices);
    const VertexMask side = MaskOf(cut->source_side);
    EXPECT_EQ(sets.Reached(side, left), side);
    EXPECT_NE(side, 0);
    if (std::popcount(left) == 1) continue;
    EXPECT_LE(std::popcount(side), std::popcount(left) / (graph.directed() ? 1 : 2));
    EXPECT_NE(side, left);
  }
}

TEST(Cohesion, PairsAreThoseOfBruteForce) {
  for (uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = KnitGraph(seed / 2, seed % 2 == 1);
    std::vector<Edge> others = EdgesOf(graph);
    std::erase_if(others, [](const Edge& edge) { return edge.tail == 0 && edge.head == 1; });
    const Vertex n = graph.vertex_count();
    const Graph without = graph.directed() ? Directed(n, others) : Undirected(n, others);
    const Array<Vertex> sources = {0, n - 1};
    const Array<Vertex> sinks = {1, 0};
    FlowNetwork network(graph);
    const auto cuts = VertexCutValues(network, sources, sinks, AdjacentPairs::kInfinite, {2});
    const auto paths = VertexCutValues(network, sources, sinks, AdjacentPairs::kCountPaths);
    ASSERT_OK(cuts);
    ASSERT_OK(paths);
    const EverySet sets(graph);
    EXPECT_TRUE(cuts->values == Array<Amount>({sets.Between(0, 1), sets.Between(n - 1, 0)}));
    EXPECT_TRUE(paths->values[0] ==
                EverySet(without).Between(0, 1) + (others.size() < graph.edge_count()));
  }
}

TEST(Cohesion, ALargeBatchHasTheValuesOfSingleFlows) {
  for (uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    std::vector<Edge> edges = LatticeEdges(8, 5, Wrap::kBoth);
    std::mt19937 random(seed);
    std::erase_if(edges, [&](const Edge&) { return random() % 8 == 0; });
    const Graph graph = seed % 4 == 0   ? Undirected(40, edges)
                        : seed % 4 == 1 ? RandomGraph(seed, 20, 40)
                                        : KnitGraph(seed + seed / 4);
    FlowNetwork network(graph);
    Array<Vertex> sources;
    Array<Vertex> sinks;
    Array<Amount> expected;
    for (Vertex s = 0; s < graph.vertex_count(); ++s) {
      for (Vertex t = 0; t < s; ++t) {
        const auto one = VertexCutValues(network, {&s, 1}, {&t, 1}, AdjacentPairs::kCountPaths);
        ASSERT_OK(one);
        sources.resize(sources.size() + 5, s);
        sinks.resize(sinks.size() + 5, t);
        expected.resize(expected.size() + 5, one->values[0]);
      }
    }
    const auto all = VertexCutValues(network, sources, sinks, AdjacentPairs::kCountPaths);
    ASSERT_OK(all);
    EXPECT_TRUE(all->values == expected);
    EXPECT_TRUE(seed % 4 != 0 || all->counters.flows < sources.size() / 2);
  }
}

TEST(Cohesion, SeparatorsAreThoseOfBruteForce) {
  for (uint64_t seed = 0; seed < kSeeds; ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = KnitGraph(seed);
    const Masks expected = EverySet(graph).Separators();
    const auto all = MinimumSeparators(graph, std::max<size_t>(1, expected.size()));
    ASSERT_OK(all);
    ASSERT_EQ(MasksOf(all->sets), expected);
    EXPECT_FALSE(all->limit_reached);
    const auto few = MinimumSeparators(graph, 2);
    ASSERT_OK(few);
    EXPECT_EQ(few->sets.size(), std::min<size_t>(2, expected.size()));
    EXPECT_EQ(few->limit_reached, expected.size() > 2);
  }
}

TEST(Cohesion, ComponentsAndTheirHierarchyAreThoseOfBruteForce) {
  for (uint64_t seed = 0; seed < kSeeds; ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = KnitGraph(seed);
    const EverySet sets(graph);
    const auto all = CohesionHierarchy(graph);
    ASSERT_OK(all);
    for (Vertex k = 1; k <= graph.vertex_count(); ++k) {
      const auto level = VertexConnectedComponents(graph, k);
      ASSERT_OK(level);
      ASSERT_EQ(MasksOf(level->blocks), sets.Components(k)) << k;
      Masks of_hierarchy;
      for (size_t i = 0; i < all->blocks.size(); ++i) {
        const int64_t parent = all->parents[i];
        if (k > all->cohesions[i] || (parent >= 0 && k <= all->cohesions[parent])) continue;
        of_hierarchy.insert(MaskOf(all->blocks[i]));
        EXPECT_TRUE(parent < 0 || std::ranges::includes(all->blocks[parent], all->blocks[i]));
      }
      ASSERT_EQ(of_hierarchy, MasksOf(level->blocks)) << k;
    }
  }
}

TEST(Cohesion, BlocksAndCutVerticesAreThoseOfBruteForce) {
  for (uint64_t seed = 0; seed < kSeeds; ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = KnitGraph(seed);
    const EverySet sets(graph);
    Masks blocks = sets.Components(2);
    for (const Edge& edge : EdgesOf(graph)) {
      const VertexMask ends = 1U << edge.tail | 1U << edge.head;
      const auto holds = [&](VertexMask block) { return (ends & ~block) == 0; };
      if (std::ranges::none_of(blocks, holds)) blocks.insert(ends);
    }
    std::vector<std::pair<int, Vertex>> ranked;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      const VertexMask others = sets.Reached(1U << v, sets.all()) ^ 1U << v;
      int largest = 0;
      for (VertexMask rest = others; rest != 0; rest &= rest - 1) {
        largest = std::max(largest, std::popcount(sets.Reached(rest & -rest, others)));
      }
      if (largest < std::popcount(others)) ranked.emplace_back(largest - std::popcount(others), v);
    }
    std::ranges::sort(ranked);
    const auto found = FindBlocks(graph);
    ASSERT_OK(found);
    EXPECT_EQ(MasksOf(found->blocks), blocks);
    ASSERT_EQ(found->cut_vertices.size(), ranked.size());
    for (size_t i = 0; i < ranked.size(); ++i) {
      EXPECT_EQ(found->cut_vertices[i], ranked[i].second);
      EXPECT_EQ(found->cut_off_counts[i], -ranked[i].first);
    }
  }
}

TEST(Cohesion, TheLongWayRoundARingIsPaidForOnce) {
  struct Ring {
    Vertex width;
    Wrap wrap;
    Vertex connectivity;
  };
  for (const auto [width, wrap, connectivity] :
       {Ring{1, Wrap::kLength, 2}, Ring{2, Wrap::kLength, 3}, Ring{6, Wrap::kBoth, 4}}) {
    const Graph graph = Undirected(5000 * width, LatticeEdges(5000, width, wrap));
    const auto all = CohesionHierarchy(graph);
    ASSERT_OK(all);
    EXPECT_EQ(all->cohesions, Array<Vertex>({connectivity}));
    EXPECT_LT(all->counters.arcs_scanned, 50 * graph.arc_count());
  }
}

TEST(Cohesion, AChainOfCliquesIsNotPeeledOneByOne) {
  constexpr Vertex kCliques = 2000;
  std::set<std::pair<Vertex, Vertex>> pairs;
  for (Vertex first = 0; first < 3 * kCliques; first += 3) {
    for (Vertex u = first; u < first + 5; ++u) {
      for (Vertex v = first; v < u; ++v) pairs.emplace(u, v);
    }
  }
  std::vector<Edge> edges;
  edges.reserve(pairs.size());
  for (const auto& [u, v] : pairs) edges.push_back({u, v, 1});
  const Graph graph = Undirected(3 * kCliques + 2, edges);
  const auto found = VertexConnectedComponents(graph, 3);
  ASSERT_OK(found);
  EXPECT_EQ(found->blocks.size(), kCliques);
  EXPECT_LT(found->counters.arcs_scanned, 60 * graph.arc_count());
}

TEST(Cohesion, RefusesWhatItCannotAnswer) {
  using enum absl::StatusCode;
  const Graph directed = Directed(2, {{0, 1, 1}});
  const Graph ring = Undirected(100, LatticeEdges(100, 1, Wrap::kLength));
  EXPECT_TRUE(Fails(FindBlocks(directed), kFailedPrecondition, "undirected"));
  EXPECT_TRUE(Fails(CohesionHierarchy(directed), kFailedPrecondition, "undirected"));
  EXPECT_TRUE(Fails(MinimumSeparators(directed), kFailedPrecondition, "undirected"));
  EXPECT_TRUE(Fails(GlobalVertexCut(Undirected(1, {})), kInvalidArgument, "two vertices"));
  EXPECT_TRUE(Fails(VertexConnectedComponents(ring, 0), kInvalidArgument, "at least 1"));
  FlowNetwork network(ring);
  const Array<Vertex> same = {7};
  EXPECT_TRUE(Fails(VertexCutValues(network, same, same, {}), kInvalidArgument, "of pair 1"));

  LimitedMemory memory(50'000);
  EXPECT_TRUE(Fails(MinimumSeparators(ring, 5000, {.memory = &memory}), kResourceExhausted));
  EXPECT_EQ(memory.held(), 0);
  const std::atomic<bool> stop = true;
  EXPECT_TRUE(Fails(CohesionHierarchy(ring, {.stop = &stop}), kCancelled));
  EXPECT_TRUE(Fails(MinimumSeparators(ring, 1, {.stop = &stop}), kCancelled));
}

}  // namespace
}  // namespace cutd::test
