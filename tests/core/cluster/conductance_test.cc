#include "core/cluster/conductance.h"

#include "tests/core/cluster/masks.h"

namespace cutd::test {
namespace {

// kInfinite if any edge is.
Amount VolumeOf(const EveryCut& cuts, VertexMask set) {
  Amount volume = 0;
  for (VertexMask v = 1; v <= set; v *= 2) {
    const Amount degree = cuts.Capacity(v & set, cuts.all());
    if (degree == kInfinite) return kInfinite;
    volume += degree;
  }
  return volume;
}

// Compares a/b with c/d by their continued fractions, which cannot overflow.
std::strong_ordering CompareRatios(Amount a, Amount b, Amount c, Amount d) {
  if (a / b != c / d) return a / b <=> c / d;
  if (a % b == 0 || c % d == 0) return a % b <=> c % d;
  return CompareRatios(d, c % d, b, a % b);
}

TEST(ImproveConductance, FindsTheLargestBestSubset) {
  int improved = 0;
  int rounded = 0;
  for (uint64_t seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = RandomGraph(seed, 4, 12);
    const EveryCut cuts(graph);
    std::mt19937 random(seed);
    std::vector<Vertex> vertices(1 + random() % 10);
    for (Vertex& v : vertices) v = random() % graph.vertex_count();
    const VertexMask set = MaskOf(vertices);
    const Amount volume = VolumeOf(cuts, set);
    const absl::StatusOr<ImprovedSet> found = ImproveConductance(graph, vertices);
    ASSERT_EQ(found.ok(), volume > 0 && volume < kInfinite && VolumeOf(cuts, cuts.all() ^ set) > 0);
    if (!found.ok()) continue;
    const VertexMask best = *MasksOf(found->subset.clusters).begin();
    EXPECT_EQ(found->before.volume, volume);
    EXPECT_EQ(found->before.cut, cuts.Capacity(set, cuts.all()));
    EXPECT_EQ(found->after.volume, VolumeOf(cuts, best));
    EXPECT_EQ(found->after.cut, cuts.Capacity(best, cuts.all()));
    EXPECT_LE(found->after.conductance, found->before.conductance);
    ASSERT_EQ(best & ~set, 0);
    improved += best != set;
    rounded += found->tolerance > 0;
    for (VertexMask subset = set; subset != 0; subset = (subset - 1) & set) {
      const Amount own = VolumeOf(cuts, subset);
      const Amount cut = cuts.Capacity(subset, cuts.all());
      if (own == 0) continue;
      if (found->tolerance > 0) {
        ASSERT_GE(1.0L * cut / own + found->tolerance,
                  1.0L * found->after.cut / found->after.volume);
        continue;
      }
      const auto order = CompareRatios(cut, own, found->after.cut, found->after.volume);
      ASSERT_TRUE(std::is_gt(order) || (std::is_eq(order) && (subset & ~best) == 0)) << subset;
    }
  }
  EXPECT_GT(improved, 100);
  EXPECT_GT(rounded, 10);
}

TEST(ImproveConductance, DoesLittleWorkOnHalfAWheel) {
  constexpr Vertex kRim = 20'000;
  std::vector<Edge> edges;
  for (Vertex v = 1; v <= kRim; ++v)
    edges.insert(edges.end(), {{v, v % kRim + 1, 1000}, {0, v, 1}});
  const ImprovedSet set =
      ImproveConductance(Undirected(kRim + 1, edges), CountingUp<Vertex>(kRim / 2)).value();
  EXPECT_EQ(set.subset.clusters[0].size(), kRim / 2);
  EXPECT_LT(set.subset.counters.arcs_scanned, 200 * kRim);
}

}  // namespace
}  // namespace cutd::test
