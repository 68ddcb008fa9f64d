// The classic solvers' own parts. The solvers themselves are in the suite of solvers_test.cc.
#include <algorithm>
#include <cmath>

#include "core/flow/classic/designation_game.h"
#include "core/flow/classic/link_cut_forest.h"
#include "core/generate/generate.h"
#include "tests/core/flow/flow_support.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"

namespace cutd::test {
namespace {

// The same forest by walking from node to parent.
struct PlainForest {
  explicit PlainForest(Vertex count) : parents(count, kNoVertex), costs(count) {}

  Vertex Root(Vertex v) const {
    while (parents[v] != kNoVertex) v = parents[v];
    return v;
  }
  Vertex TreeSize(Vertex v) const {
    Vertex size = 0;
    for (Vertex u = 0; u < parents.size(); ++u) size += Root(u) == Root(v);
    return size;
  }
  std::pair<Vertex, int64_t> Cheapest(Vertex v) const {
    Vertex best = v;
    for (; parents[v] != kNoVertex; v = parents[v]) best = costs[v] <= costs[best] ? v : best;
    return {best, costs[best]};
  }
  void Subtract(Vertex v, int64_t amount) {
    for (; parents[v] != kNoVertex; v = parents[v]) costs[v] -= amount;
  }

  std::vector<Vertex> parents;
  std::vector<int64_t> costs;
};

TEST(LinkCutForest, AgreesWithWalkingToTheRoot) {
  for (const Vertex count : {2, 7, 60}) {
    std::mt19937_64 random(count);
    LinkCutForest<int64_t> forest(count);
    PlainForest plain(count);
    for (int step = 0; step < 20'000; ++step) {
      const Vertex v = random() % count;
      const Vertex other = random() % count;
      ASSERT_EQ(forest.Root(other), plain.Root(other));
      if (step % 8 == 0) {
        ASSERT_EQ(forest.TreeSize(v), plain.TreeSize(v));
      }
      if (plain.parents[v] == kNoVertex) {
        if (plain.Root(other) == v) continue;
        forest.Link(v, plain.parents[v] = other, plain.costs[v] = random() % 30);
      } else if (random() % 6 == 0) {
        plain.parents[v] = kNoVertex;
        ASSERT_EQ(forest.Cut(v), plain.costs[v]);
      } else {
        ASSERT_EQ(forest.Cheapest(v), plain.Cheapest(v));
        const int64_t amount = random() % (plain.Cheapest(v).second / 2 + 1);
        forest.Subtract(v, amount);
        plain.Subtract(v, amount);
      }
    }
  }
}

TEST(LinkCutForest, HoldsOneLongPath) {
  constexpr Vertex kCount = 300'000;
  LinkCutForest<int32_t> forest(kCount);
  for (Vertex v = 1; v < kCount; ++v) forest.Link(v, v - 1, v == 1234 ? 5 : 9);
  forest.Subtract(kCount - 1, 2);
  EXPECT_EQ(forest.Cheapest(kCount - 1), std::pair(Vertex{1234}, 3));
  EXPECT_EQ(forest.Cut(1234), 3);
  EXPECT_EQ(forest.Root(kCount - 1), 1234);
  EXPECT_EQ(forest.TreeSize(0), 1234);
}

// 256 tails, each with an arc in play to each of 64 heads.
class FullGame : public ::testing::Test {
 protected:
  static constexpr Vertex kTails = 256;
  static constexpr Vertex kHeads = 64;

  static Graph Complete() {
    std::vector<Edge> edges;
    for (Vertex i = 0; i < kTails * kHeads; ++i)
      edges.push_back({i / kHeads, kTails + i % kHeads, 1});
    return Directed(kTails + kHeads, edges);
  }

  // Returns the points: designated arcs lost with their heads, and vertices made to choose again.
  // The adversary always takes the head that most arcs are designated to.
  std::pair<int, int> Play(DesignationGame::Rules rules) const {
    DesignationGame game(graph_, rules);
    for (Vertex v = 0; v < kTails; ++v) {
      for (Arc a = graph_.first_arc(v); a < graph_.first_arc(v + 1); ++a) game.Add(v, a);
      game.Designate(v);
    }
    std::pair<int, int> points;
    for (Vertex round = 0; round < kHeads; ++round) {
      std::vector<int> loads(kTails + kHeads);
      for (Vertex v = 0; v < kTails; ++v) {
        EXPECT_TRUE(game.in_play(game.designated(v)) && graph_.tail(game.designated(v)) == v);
        ++loads[graph_.head(game.designated(v))];
      }
      const Vertex head = std::ranges::max_element(loads) - loads.begin();
      points.first += loads[head];
      for (Vertex v = 0; v < kTails; ++v) game.Remove(*graph_.FindArc(v, head));
      while (game.TakeRedesignated() != kNoVertex) ++points.second;
    }
    for (Vertex v = 0; v < kTails; ++v) EXPECT_EQ(game.designated(v), kNoArc);
    return points;
  }

  const Graph graph_ = Complete();
};

TEST_F(FullGame, LosesFarLessThanTakingTheFirstArc) {
  EXPECT_EQ(Play({.crowd = kHeads, .base_ratio = 1}).first, kTails * kHeads);
  EXPECT_LT(Play({.crowd = 4, .base_ratio = 1.0 / 64}).first, kTails * kHeads / 5);
}

TEST_F(FullGame, ResetsOnlyWhenTheTopLevelIsReached) {
  EXPECT_EQ(Play({.crowd = 4, .base_ratio = 1.0 / 64}).second, 0);
  EXPECT_GT(Play({.crowd = 4, .base_ratio = 1.0 / 512}).second, 0);
}

// Excess is stuck behind the narrow last edge of a path, and must all go back.
TEST(GlobalRelabeling, EveryTriggerSavesRelabels) {
  std::vector<Edge> edges = {{199, 200, 1}};
  for (Vertex v = 1; v < 200; ++v) edges.push_back({v - 1, v, 5});
  const Graph graph = Undirected(201, edges);
  FlowNetwork network(graph);
  for (const char* algorithm : {"fifo", "fifo-dynamic-trees", "budget"}) {
    const auto work = [&](GlobalRelabeling kind) {
      return Checked(network, {{0}, {200}, algorithm, {.global_relabeling = kind}}).counters;
    };
    const Counters never = work(GlobalRelabeling::kNever);
    EXPECT_EQ(never.global_relabels, 0);
    for (const auto kind : {GlobalRelabeling::kDefault, GlobalRelabeling::kOnCycle,
                            GlobalRelabeling::kAfterPass, GlobalRelabeling::kAfterCount}) {
      EXPECT_LT(work(kind).relabels, never.relabels / 10) << algorithm << static_cast<int>(kind);
    }
  }
}

Counters WorkOnFamily(std::string_view family, const FamilySettings& settings, const char* solver) {
  const Graph graph = Generate(**FindFamily(family), settings, 1).value();
  FlowNetwork network(graph);
  const FlowQuery query{{0}, {graph.vertex_count() - 1}, solver, {GlobalRelabeling::kNever}};
  return Checked(network, query).counters;
}

TEST(CompleteNetworks, CdTakesDinitzAboutNPhasesAndMLogNPaths) {
  for (const double scale : {5, 6, 7}) {
    const double n = std::exp2(scale) + 2;
    const Counters work = WorkOnFamily("cd", {{"scale", scale}}, "dinitz");
    EXPECT_GT(work.phases, 0.9 * n);
    EXPECT_NEAR(work.augmentations / (n * (n - 1) / 2 * scale), 0.25, 0.01);
  }
}

TEST(CompleteNetworks, CreAndCrhDifferOnlyForPushRelabel) {
  const FamilySettings hundred = {{"vertices", 100}};
  for (const char* family : {"cre", "crh"})
    EXPECT_EQ(WorkOnFamily(family, hundred, "dinitz").phases, 2);
  EXPECT_LE(WorkOnFamily("cre", hundred, "fifo").relabels, 2 * 100);
  EXPECT_GT(WorkOnFamily("crh", hundred, "fifo").relabels, 90 * 100);
}

}  // namespace
}  // namespace cutd::test
