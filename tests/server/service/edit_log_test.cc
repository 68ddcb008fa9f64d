// Versions in the registry, and their log in the store.
#include "core/cut/check_tree.h"
#include "tests/server/service/served.h"
#include "tests/support/graphs.h"
#include "tests/support/random_edit.h"
#include "tests/support/scratch_folder.h"

namespace cutd::server {
namespace {

absl::StatusOr<GraphHandle> Publish(Served& served, const GraphHandle& old, const Edit& edit,
                                    const std::string& name = "") {
  NextVersion next = EditLoaded(old->loaded(), edit, served.context).value();
  return served.registry.PublishEdit(name, old, edit, std::move(next), served.context);
}

absl::StatusOr<GraphHandle> SetFirstEdge(Served& served, const GraphHandle& old, Amount capacity,
                                         const std::string& name = "") {
  EditBuilder edit(old->graph(), {});
  EXPECT_OK(edit.SetEdge(0, 1, {capacity}));
  return Publish(served, old, std::move(edit).Finish(), name);
}

std::map<std::string, uintmax_t> SizesIn(const test::ScratchFolder& folder) {
  std::map<std::string, uintmax_t> sizes;
  for (const auto& entry : std::filesystem::directory_iterator(folder.path())) {
    if (entry.path().filename() != "lock") sizes[entry.path().filename()] = entry.file_size();
  }
  return sizes;
}

TEST(Versions, LeaveCallsTheirGraphAndRefuseAStaleEdit) {
  Served served;
  GraphHandle first = served.Load("g", CycleText(5));
  const GraphHandle second = SetFirstEdge(served, first, 9).value();
  EXPECT_TRUE(first->graph().capacity(0) != 9 && second->graph().capacity(0) == 9);
  EXPECT_TRUE(test::Fails(SetFirstEdge(served, first, 7), absl::StatusCode::kAborted));
  EXPECT_OK(SetFirstEdge(served, first, 7, "branch"));
  EXPECT_EQ(served.registry.Pin("g").value(), second);
  const std::weak_ptr<ServedGraph> old = std::exchange(first, nullptr);
  EXPECT_TRUE(old.expired());
  ASSERT_OK(served.registry.Drop("g"));
  EXPECT_TRUE(test::Fails(SetFirstEdge(served, second, 7), absl::StatusCode::kNotFound));
}

TEST(Versions, GetProofsInTheBackgroundAndGiveAllBack) {
  Served served;
  std::string wheel;
  for (int v = 1; v <= 3000; ++v) wheel += fmt::format("0 {} 5\n{} {} 1\n", v, v, v % 3000 + 1);
  GraphHandle graph = served.Load("g", wheel);
  ASSERT_OK(served.Tree(graph));
  for (const Amount capacity : {4, 3, 2}) {
    graph = SetFirstEdge(served, graph, capacity).value();
    EXPECT_OK(CheckCutTree(graph->graph(), served.Tree(graph).value().handle->tree()));
    EXPECT_EQ(graph->tree_is_repaired(), capacity != 4);
  }
  served.trees.StopAll();
  const size_t with_proofs = served.memory.reserved();
  served.registry.Evict([] { return true; });
  EXPECT_LT(served.memory.reserved(), with_proofs);
  EXPECT_TRUE(graph->tree() && graph->origin());
  graph.reset();
  ASSERT_OK(served.registry.Drop("g"));
  EXPECT_EQ(served.memory.reserved(), 0);
}

TEST(EditLog, BringsBackEveryVersionIndexForIndex) {
  for (uint64_t seed = 0; seed < 4; ++seed) {
    const test::ScratchFolder folder;
    GraphHandle graph;
    std::optional<Served> served(folder.path());
    graph =
        served->registry.Publish("g", {test::RandomGraph(seed, 20, 30, seed % 2 == 0)}, false, {})
            .value();
    test::RandomEdits edits(seed);
    for (int restart = 0; restart < 5; ++restart) {
      for (int i = 0; i < 6; ++i)
        graph = Publish(*served, graph, edits.Next(graph->graph(), 8)).value();
      const std::string uid = graph->identity().uid;
      const std::vector<Edge> edges = test::EdgesOf(graph->graph());
      const test::PlainGraph named(graph->graph());
      graph.reset();
      served.emplace(folder.path());
      graph = served->registry.Pin("g", uid).value();
      EXPECT_EQ(test::EdgesOf(graph->graph()), edges);
      EXPECT_EQ(test::PlainGraph(graph->graph()).edges, named.edges);
      EXPECT_THAT(served->store->warnings(), testing::IsEmpty());
    }
    graph.reset();
  }
}

TEST(EditLog, WritesLittleAndIsCompacted) {
  const test::ScratchFolder folder;
  Served served(folder.path());
  GraphHandle graph = served.Load("g", CycleText(2000));
  for (int i = 1; i <= 100; ++i) graph = SetFirstEdge(served, graph, i).value();
  EXPECT_EQ(SizesIn(folder).size(), 101);
  EXPECT_LT(SizesIn(folder).rbegin()->second, 300);
  graph = SetFirstEdge(served, graph, 0).value();
  EXPECT_EQ(SizesIn(folder).size(), 1);
  graph = SetFirstEdge(served, graph, 1).value();
  ASSERT_OK(served.registry.Drop("g"));
  EXPECT_THAT(SizesIn(folder), testing::IsEmpty());
}

TEST(EditLog, RepairsTheStoredTreeAfterARestart) {
  const test::ScratchFolder folder;
  {
    Served served(folder.path());
    const GraphHandle first = served.Load("g", CycleText(9));
    ASSERT_OK(served.Tree(first));
    ASSERT_OK(
        served.Tree(SetFirstEdge(served, SetFirstEdge(served, first, 0).value(), 50).value()));
    EXPECT_EQ(SizesIn(folder).size(), 4);  // The second tree is not among them.
  }
  Served served(folder.path());
  const GraphHandle graph = served.registry.Pin("g").value();
  EXPECT_OK(CheckCutTree(graph->graph(), served.Tree(graph).value().handle->tree()));
  EXPECT_TRUE(graph->tree_is_repaired());
}

class DamagedLog : public testing::Test {
 protected:
  // Files 2, 3 and 4 set the first capacity to their numbers.
  DamagedLog() {
    Served served(folder.path());
    GraphHandle graph = served.Load("g", CycleText(9));
    for (const Amount number : {2, 3, 4}) graph = SetFirstEdge(served, graph, number).value();
  }
  std::string File(int number) const { return folder / fmt::format("{:012}.graph", number); }
  static int FirstCapacity(Served& served) {
    return served.registry.Pin("g").value()->graph().capacity(0);
  }

  const test::ScratchFolder folder;
};

TEST_F(DamagedLog, ServesTheVersionBeforeTheDamageWithWarnings) {
  std::filesystem::resize_file(File(3), 150);
  Served served(folder.path());
  EXPECT_EQ(FirstCapacity(served), 2);
  EXPECT_THAT(served.store->warnings(),
              testing::ElementsAre(testing::HasSubstr("cut short"), testing::HasSubstr("is lost")));
}

TEST_F(DamagedLog, PassesOverAnEditThatWasNeverAcknowledged) {
  const std::string refused = test::ReadWholeFile(File(4));
  std::filesystem::remove(File(4));
  folder.Write("000000000004.draft", "");
  {
    Served served(folder.path());
    ASSERT_OK(SetFirstEdge(served, served.registry.Pin("g").value(), 5));
  }
  folder.Write("000000000004.graph", refused);
  Served served(folder.path());
  EXPECT_EQ(FirstCapacity(served), 5);
  EXPECT_FALSE(std::filesystem::exists(File(4)));
}

TEST_F(DamagedLog, GoesWithItsGraphAfterACrashInADrop) {
  std::filesystem::remove(File(1));
  const Served served(folder.path());
  EXPECT_THAT(SizesIn(folder), testing::IsEmpty());
  EXPECT_THAT(served.store->warnings(), testing::IsEmpty());
}

}  // namespace
}  // namespace cutd::server
