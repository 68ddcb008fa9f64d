#include "core/cohesion/cohesive_blocks.h"

#include <algorithm>
#include <random>

#include "core/base/growing_list.h"
#include "core/cohesion/block_search.h"
#include "core/cohesion/sets.h"
#include "core/cohesion/sweep.h"
#include "core/cohesion/vertex_cut.h"
#include "core/graph/components.h"
#include "core/graph/subgraph.h"

namespace cutd {
namespace {

constexpr std::string_view kCohesionPurpose = "vertex-connected components";

Array<Vertex> OutsideOfCore(const Graph& graph, Vertex k) {
  Array<Vertex> degrees(graph.vertex_count());
  Array<Vertex> dropped;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    PollStop();
    degrees[v] = graph.degree(v);
    if (degrees[v] < k) dropped.push_back(v);
  }
  for (size_t i = 0; i < dropped.size(); ++i) {
    for (const Vertex u : Polled(Neighbours::Of(graph)[dropped[i]])) {
      if (degrees[u]-- == k) dropped.push_back(u);
    }
  }
  return dropped;
}

// Cuts a graph down to its components for one k.
class CohesionSplitter {
 public:
  CohesionSplitter(const Graph& graph, Vertex k, CohesiveBlocks& found, const Context& context)
      : graph_(graph), k_(k), found_(found), context_(context), reservation_(context.memory) {}

  absl::Status Run() {
    constexpr size_t kBytesPerVertex = Sweep::kBytesPerVertex + BlockForest::kBytesPerVertex;
    CUTD_RETURN_IF_ERROR(
        reservation_.GrowTo(graph_.vertex_count() * kBytesPerVertex, kCohesionPurpose));
    piece_ = CountingUp<Vertex>(graph_.vertex_count());
    CUTD_RETURN_IF_ERROR(Split(graph_));
    while (pending_.size() > 0) {
      const std::span<const Vertex> last = pending_[pending_.size() - 1];
      piece_.assign(last.begin(), last.end());
      pending_.vertices.resize(pending_.ends.pop_back() - piece_.size());
      CUTD_ASSIGN_OR_RETURN(const Graph subgraph, InducedSubgraph(graph_, piece_, context_));
      CUTD_RETURN_IF_ERROR(Split(subgraph));
    }
    SortSets(found_.blocks);
    return absl::OkStatus();
  }

 private:
  // `piece` is the subgraph of piece_.
  absl::Status Split(const Graph& piece) {
    VertexSets parts;
    if (k_ == 1) {
      CUTD_ASSIGN_OR_RETURN(parts, Components(piece, Joined::kByAnyEdge, {}, context_));
    } else {
      parts = SearchBlocks(piece, OutsideOfCore(piece, k_)).blocks;
    }
    if (k_ > 2 && parts.size() == 1 && parts[0].size() == piece_.size()) return SweepOnce(piece);
    for (size_t i = 0; i < parts.size(); ++i) {
      CUTD_RETURN_IF_ERROR(Keep(parts[i], {}, /*proven=*/k_ <= 2));
    }
    return absl::OkStatus();
  }

  absl::Status SweepOnce(const Graph& piece) {
    const Neighbours both = Neighbours::Of(piece);
    // A fixed start might lie at the end of a long chain of pieces, time after time.
    const Vertex first = piece.head(random_() % piece.arc_count());
    const Array<Vertex> seed = ChooseSeed(both, first, k_);
    Sweep sweep(both, both, k_, found_.counters);
    Array<Vertex> removed;
    absl::Status status;
    const auto split_off = [&] {
      const Separation& cut = sweep.fans().cut();
      removed.append(cut.inside);
      status = Keep(cut.inside, cut.separator, /*proven=*/false);
      sweep.fans().RemoveInside();
      return status.ok();
    };
    if (sweep.CheckSeed(seed, [&] { return split_off(), false; })) sweep.GrowFrom(seed, split_off);
    CUTD_RETURN_IF_ERROR(status);
    // Fans may have run through what was split off later.
    return Keep(Complement(removed, piece.vertex_count()), {}, /*proven=*/removed.empty());
  }

  // Takes the union of two sets of the piece's vertices.
  absl::Status Keep(std::span<const Vertex> some, std::span<const Vertex> more, bool proven) {
    if (some.size() + more.size() <= k_) return absl::OkStatus();
    set_.assign(some.begin(), some.end());
    set_.append(more);
    if (set_.size() < piece_.size() / 16) {
      std::ranges::sort(set_, Polling());
    } else {
      set_ = Complement(Complement(set_, piece_.size()), piece_.size());
    }
    ToParent(piece_, set_);
    return proven ? AddSet(found_.blocks, set_, found_.reservation)
                  : AddSet(pending_, set_, reservation_);
  }

  const Graph& graph_;
  const Vertex k_;
  CohesiveBlocks& found_;
  const Context& context_;
  Reservation reservation_;
  VertexSets pending_;
  Array<Vertex> piece_;
  Array<Vertex> set_;
  std::mt19937 random_;
};

// Measures the cohesion of the first block that lacks one, and adds that block's children.
absl::Status ExpandNextBlock(const Graph& graph, CohesiveBlocks& all, const Context& context) {
  const size_t block = all.cohesions.size();
  const Array<Vertex> members(all.blocks[block].begin(), all.blocks[block].end());
  const Vertex at_least = all.parents[block] < 0 ? 1 : all.cohesions[all.parents[block]] + 1;
  CUTD_ASSIGN_OR_RETURN(const Graph subgraph, InducedSubgraph(graph, members, context));
  CUTD_ASSIGN_OR_RETURN(const VertexCut cut, GlobalVertexCut(subgraph, context, at_least));
  CUTD_RETURN_IF_ERROR(Append(all.cohesions, cut.vertices.size(), all.reservation));
  CUTD_ASSIGN_OR_RETURN(CohesiveBlocks children,
                        VertexConnectedComponents(subgraph, cut.vertices.size() + 1, context));
  all.counters += cut.counters;
  all.counters += children.counters;
  ToParent(members, children.blocks.vertices);
  for (size_t i = 0; i < children.blocks.size(); ++i) {
    CUTD_RETURN_IF_ERROR(AddSet(all.blocks, children.blocks[i], all.reservation));
    CUTD_RETURN_IF_ERROR(Append(all.parents, block, all.reservation));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<CohesiveBlocks> VertexConnectedComponents(const Graph& graph, uint64_t k,
                                                         const Context& context) {
  if (k == 0) return InvalidArgument("k must be at least 1");
  CUTD_RETURN_IF_ERROR(CheckUndirectedFor(graph, kCohesionPurpose));
  return Stoppable(context, [&]() -> absl::StatusOr<CohesiveBlocks> {
    CohesiveBlocks found{.reservation = Reservation(context.memory)};
    if (k >= graph.vertex_count()) return found;
    CUTD_RETURN_IF_ERROR(CohesionSplitter(graph, k, found, context).Run());
    return found;
  });
}

absl::StatusOr<CohesiveBlocks> CohesionHierarchy(const Graph& graph, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<CohesiveBlocks> {
    CUTD_ASSIGN_OR_RETURN(CohesiveBlocks all, VertexConnectedComponents(graph, 1, context));
    CUTD_RETURN_IF_ERROR(MakeRoom(all.parents, all.blocks.size(), all.reservation));
    all.parents.assign(all.blocks.size(), -1);
    context.StartStage("splitting blocks", 0);
    for (; all.cohesions.size() < all.blocks.size(); context.Advance(1)) {
      CUTD_RETURN_IF_ERROR(ExpandNextBlock(graph, all, context.Part()));
    }
    return all;
  });
}

}  // namespace cutd
