#include "core/cluster/peel/pockets.h"

#include <algorithm>
#include <tuple>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cluster/edge_connected.h"
#include "core/cut/global/balanced_cut.h"
#include "core/graph/components.h"
#include "core/graph/make_graph.h"
#include "core/graph/subgraph.h"

namespace cutd {
namespace {

// For a pocket's best cut in the heap, and the arrays by vertex.
constexpr size_t kPocketBytesPerVertex = 256;

// A pocket's lightest cut with the largest side.
struct PocketCut {
  Amount capacity;
  Array<Vertex> side;
  Array<Vertex> rest;  // Of the pocket, sorted.

  // The heap's order: the cut to make first is the greatest.
  bool operator<(const PocketCut& other) const {
    return std::tuple(other.capacity, side.size(), other.side[0]) <
           std::tuple(capacity, other.side.size(), side[0]);
  }
};

class PocketPeeler {
 public:
  PocketPeeler(const Graph& piece, Amount level, const WellConnectedRules& rules,
               Counters& counters, const Context& context)
      : piece_(piece),
        level_(level),
        counters_(counters),
        context_(context),
        remainder_(piece, rules),
        places_(piece.vertex_count(), kNoVertex) {}

  absl::StatusOr<VertexSets> Run(const VertexSets& pockets) {
    CUTD_RETURN_IF_ERROR(AddPockets(pockets));
    // While no pocket passes the half, the larger side is the more balanced.
    const size_t least_size = 2 * pockets[pockets.IndexOfLargest()].size();
    while (!heap_.empty() && heap_.front().capacity <= remainder_.heaviest_weak_cut() &&
           remainder_.size() >= least_size) {
      std::pop_heap(heap_.begin(), heap_.end());
      const PocketCut cut = std::move(heap_.back());
      heap_.pop_back();
      remainder_.CutOff(cut.side);
      if (remainder_.needs_pruning()) break;
      CUTD_RETURN_IF_ERROR(AddRest(cut.rest));
    }
    return remainder_.Parts();
  }

 private:
  // What is left of a pocket may have fallen apart.
  absl::Status AddRest(std::span<const Vertex> rest) {
    if (rest.empty()) return absl::OkStatus();
    CUTD_ASSIGN_OR_RETURN(const Graph subgraph, InducedSubgraph(piece_, rest, context_));
    CUTD_ASSIGN_OR_RETURN(VertexSets pockets,
                          Components(subgraph, Joined::kByCapacity, {}, context_));
    ToParent(rest, pockets.vertices);
    return AddPockets(pockets);
  }

  absl::Status AddPockets(const VertexSets& pockets) {
    for (size_t i = 0; i < pockets.size(); ++i) {
      PollStop();
      CUTD_ASSIGN_OR_RETURN(PocketCut cut, Solve(pockets[i]));
      if (cut.capacity > level_) continue;
      heap_.push_back(std::move(cut));
      std::push_heap(heap_.begin(), heap_.end());
    }
    return absl::OkStatus();
  }

  absl::StatusOr<PocketCut> Solve(std::span<const Vertex> pocket) {
    if (pocket.size() == 1) return PocketCut{remainder_.degree(pocket[0]), {pocket[0]}, {}};
    CUTD_ASSIGN_OR_RETURN(const Graph graph, WithCoreAsLastVertex(pocket));
    const Amount bound = std::min(level_ + 1, graph.infinity());
    CUTD_ASSIGN_OR_RETURN(CutSide cut, LightestCut(graph, bound, counters_, context_));
    if (cut.capacity == bound) return PocketCut{kInfinite, {}, {}};
    CUTD_RETURN_IF_ERROR(WidenAwayFrom(pocket.size(), graph, cut, counters_, context_));
    Array<Vertex> rest = Complement(cut.vertices, pocket.size());
    ToParent(pocket, cut.vertices);
    ToParent(pocket, rest);
    return PocketCut{cut.capacity, std::move(cut.vertices), std::move(rest)};
  }

  absl::StatusOr<Graph> WithCoreAsLastVertex(std::span<const Vertex> pocket) {
    const Vertex core = pocket.size();
    size_t arcs = 0;
    for (Vertex i = 0; i < core; ++i) {
      PollStop();
      places_[pocket[i]] = i;
      arcs += piece_.degree(pocket[i]);
    }
    CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                          context_.Reserve(arcs * sizeof(Edge), "a cluster's cuts"));
    Array<Edge> edges;
    edges.reserve(arcs);
    for (Vertex i = 0; i < core; ++i) {
      for (Arc a = piece_.first_arc(pocket[i]); a < piece_.first_arc(pocket[i] + 1); ++a) {
        PollStop();
        const Vertex place = std::min(places_[piece_.head(a)], core);
        if (place < i || !remainder_.has(piece_.head(a)) || piece_.capacity(a) == 0) continue;
        edges.push_back({i, place, piece_.Reported(piece_.capacity(a))});
      }
    }
    return MakeGraph({.names = VertexNames(core + 1)}, edges, context_);
  }

  const Graph& piece_;
  const Amount level_;
  Counters& counters_;
  const Context& context_;
  Remainder remainder_;
  Array<Vertex> places_;  // Within the vertex's pocket, or kNoVertex in the core.
  std::vector<PocketCut> heap_;
};

// Falling levels to try. A high one allows many cuts, and a low one leaves small pockets.
std::vector<Amount> CoreLevels(const Graph& piece, Amount minimum_cut, Amount weak) {
  Array<Amount> degrees = WeightedDegrees(piece);
  std::vector<Amount> levels;
  for (size_t rank = degrees.size() / 4; rank > 0; rank /= 8) {
    std::ranges::nth_element(degrees, degrees.begin() + rank, Polling());
    levels.push_back(std::min(degrees[rank], weak));
    degrees.resize(rank);
  }
  levels.push_back(minimum_cut);
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  return levels;
}

}  // namespace

absl::StatusOr<VertexSets> PeelPockets(const Graph& piece, Amount minimum_cut,
                                       const WellConnectedRules& rules, Counters& counters,
                                       const Context& context) {
  const size_t n = piece.vertex_count();
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                        context.Reserve(n * kPocketBytesPerVertex, "a cluster's cuts"));
  const Amount weak = HeaviestWeakCutIn(piece, n, rules.threshold);
  for (const Amount level : CoreLevels(piece, minimum_cut, weak)) {
    CUTD_ASSIGN_OR_RETURN(const Clustering cores,
                          LargeEdgeConnectedSubgraphs(piece, level + 1, n / 16 + 2, context));
    counters += cores.counters;
    if (cores.clusters.size() == 0) continue;
    const std::span<const Vertex> core = cores.clusters[cores.clusters.IndexOfLargest()];
    CUTD_ASSIGN_OR_RETURN(const VertexSets pockets,
                          Components(piece, Joined::kByCapacity, core, context));
    // A pocket may cost the square of its size.
    const size_t largest = pockets[pockets.IndexOfLargest()].size();
    if (2 * largest > n || (level > minimum_cut && largest * largest > 64 * n)) continue;
    return PocketPeeler(piece, level, rules, counters, context).Run(pockets);
  }
  return VertexSets();
}

}  // namespace cutd
