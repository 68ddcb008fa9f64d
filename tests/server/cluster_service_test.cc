#include "cutd/v1/cluster.grpc.pb.h"
#include "tests/support/daemon/calls.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"
#include "tests/support/shapes.h"

namespace cutd::test {
namespace {

using ClusterStub = v1::ClusterService::Stub;
using ::testing::ElementsAre;

// Two triangles, joined by a light edge.
constexpr const char* kTwoTriangles = "a b 3\na c 3\nb c 3\nx y 3\nx z 3\ny z 3\nc x 0.5\n";

class ClusterCalls : public ::testing::Test {
 protected:
  struct Answer {
    v1::ClusteringSummary summary;
    v1::VertexGroups clusters;

    // Such as "a b|c".
    std::string Text() const {
      std::string text;
      int next = 0;
      for (const uint32_t size : clusters.sizes()) {
        for (uint32_t i = 0; i < size; ++i) text += clusters.vertices().names(next++) + " ";
        text.back() = '|';
      }
      return text.substr(0, text.size() - 1);
    }
  };

  void SetUp() override { ASSERT_OK(LoadText(channel_, "g", kTwoTriangles)); }

  // `fields` are those of the request beside the graph's name, in text format.
  template <class Method>
  auto Call(Method method, const std::string& fields, const std::string& graph = "g") {
    return Ask(*stub_, method, Proto("graph: '" + graph + "' " + fields));
  }

  template <class Method>
  Answer Cluster(Method method, const std::string& fields, const std::string& graph = "g") {
    Answer answer;
    const std::vector<v1::ClusteringResponse> parts = Call(method, fields, graph).value();
    for (const v1::ClusteringResponse& part : parts) {
      answer.summary.MergeFrom(part.summary());
      answer.clusters.MergeFrom(part.clusters());
    }
    EXPECT_EQ(answer.summary.cluster_count(), answer.clusters.sizes_size());
    return answer;
  }

  const Daemon daemon_;
  const ChannelHandle channel_ = Connect(daemon_);
  const std::unique_ptr<ClusterStub> stub_ = v1::ClusterService::NewStub(channel_);
};

TEST_F(ClusterCalls, GiveAGlobalCutWithWhatWasAskedFor) {
  const auto bare = Merged(Call(&ClusterStub::ComputeGlobalCut, "").value());
  EXPECT_EQ(bare.summary.value().exact(), "0.5");
  EXPECT_EQ(bare.summary.source_side_size(), 3);
  EXPECT_EQ(bare.chunk.ByteSizeLong(), 0);

  const auto within = Merged(Call(&ClusterStub::ComputeGlobalCut,
                                  "within { names: ['x', 'a', 'c', 'a'] } verify: true "
                                  "include_source_side: true include_cut_edges: true")
                                 .value());
  EXPECT_TRUE(within.summary.verified());
  EXPECT_EQ(within.summary.other_side_size(), 2);
  EXPECT_THAT(within.chunk.source_side().names(), ElementsAre("x"));
  EXPECT_THAT(within.chunk.cut_edges().heads().names(), ElementsAre("c"));
}

TEST_F(ClusterCalls, CutAndCheckSetsInTheRequestsOrder) {
  const std::string sets =
      "{ sizes: [3, 1, 0, 2] vertices { names: ['a','b','c', 'a', 'x','c'] } }";
  const auto cuts =
      Merged(Call(&ClusterStub::BatchComputeGlobalCuts, "include_source_sides: true sets " + sets)
                 .value());
  EXPECT_EQ(AmountsOf(cuts.chunk.values(), -1), (std::vector<Amount>{60, kInfinite, kInfinite, 5}));
  EXPECT_THAT(cuts.chunk.source_sides().sizes(), ElementsAre(1, 0, 0, 1));

  const auto report =
      Merged(Call(&ClusterStub::CheckClusters, "threshold: '0.5' clusters " + sets).value());
  EXPECT_EQ(report.summary.well_connected_count(), 1);
  EXPECT_THAT(report.chunk.sizes(), ElementsAre(3, 1, 0, 2));
  EXPECT_EQ(AmountsOf(report.chunk.cuts(), -1), (std::vector<Amount>{60, 0, 0, 5}));
  EXPECT_THAT(report.chunk.well_connected(), ElementsAre(true, false, false, false));
}

TEST_F(ClusterCalls, GiveEveryClustering) {
  const std::string triangles = "a b c|x y z";
  EXPECT_EQ(Cluster(&ClusterStub::FindWellConnectedClusters, "").Text(), triangles);
  EXPECT_EQ(Cluster(&ClusterStub::FindWellConnectedClusters, "min_size: 4").Text(), "");
  EXPECT_EQ(Cluster(&ClusterStub::FindWellConnectedClusters, "clusters {}").Text(), "");
  EXPECT_EQ(Cluster(&ClusterStub::FindEdgeConnectedComponents, "k { value: 0.51 }").Text(),
            triangles);
  EXPECT_EQ(Cluster(&ClusterStub::FindEdgeConnectedSubgraphs, "k { exact: '0.5' }").Text(),
            "a b c x y z");

  const Answer parts = Cluster(&ClusterStub::FindKCut, "k: 2");
  EXPECT_EQ(parts.Text(), triangles);
  EXPECT_EQ(parts.summary.cut_value().exact(), "0.5");
  EXPECT_EQ(parts.summary.stats().counters().ByteSizeLong(), 0);  // The tree was there.

  const Answer levels =
      Cluster(&ClusterStub::FindCutClusters, "alphas [{ value: 1 }, { value: 0.001 }]");
  EXPECT_EQ(levels.Text(), triangles + "|a b c x y z");
  EXPECT_EQ(levels.summary.levels(0).cluster_count(), 2);
  EXPECT_EQ(levels.summary.levels(1).alpha().exact(), "0.001");

  const Answer improved =
      Cluster(&ClusterStub::ImproveConductance, "set { names: ['a','b','c','y'] }");
  EXPECT_EQ(improved.Text(), "a b c");
  EXPECT_EQ(improved.summary.before().cut().exact(), "6.5");
  EXPECT_DOUBLE_EQ(improved.summary.after().conductance(), 0.5 / 18.5);
}

TEST_F(ClusterCalls, StreamALargeAnswerToAStockClient) {
  constexpr Vertex kSize = 600000;
  ASSERT_OK(LoadPacked(channel_, "path", Undirected(kSize, LatticeEdges(kSize, 1))));
  const Answer alone = Cluster(&ClusterStub::FindEdgeConnectedSubgraphs, "k { value: 2 }", "path");
  EXPECT_EQ(alone.clusters.vertices().names_size(), kSize);
  const auto half = Merged(
      Call(&ClusterStub::ComputeGlobalCut, "balanced: true include_source_side: true", "path")
          .value());
  EXPECT_EQ(half.chunk.source_side().names_size(), kSize / 2);
}

TEST_F(ClusterCalls, RefuseBadRequests) {
  using enum absl::StatusCode;
  EXPECT_TRUE(Fails(Call(&ClusterStub::ComputeGlobalCut, "", "h"), kNotFound));
  EXPECT_TRUE(
      Fails(Call(&ClusterStub::ComputeGlobalCut, "within {}"), kInvalidArgument, "two vertices"));
  EXPECT_TRUE(Fails(Call(&ClusterStub::ImproveConductance, "set { names: 'q' }"), kNotFound, "q"));
  EXPECT_TRUE(Fails(Call(&ClusterStub::BatchComputeGlobalCuts, "sets { sizes: 2 }"),
                    kInvalidArgument, "add up to 2"));
  EXPECT_TRUE(
      Fails(Call(&ClusterStub::CheckClusters, "threshold: 'half'"), kInvalidArgument, "log10"));
  EXPECT_TRUE(
      Fails(Call(&ClusterStub::FindWellConnectedClusters, "min_size: -1"), kInvalidArgument));
  EXPECT_TRUE(
      Fails(Call(&ClusterStub::FindEdgeConnectedComponents, ""), kInvalidArgument, "positive"));
  EXPECT_TRUE(Fails(Call(&ClusterStub::FindCutClusters, ""), kInvalidArgument, "alphas"));
  EXPECT_TRUE(Fails(Call(&ClusterStub::FindKCut, "k: 7"), kInvalidArgument, "6 vertices"));
  ASSERT_OK(LoadPacked(channel_, "d", Directed(2, {{0, 1, 1}})));
  EXPECT_TRUE(
      Fails(Call(&ClusterStub::FindKCut, "k: 2", "d"), kFailedPrecondition, "--undirected"));
}

}  // namespace
}  // namespace cutd::test
