#include "tests/server/stubs.h"
#include "tests/support/graphs.h"

namespace cutd::test {
namespace {

using testing::ElementsAre;

class GraphRpc : public testing::Test {
 protected:
  Daemon daemon{{"--threads", "2"}};
  Stubs stubs{daemon};
};

TEST_F(GraphRpc, LoadsDescribesReplacesAndDrops) {
  const v1::Graph loaded = LoadText(stubs.channel, "g", "a b 0.1\nb c 0.2\nc c 5\n").value();
  EXPECT_EQ(loaded.vertex_count(), 3);
  EXPECT_EQ(loaded.edge_count(), 2);
  EXPECT_EQ(loaded.total_capacity().exact(), "0.3");
  EXPECT_EQ(loaded.total_capacity().value(), 0.3);
  EXPECT_FALSE(loaded.directed() || loaded.temporary() || loaded.stored());
  EXPECT_FALSE(loaded.notices().empty());
  EXPECT_EQ(stubs.Get("g").value().DebugString(), loaded.DebugString());

  EXPECT_TRUE(Fails(Load(stubs.channel, {Proto("header {name: 'g' keep_existing: true}")}),
                    Code::kAlreadyExists));
  EXPECT_TRUE(LoadText(stubs.channel, "g", "a b\n", Proto("direction: DIRECTED"))->directed());
  EXPECT_TRUE(Fails(Ask(stubs.graphs, &GraphStub::ListVertices,
                        Proto("graph: 'g' options {graph_uid: '" + loaded.uid() + "'}")),
                    Code::kAborted, "replaced"));
  EXPECT_OK(stubs.Drop("g"));
  EXPECT_TRUE(Fails(stubs.Drop("g"), Code::kNotFound, "\"g\""));
  EXPECT_TRUE(Fails(stubs.Get(""), Code::kInvalidArgument));
}

TEST_F(GraphRpc, LoadsPackedEdgesWithNames) {
  ASSERT_OK(Load(stubs.channel,
                 {Proto("header {name: 'g' packed {}} vertex_names: ['x', 'y']"),
                  Proto("edges {tails: 0 heads: 1 capacities {values: 0.1}} vertex_names: 'z'"),
                  Proto("edges {tails: 1 heads: 0 capacities {units: 20 exponent: -2}}"),
                  Proto("edges {tails: 1 heads: 2}")}));
  EXPECT_EQ(stubs.Get("g").value().total_capacity().exact(), "1.3");
  EXPECT_THAT(Ask(stubs.graphs, &GraphStub::ListVertices, Proto("graph: 'g'"))->at(0).names(),
              ElementsAre("x", "y", "z"));
  EXPECT_THAT(
      Ask(stubs.graphs, &GraphStub::FindVertices, Proto("graph: 'g' names: ['z', 'w']"))->indices(),
      ElementsAre(2, -1));
}

TEST_F(GraphRpc, RefusesBadLoadsAndKeepsWhatWasThere) {
  ASSERT_OK(LoadText(stubs.channel, "g", "a b\n"));
  EXPECT_TRUE(Fails(LoadText(stubs.channel, "g", "a b 1\nb c -7\n"), Code::kInvalidArgument, "-7"));
  const std::vector<std::pair<std::vector<v1::LoadGraphRequest>, const char*>> cases = {
      {{}, "needs a header"},
      {{Proto("data: 'a b'")}, "needs a header"},
      {{Proto("header {name: 'g'}"), Proto("header {name: 'h'}")}, "only the first"},
      {{Proto("header {name: 'a\\nb'} data: 'a b'")}, "control characters"},
      {{Proto("header {name: 'g' file {size_bytes: 9}} data: 'a b'")}, "3 of its 9 bytes"},
      {{Proto("header {name: 'g' file {size_bytes: 2}} data: 'a b'")}, "longer"},
      {{Proto("header {name: 'g' options {format: 'poem'}} data: 'a b'")}, "poem"},
      {{Proto("header {name: 'g' options {direction: 9}} data: 'a b'")}, "unknown value"},
      {{Proto("header {name: 'g'} edges {}")}, "packed"},
      {{Proto("header {name: 'g' packed {}} data: 'a b'")}, "no data"},
      {{Proto("header {name: 'g' packed {}} edges {tails: [0, 1] heads: 1}")}, ""},
      {{Proto("header {name: 'g' packed {vertex_count: 2}} edges {tails: 0 heads: 2}")}, "2"},
      {{Proto("header {name: 'g' packed {}} edges {tails: 0 heads: 1 capacities {values: nan}}")},
       ""},
  };
  for (const auto& [messages, words] : cases) {
    EXPECT_TRUE(Fails(Load(stubs.channel, messages), Code::kInvalidArgument, words)) << words;
  }
  EXPECT_TRUE(Fails(Load(stubs.channel, {Proto("header {name: 'g' import_path: 'x'}")}),
                    Code::kFailedPrecondition, "--import-dir"));
  EXPECT_EQ(stubs.Get("g").value().edge_count(), 1);
  EXPECT_EQ(stubs.Status().graph_count(), 1);
}

TEST_F(GraphRpc, PublishesNothingOfACancelledUpload) {
  for (int round = 0; round < 20; ++round) {
    grpc::ClientContext context;
    v1::Graph graph;
    const auto writer = stubs.graphs.LoadGraph(&context, &graph);
    ASSERT_TRUE(writer->Write(Proto("header {name: 'half'} data: 'a b\\n'")));
    if (round % 2 == 0) {
      ASSERT_TRUE(Eventually([&] { return stubs.Status().jobs_size() == 1; }));
    }
    context.TryCancel();
    EXPECT_EQ(writer->Finish().error_code(), grpc::CANCELLED);
    ASSERT_TRUE(stubs.Settles());
    ASSERT_TRUE(Fails(stubs.Get("half"), Code::kNotFound));
  }
}

TEST_F(GraphRpc, ListsInPages) {
  for (const char* name : {"e", "c", "", "a", "ü", "b"}) {
    ASSERT_OK(LoadText(stubs.channel, name, "1 2\n"));
  }
  std::vector<std::string> pages;
  v1::ListGraphsRequest request = Proto("page_size: 2");
  do {
    const auto page = Ask(stubs.graphs, &GraphStub::ListGraphs, request).value();
    pages.emplace_back();
    for (const v1::Graph& graph : page.graphs()) pages.back() += graph.name();
    request.set_page_token(page.next_page_token());
  } while (!request.page_token().empty());
  EXPECT_THAT(pages, ElementsAre("ab", "ce", "ü"));
  EXPECT_EQ(Ask(stubs.graphs, &GraphStub::ListGraphs, Proto("show_temporary: true"))->graphs_size(),
            6);
  EXPECT_TRUE(Fails(Ask(stubs.graphs, &GraphStub::ListGraphs, Proto("page_token: '!'")),
                    Code::kInvalidArgument));
}

TEST_F(GraphRpc, ExportsWhatItReadsBack) {
  ASSERT_OK(LoadText(stubs.channel, "g", "a b 2\nb c 3\n"));
  const auto formats = Ask(stubs.graphs, &GraphStub::ListFormats, {}).value();
  int written = 0;
  for (const v1::FileFormat& format : formats.formats()) {
    if (!format.writable()) continue;
    const auto chunks = Ask(stubs.graphs, &GraphStub::ExportGraph,
                            Proto("graph: 'g' format: '" + format.name() + "'"));
    std::string file;
    for (const auto& chunk : chunks.value()) file += chunk.data();
    EXPECT_EQ(LoadText(stubs.channel, "back", file).value().total_capacity().exact(), "5") << file;
    ++written;
  }
  EXPECT_GE(written, 4);
}

TEST_F(GraphRpc, StreamsAMillionVerticesToAClientWithDefaultLimits) {
  constexpr Vertex kLength = 1'000'000;
  ASSERT_OK(LoadText(stubs.channel, "path", PathText(kLength)));
  const auto tree =
      Ask(stubs.trees, &TreeStub::ComputeCutTree, Proto("graph: 'path' include_edges: true"));
  ASSERT_OK(tree);
  size_t edges = 0, names = 0;
  for (const auto& response : *tree) edges += response.chunk().edges().tails().names_size();
  EXPECT_EQ(edges, kLength - 1);
  const auto chunks = Ask(stubs.graphs, &GraphStub::ListVertices, Proto("graph: 'path'"));
  for (const auto& chunk : chunks.value()) names += chunk.names_size();
  EXPECT_EQ(names, kLength);
}

TEST(GraphRpcFlags, ImportsFromItsDirectoryAlone) {
  const ScratchFolder folder;
  folder.Write("in/g.txt", "a b\n");
  folder.Write("out.txt", "a b\n");
  const Daemon daemon({"--import-dir", folder / "in"});
  const ChannelHandle channel = Connect(daemon);
  EXPECT_EQ(Load(channel, {Proto("header {import_path: 'g.txt'}")}).value().edge_count(), 1);
  EXPECT_TRUE(
      Fails(Load(channel, {Proto("header {import_path: '../out.txt'}")}), Code::kPermissionDenied));
}

TEST(GraphRpcFlags, LetsAnUnusedTemporaryGraphExpire) {
  const Daemon daemon({"--temporary-timeout", "0"});
  Stubs stubs(daemon);
  ASSERT_OK(LoadText(stubs.channel, "named", "a b\n"));
  EXPECT_TRUE(LoadText(stubs.channel, "", "a b\n").value().temporary());
  EXPECT_TRUE(Eventually([&] { return stubs.Status().graph_count() == 1; }));
  EXPECT_OK(stubs.Get("named"));
}

}  // namespace
}  // namespace cutd::test
