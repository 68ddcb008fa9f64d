#include "core/graph/apply_edit.h"
#include "tests/core/graph/sound_graph.h"
#include "tests/support/random_edit.h"

namespace cutd {
namespace {

using test::Fails;

TEST(ApplyEdit, DoesWhatTheRowsSayInTheirOrder) {
  for (uint64_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Graph graph = test::RandomGraph(seed, 1, seed % 50 == 0 ? 1500 : 25, seed % 2 == 0);
    test::PlainGraph model(graph);
    test::RandomEdits edits(seed);
    for (int turn = 0; turn < 8; ++turn) {
      const Edit edit = edits.Next(graph, 1 << turn % 6, &model);
      Graph next = ApplyEdit(graph, edit).value().graph;
      test::ExpectSound(next);
      const test::PlainGraph found(next);
      ASSERT_EQ(found.vertices, model.vertices);
      ASSERT_EQ(found.edges, model.edges);
      for (Vertex v = 0; v < std::min(graph.vertex_count(), next.vertex_count()); ++v) {
        if (std::ranges::count(edit.removed_vertices, v) > 0) continue;
        ASSERT_EQ(next.names().Name(v), graph.names().Name(v));
      }
      graph = std::move(next);
    }
  }
}

TEST(ApplyEdit, MovesTheHighestIndicesIntoTheGapsInOrder) {
  const Graph graph = test::Undirected(6, {{0, 5, 3}, {4, 5, 2}, {1, 2, 7}});
  EditBuilder edit(graph, {});
  ASSERT_OK(edit.RemoveVertex(2));
  ASSERT_OK(edit.RemoveVertex(1));
  const EditedGraph edited = ApplyEdit(graph, std::move(edit).Finish()).value();
  EXPECT_THAT(edited.changes.new_indices, testing::ElementsAre(0, kNoVertex, kNoVertex, 3, 1, 2));
  EXPECT_THAT(test::EdgesOf(edited.graph), testing::ElementsAre(Edge{0, 2, 3}, Edge{1, 2, 2}));
}

TEST(ApplyEdit, RoundsOnlyPast128BitsAndSaysSo) {
  const Graph graph = test::Undirected(3, {{0, 1, 7}});
  const auto with = [&](Decimal capacity) {
    EditBuilder edit(graph, {});
    EXPECT_OK(edit.SetEdge(1, 2, capacity));
    return ApplyEdit(graph, std::move(edit).Finish()).value();
  };
  EXPECT_EQ(with({2500, -3}).graph.exponent(), -1);
  EXPECT_EQ(with({1, -30}).rounded, 0);
  EXPECT_EQ(with({1, -60}).rounded, 1);
  EXPECT_EQ(with({1, 60}).rounded, 1);
  EXPECT_TRUE(with({1, 60}).changes.factor == 0);
}

TEST(EditBuilder, RefusesWhatIsNotThereAtThatRow) {
  constexpr auto kNotFound = absl::StatusCode::kNotFound;
  const Graph graph = test::Directed(3, {{0, 1, 0}});
  EditBuilder edit(graph, {});
  EXPECT_TRUE(Fails(edit.RemoveEdge(1, 0), kNotFound, "from \"1\" to \"0\""));
  EXPECT_OK(edit.RemoveEdge(0, 1));
  EXPECT_TRUE(Fails(edit.RemoveEdge(0, 1), kNotFound));
  EXPECT_OK(edit.RemoveVertex(2));
  EXPECT_TRUE(Fails(edit.Find("2"), kNotFound));
  EXPECT_TRUE(Fails(edit.FindIndex(2), kNotFound, "earlier row"));
  EXPECT_TRUE(Fails(edit.FindIndex(3), kNotFound, "index 3"));
  EXPECT_TRUE(Fails(edit.SetEdge(0, 1, {-1}), absl::StatusCode::kInvalidArgument, "negative"));
}

}  // namespace
}  // namespace cutd
