// CUTD_EDIT_SEEDS makes the random sequences more.
#include "core/cut/build_tree.h"
#include "core/cut/check_tree.h"
#include "core/cut/repair/tree_changes.h"
#include "core/generate/generate.h"
#include "tests/core/cut/hard_families.h"
#include "tests/support/expect.h"
#include "tests/support/limited_memory.h"
#include "tests/support/random_edit.h"

namespace cutd {
namespace {

// A graph and its tree, through a sequence of edits.
class EditedTree {
 public:
  EditedTree(Graph first, bool insist)
      : graph(std::move(first)), tree(BuildCutTree(graph).value()), repair(insist) {}

  void Apply(const Edit& edit) {
    EditedGraph edited = ApplyEdit(graph, edit).value();
    graph = std::move(edited.graph);
    pending_.push_back(std::move(edited.changes));
  }

  void Set(Vertex tail, Vertex head, Amount capacity) {
    EditBuilder edit(graph, {});
    ASSERT_OK(edit.SetEdge(tail, head, {capacity}));
    Apply(std::move(edit).Finish());
  }

  // Says whether it was repaired. A tree whose edges weigh as much as their cuts is a cut tree
  // exactly if it has the weights of one.
  bool Update(const Context& context = {}) {
    std::vector<const GraphChanges*> edits;
    edits.reserve(pending_.size());
    for (const GraphChanges& changes : pending_) edits.push_back(&changes);
    UpdatedTree updated = repair.Update(graph, tree, edits, context).value();
    EXPECT_OK(CheckCutTree(graph, updated.tree));
    EXPECT_TRUE(SortedWeights(updated.tree) == SortedWeights(BuildCutTree(graph).value()));

    const TreeChanges changes = CompareTrees(graph, updated.tree, tree, exponent_, edits).value();
    const auto now = Rows(EdgesIn(updated.tree), graph.names(), graph.exponent());
    EXPECT_EQ(Rows(changes.old_edges, *changes.old_names, exponent_), Without(rows_, now));
    EXPECT_EQ(Rows(changes.new_edges, graph.names(), graph.exponent()), Without(now, rows_));
    rows_ = now;
    tree = std::move(updated.tree);
    exponent_ = graph.exponent();
    pending_.clear();
    return updated.repaired;
  }

  Graph graph;
  CutTree tree;
  TreeRepair repair;

 private:
  using RowSet = std::set<std::tuple<std::string, std::string, std::string>>;

  static Array<Amount> SortedWeights(const CutTree& of) {
    Array<Amount> weights = of.weights;
    std::ranges::sort(weights);
    return weights;
  }
  static std::vector<Edge> EdgesIn(const CutTree& of) {
    std::vector<Edge> edges;
    for (Vertex v = 0; v < of.node_count(); ++v) {
      if (of.parents[v] != kNoVertex) edges.push_back({v, of.parents[v], of.weights[v]});
    }
    return edges;
  }
  static RowSet Rows(std::span<const Edge> edges, const VertexNames& names, int exponent) {
    RowSet rows;
    for (const Edge& edge : edges) {
      const std::string tail = names.Name(edge.tail), head = names.Name(edge.head);
      rows.emplace(std::min(tail, head), std::max(tail, head), ToString({edge.amount, exponent}));
    }
    return rows;
  }
  static RowSet Without(RowSet rows, const RowSet& others) {
    std::erase_if(rows, [&](const auto& row) { return others.contains(row); });
    return rows;
  }

  std::vector<GraphChanges> pending_;
  int exponent_ = graph.exponent();
  RowSet rows_ = Rows(EdgesIn(tree), graph.names(), exponent_);
};

// Returns how many of the updates were repairs.
int FollowRandomEdits(Graph graph, uint64_t seed, int updates, bool insist) {
  EditedTree edited(std::move(graph), insist);
  test::RandomEdits edits(seed);
  std::mt19937 random(seed);
  int repaired = 0;
  for (int turn = 0; turn < updates && !testing::Test::HasFailure(); ++turn) {
    SCOPED_TRACE(fmt::format("seed {}, turn {}", seed, turn));
    edits.only_raise = seed % 4 == 0 && turn < updates / 2;
    do {
      edited.Apply(edits.Next(edited.graph, random() % 4 == 0 ? 1 + random() % 12 : 1));
    } while (random() % 4 == 0);
    repaired += edited.Update();
    if (edited.repair.wants_upkeep()) {
      EXPECT_OK(edited.repair.Upkeep(edited.graph, edited.tree));
    }
  }
  return repaired;
}

uint64_t EditSeeds(uint64_t usual) {
  const char* const factor = std::getenv("CUTD_EDIT_SEEDS");
  return factor == nullptr ? usual : usual * std::stoi(factor);
}

TEST(TreeRepair, FollowsLongSequencesOfEveryKindOfEdit) {
  uint64_t repaired = 0;
  for (uint64_t seed = 0; seed < EditSeeds(150); ++seed) {
    repaired += FollowRandomEdits(test::RandomGraph(seed, 1, 40), seed, 50, /*insist=*/true);
  }
  EXPECT_GT(repaired, EditSeeds(150) * 49);
}

TEST(TreeRepair, FollowsEditsOfTheHardFamilies) {
  for (const test::NamedFamily& family : test::HardFamilies()) {
    SCOPED_TRACE(family.name);
    for (uint64_t seed = 1; seed <= EditSeeds(1); ++seed) {
      EXPECT_GE(FollowRandomEdits(family.make(120), seed, 40, /*insist=*/true), 39);
    }
    FollowRandomEdits(family.make(300), 2, 8, /*insist=*/false);
  }
}

// Nearly all of its excess is stuck, so round after round fails to halve it.
TEST(TreeRepair, EndsAnInfiniteFlowAlongAHeavyRim) {
  const auto families = test::HardFamilies();
  const auto rim = std::ranges::find_if(
      families, [](auto& family) { return family.name == std::string("HeavyRim"); });
  EXPECT_EQ(FollowRandomEdits(rim->make(120), 5, 1, /*insist=*/true), 1);
}

TEST(TreeRepair, FollowsEditsOfEveryGeneratedFamily) {
  for (const Family& family : Families()) {
    SCOPED_TRACE(family.name);
    FamilySettings settings;
    for (const FamilyParameter& size : family.parameters) {
      if (!size.whole || size.usual < 8) continue;
      const bool counts_vertices = size.name == "vertices" || size.name == "points";
      settings[std::string(size.name)] = std::max(size.least, counts_vertices ? 100.0 : 5.0);
    }
    for (uint64_t seed = 1; seed <= EditSeeds(1); ++seed) {
      const Graph made = Generate(family, settings, seed).value();
      FollowRandomEdits(test::Undirected(made.vertex_count(), test::EdgesOf(made)), seed, 25, true);
    }
  }
}

Graph ScaleFree() { return Generate(*FindFamily("girg").value(), {{"vertices", 5000}}, 1).value(); }

TEST(TreeRepair, NeedsProofsOnlyToLowerAndThenStaysLocal) {
  EditedTree edited(ScaleFree(), /*insist=*/false);
  const std::vector<Edge> edges = test::EdgesOf(edited.graph);
  edited.Set(edges[0].tail, edges[0].head, 2);
  EXPECT_TRUE(edited.Update());
  EXPECT_FALSE(edited.repair.wants_upkeep());
  edited.Set(edges[0].tail, edges[0].head, 0);
  EXPECT_FALSE(edited.Update());
  ASSERT_TRUE(edited.repair.wants_upkeep());
  ASSERT_OK(edited.repair.Upkeep(edited.graph, edited.tree));
  uint64_t work = 0;
  for (size_t i = 1; i <= 10; ++i) {
    edited.Set(edges[i * 1999].tail, edges[i * 1999].head, i % 2 * 2);
    EXPECT_TRUE(edited.Update());
    work += edited.tree.counters.arcs_scanned;
  }
  EXPECT_LT(work, 3 * edited.graph.arc_count());
}

TEST(TreeRepair, LeavesALargeEditToTheBuilder) {
  EditedTree edited(ScaleFree(), /*insist=*/false);
  ASSERT_OK(edited.repair.Upkeep(edited.graph, edited.tree));
  edited.Apply(test::RandomEdits(1).Next(edited.graph, 2000));
  EXPECT_FALSE(edited.Update());
  EXPECT_FALSE(edited.repair.wants_upkeep());
}

TEST(TreeRepair, MakesNoProofsWithoutMemoryOrAfterAStop) {
  test::LimitedMemory memory(1 << 20);
  EditedTree edited(ScaleFree(), /*insist=*/false);
  EXPECT_OK(edited.repair.Upkeep(edited.graph, edited.tree, {.memory = &memory}));
  EXPECT_EQ(memory.held(), 0);
  const std::atomic<bool> stop = true;
  EXPECT_TRUE(absl::IsCancelled(edited.repair.Upkeep(edited.graph, edited.tree, {.stop = &stop})));
  edited.Set(edited.graph.tail(0), edited.graph.head(0), 0);
  EXPECT_FALSE(edited.Update());
}

}  // namespace
}  // namespace cutd
