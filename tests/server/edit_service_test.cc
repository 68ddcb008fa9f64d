#include <thread>

#include "tests/server/stubs.h"

namespace cutd::test {
namespace {

class EditService : public testing::Test {
 protected:
  EditService() { EXPECT_OK(LoadText(stubs.channel, "g", "a b 5\nb c 2\nc a 1\n")); }

  std::string Exported() {
    return Ask(stubs.graphs, &GraphStub::ExportGraph, Proto("graph: 'g'")).value().at(0).data();
  }

  const Daemon daemon;
  Stubs stubs{daemon};
};

TEST_F(EditService, TakesRowsOfEveryKindAcrossMessages) {
  const std::string uid = stubs.Get("g").value().uid();
  const v1::EditGraphResponse edited =
      stubs
          .Edit({"graph: 'g' options {graph_uid: '" + uid + "'} rows {add_vertices {names: 'z'}}",
                 "rows {set_edges {tails {indices: 0} heads {names: 'd'} amounts {values: 0.5}}} "
                 "rows {remove_edges {tails {names: 'b'} heads {names: 'a'}}}",
                 "rows {remove_vertices {indices: 2}}"})
          .value();
  EXPECT_EQ(edited.previous_uid(), uid);
  EXPECT_EQ(edited.graph().vertex_count(), 4);
  const auto edges = Ask(stubs.graphs, &GraphStub::ListEdges,
                         Proto("graph: 'g' options {vertex_form: VERTEX_FORM_INDICES}"));
  EXPECT_THAT(EdgesOf(edges.value().at(0).edges(), -1), testing::ElementsAre(Edge{0, 2, 5}));
  EXPECT_TRUE(Fails(stubs.Edit({"graph: 'g' options {graph_uid: '" + uid + "'}"}), Code::kAborted));
}

TEST_F(EditService, NamesABadRowAndAppliesNone) {
  const std::string before = Exported();
  const auto after_a_good_row = [&](const std::string& rest) {
    return stubs.Edit(
        {"graph: 'g' rows {set_edges {tails {names: 'a'} heads {names: 'q'}}}", rest});
  };
  const std::string two = "tails {names: ['a', 'b']} heads {names: ['b', 'q']}";
  EXPECT_TRUE(
      Fails(after_a_good_row("rows {remove_edges {" + two + "}}"), Code::kNotFound, "row 3"));
  for (const char* bad : {"-1", "nan"}) {
    const std::string rows =
        fmt::format("rows {{set_edges {{{} amounts {{values: [1, {}]}}}}}}", two, bad);
    EXPECT_TRUE(Fails(after_a_good_row(rows), Code::kInvalidArgument, "row 3"));
  }
  EXPECT_TRUE(Fails(after_a_good_row("rows {set_edges {tails {indices: 0}}}"),
                    Code::kInvalidArgument, "1 tails, 0 heads"));
  EXPECT_TRUE(Fails(after_a_good_row("data: 'a b 1'"), Code::kInvalidArgument, "not both"));
  EXPECT_EQ(Exported(), before);
}

TEST_F(EditService, LosesNoneOfManyEditsAtOnce) {
  {
    std::array<std::jthread, 8> clients;
    for (size_t i = 0; i < clients.size(); ++i) {
      clients[i] = std::jthread([&, i] {
        Stubs own(daemon);
        for (int j = 0; j < 20; ++j) {
          EXPECT_OK(own.Edit({fmt::format("graph: 'g' data: 'a v{}.{} 1'", i, j)}));
          if (j % 4 != 0) continue;
          EXPECT_OK(Ask(own.trees, &TreeStub::ComputeCutTree, Proto("graph: 'g' verify: true")));
        }
      });
    }
  }
  EXPECT_EQ(stubs.Get("g").value().edge_count(), 3 + 8 * 20);
}

TEST(EditLimits, AnEditThatDoesNotFitLeavesTheGraph) {
  const Daemon daemon({"--memory-limit", "64M"});
  Stubs stubs(daemon);
  ASSERT_OK(LoadPacked(stubs.channel, "g", GridGraph(400)));
  absl::Status status;
  for (int copy = 0; copy < 20 && status.ok(); ++copy) {
    status = stubs.Edit({fmt::format("graph: 'g' name: '{}' data: '0 1 7'", copy)}).status();
  }
  EXPECT_TRUE(Fails(status, Code::kResourceExhausted, "--memory-limit"));
  EXPECT_OK(stubs.Get("g"));
}

}  // namespace
}  // namespace cutd::test
