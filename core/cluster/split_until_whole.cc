#include "core/cluster/split_until_whole.h"

#include <algorithm>
#include <optional>

#include "core/base/parallel/mutex.h"
#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/graph/for_each_set.h"
#include "core/graph/subgraph.h"

namespace cutd {
namespace {

// For a piece's vertices, its parts, and the rule's arrays by vertex.
constexpr size_t kSplitBytesPerVertex = 96;

class PieceSplitter {
 public:
  PieceSplitter(const Graph& graph, PartSizes sizes, SplitRule rule, const Context& context)
      : graph_(graph), sizes_(sizes), rule_(rule), context_(context) {}

  absl::Status Follow(std::span<const Vertex> set, Counters& counters) {
    CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                          context_.Reserve(set.size() * kSplitBytesPerVertex, "a cluster"));
    Array<Vertex> members(set.begin(), set.end());  // The piece, as vertices of the graph,
    Array<Vertex> kept = members;                   // and as vertices of the last piece.
    std::optional<Graph> subgraph;
    int64_t memo = 0;
    for (const Graph* piece = &graph_; members.size() >= sizes_.least;) {
      if (kept.size() < piece->vertex_count()) {
        CUTD_ASSIGN_OR_RETURN(subgraph, InducedSubgraph(*piece, kept, context_));
        piece = &*subgraph;
      }
      CUTD_ASSIGN_OR_RETURN(VertexSets parts, rule_(*piece, memo, counters, context_.Part()));
      assert(parts.vertices.size() <= members.size());
      if (parts.size() == 0) break;
      const size_t largest = parts.IndexOfLargest();
      if (parts[largest].size() == members.size()) {
        const Lock lock(mutex_);
        whole_.Add(members);
        break;
      }
      kept.assign(parts[largest].begin(), parts[largest].end());
      ToParent(members, parts.vertices);
      context_.Advance(members.size() - kept.size() - DeferAllBut(largest, parts));
      members.assign(parts[largest].begin(), parts[largest].end());
    }
    context_.Advance(members.size());
    return absl::OkStatus();
  }

  VertexSets TakeDeferred() {
    const Lock lock(mutex_);
    return std::exchange(deferred_, {});
  }
  VertexSets TakeWhole() {
    const Lock lock(mutex_);
    return std::exchange(whole_, {});
  }

 private:
  // Returns how many vertices now wait.
  size_t DeferAllBut(size_t largest, const VertexSets& parts) {
    const Lock lock(mutex_);
    const size_t before = deferred_.vertices.size();
    for (size_t i = 0; i < parts.size(); ++i) {
      PollStop();
      if (i == largest || parts[i].size() < sizes_.least) continue;
      (parts[i].size() <= sizes_.surely_whole ? whole_ : deferred_).Add(parts[i]);
    }
    return deferred_.vertices.size() - before;
  }

  const Graph& graph_;
  const PartSizes sizes_;
  const SplitRule rule_;
  const Context& context_;
  Mutex mutex_;
  // The order of these depends on the threads.
  VertexSets deferred_ ABSL_GUARDED_BY(mutex_);
  VertexSets whole_ ABSL_GUARDED_BY(mutex_);
};

VertexSets ByFirstVertex(const VertexSets& sets) {
  VertexSets sorted;
  for (const size_t i : OrderByFirstVertex(sets)) sorted.Add(sets[i]);
  return sorted;
}

}  // namespace

absl::StatusOr<Clustering> SplitUntilWhole(const Graph& graph, VertexSets sets, PartSizes sizes,
                                           SplitRule rule, const Context& context) {
  CUTD_ASSIGN_OR_RETURN(Clustering result, StartClustering(sets.vertices.size(), context));
  PieceSplitter splitter(graph, sizes, rule, context);
  const auto follow = [&](size_t i, Counters& own) { return splitter.Follow(sets[i], own); };
  for (; sets.size() > 0; sets = splitter.TakeDeferred()) {
    CUTD_RETURN_IF_ERROR(ForEachSet(sets, follow, result.counters, context));
  }
  result.clusters = ByFirstVertex(splitter.TakeWhole());
  return result;
}

}  // namespace cutd
