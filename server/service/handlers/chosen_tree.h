// What the calls of CutTreeService share.
#pragma once

#include <string_view>

#include "core/cut/query/tree_or_flows.h"
#include "cutd/v1/tree.pb.h"
#include "server/service/stream.h"

namespace cutd::server {

// The tree that a request chose: the graph's shared one, or one that lives as long as the call.
struct ChosenTree {
  TreeHandle handle;
  std::string_view algorithm = kByCutTree;
  bool reused = false;
  bool repaired = false;

  const CutTree& tree() const { return handle->tree(); }
  void Report(const Call& call, v1::SolveStats& stats) const {
    call.Report(algorithm, reused ? Counters{} : tree().counters, stats);
  }
  void Summarize(const Call& call, v1::CutTreeSummary& summary) const;
};

// kInfinite if there is no edge.
Amount LightestWeight(const CutTree& tree);

absl::StatusOr<ChosenTree> ChooseTree(Call& call, ServedGraph& graph,
                                      const v1::CutTreeChoice& choice);

// The format that suits all of the tree's weights.
AmountFormat FormatOfWeights(const Graph& graph, const CutTree& tree);

struct PairColumns {
  std::span<const Vertex> sources;
  std::span<const Vertex> sinks;
};

absl::StatusOr<PairColumns> ReadPairColumns(Call& call, const v1::VertexPairs& pairs);

// Returns send(context), for an answer of `size` items that is worked out as it is sent. Only a
// large one waits for a thread.
template <class Send>
absl::Status SendAsWorkedOut(Call& call, uint64_t size, Send&& send) {
  constexpr uint64_t kLargestSmallAnswer = 10'000;
  return size <= kLargestSmallAnswer ? send(call.context()) : call.Run(Demand{.threads = 1}, send);
}

absl::Status ComputeConnectivity(Call& call, const v1::ComputeConnectivityRequest& request,
                                 Stream<v1::ComputeConnectivityResponse>& out);
absl::Status ComputeTreeCuts(Call& call, const v1::ComputeTreeCutsRequest& request,
                             Stream<v1::ComputeTreeCutsResponse>& out);

}  // namespace cutd::server
