#include "core/cluster/densest.h"

#include "core/base/parallel/for_each_task.h"
#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cluster/dense/shared_edges.h"

namespace cutd {
namespace {

using dense::SharedEdges;

// Finds each vertex's density, a round of pieces at a time.
template <class T>
class Decomposer {
 public:
  // Capacities lose their lowest `shift` bits.
  Decomposer(const Graph& graph, bool all, int shift, const Context& context)
      : graph_(graph), all_(all), shift_(shift), context_(context) {}

  // Each vertex's layer, or kNoVertex.
  absl::StatusOr<Array<Vertex>> Run(Counters& counters) {
    // A piece and its parts are held together.
    const size_t bytes = 2 * (sizeof(typename Piece::Half) + sizeof(T)) * graph_.arc_count() +
                         (96 + 4 * sizeof(T) + sizeof(Piece)) * graph_.vertex_count();
    CUTD_ASSIGN_OR_RETURN(const Reservation held, context_.Reserve(bytes, "dense subgraphs"));
    context_.StartStage("evening out densities", graph_.vertex_count());
    densities_.assign(graph_.vertex_count(), {0, 0});
    std::vector<Piece> round;
    round.push_back(WholeGraph());
    while (!round.empty()) {
      std::vector<std::vector<Piece>> parts(round.size());
      const auto divide = [&](size_t i, Counters& own) {
        parts[i] = Divide(std::move(round[i]), own);
        return absl::OkStatus();
      };
      CUTD_RETURN_IF_ERROR(ForEachTask(round.size(), divide, counters, context_));
      round.clear();
      for (std::vector<Piece>& some : Polled(parts)) {
        std::ranges::move(some, std::back_inserter(round));
      }
    }
    return RankDensities();
  }

 private:
  using Piece = SharedEdges<T>;

  struct Density {
    T capacity;
    Vertex size;  // 0 if the vertex was left out.
  };

  // The end with fewer neighbours starts with all of an edge, which is close to how peeling ends.
  Piece WholeGraph() const {
    const Vertex n = graph_.vertex_count();
    Piece piece{.vertices = CountingUp<Vertex>(n),
                .fixed = Array<T>(n, 0),
                .first = {graph_.first_arcs().begin(), graph_.first_arcs().end()},
                .arcs = Array<typename Piece::Half>(graph_.arc_count()),
                .capacities = Array<T>(graph_.arc_count())};
    graph_.WithCapacities([&](auto capacities) {
      for (Vertex v = 0; v < n; ++v) {
        for (Arc a = graph_.first_arc(v); a < graph_.first_arc(v + 1); ++a) {
          PollStop();
          const Vertex u = graph_.head(a);
          const T capacity = piece.capacities[a] = static_cast<T>(Amount{capacities[a]} >> shift_);
          const bool carries = std::pair(graph_.degree(v), v) < std::pair(graph_.degree(u), u);
          piece.arcs[a] = {u, graph_.twin(a), carries ? capacity * n : 0};
          piece.total += carries ? capacity : 0;
        }
      }
    });
    return piece;
  }

  std::vector<Piece> Divide(Piece piece, Counters& counters) {
    const Array<uint8_t> dense = EvenOut(piece, counters);
    if (std::ranges::count(dense, 0) == 0) {
      for (const Vertex v : Polled(piece.vertices)) densities_[v] = {piece.total, piece.size()};
      context_.Advance(piece.size());
      return {};
    }
    std::vector<Piece> parts;
    Array<Vertex> places(piece.size(), kNoVertex);
    Array<Arc> arc_places(piece.arcs.size());
    Array<Vertex> members;
    const auto take_members = [&] {
      parts.push_back(Extract(piece, members, dense, places, arc_places));
      members.clear();
    };
    for (Vertex v = 0; v < piece.size(); ++v) {
      PollStop();
      if (places[v] != kNoVertex || (!all_ && dense[v] == 0)) continue;
      AddComponent(piece, v, dense, places, members);
      if (!all_) continue;
      if (members.size() > 1) {
        take_members();
      } else {
        densities_[piece.vertices[members.pop_back()]] = {FixedAfterCut(piece, v, dense), 1};
        context_.Advance(1);
      }
    }
    if (!all_) take_members();
    return parts;
  }

  // Appends the vertices that `first` reaches on its side of the cut, and notes their places.
  static void AddComponent(const Piece& piece, Vertex first, const Array<uint8_t>& dense,
                           Array<Vertex>& places, Array<Vertex>& members) {
    size_t next = places[first] = members.size();
    for (members.push_back(first); next < members.size(); ++next) {
      PollStop();
      for (Arc a = piece.first[members[next]]; a < piece.first[members[next] + 1]; ++a) {
        const Vertex u = piece.arcs[a].head;
        if (places[u] != kNoVertex || dense[u] != dense[first]) continue;
        places[u] = members.size();
        members.push_back(u);
      }
    }
  }

  // The sparser end carries all of an edge that the cut crosses.
  static T FixedAfterCut(const Piece& piece, Vertex v, const Array<uint8_t>& dense) {
    T fixed = piece.fixed[v];
    for (Arc a = piece.first[v]; dense[v] == 0 && a < piece.first[v + 1]; ++a) {
      fixed += dense[piece.arcs[a].head] * piece.capacities[a];
    }
    return fixed;
  }

  // Any shares that add up are a right start, so they are rescaled roughly.
  static Piece Extract(const Piece& piece, const Array<Vertex>& members,
                       const Array<uint8_t>& dense, const Array<Vertex>& places,
                       Array<Arc>& arc_places) {
    const Vertex n = members.size();
    const double scale = 1.0 * n / piece.size();
    Piece part{.vertices = Array<Vertex>(n), .fixed = Array<T>(n), .first = Array<Arc>(n + 1)};
    Arc count = 0;
    for (Vertex i = 0; i < n; ++i) {
      PollStop();
      const Vertex v = members[i];
      part.vertices[i] = piece.vertices[v];
      part.total += part.fixed[i] = FixedAfterCut(piece, v, dense);
      part.first[i] = count;
      for (Arc a = piece.first[v]; a < piece.first[v + 1]; ++a) {
        arc_places[a] = count;
        count += dense[piece.arcs[a].head] == dense[v];
      }
    }
    part.first[n] = count;
    part.arcs.resize(count);
    part.capacities.resize(count);
    for (const Vertex v : Polled(members)) {
      for (Arc a = piece.first[v]; a < piece.first[v + 1]; ++a) {
        const auto [u, twin, share] = piece.arcs[a];
        if (u < v || dense[u] != dense[v]) continue;
        const T capacity = piece.capacities[a];
        const T whole = capacity * n;
        const T own = share == capacity * piece.size()
                          ? whole
                          : std::min(whole, static_cast<T>(static_cast<double>(share) * scale));
        const Arc forward = arc_places[a];
        const Arc backward = arc_places[twin];
        part.arcs[forward] = {places[u], backward, own};
        part.arcs[backward] = {places[v], forward, whole - own};
        part.total += part.capacities[forward] = part.capacities[backward] = capacity;
      }
    }
    return part;
  }

  Array<Vertex> RankDensities() const {
    const auto denser = [&](Vertex u, Vertex v) {
      return densities_[u].capacity * densities_[v].size >
             densities_[v].capacity * densities_[u].size;
    };
    Array<Vertex> order = CountingUp<Vertex>(graph_.vertex_count());
    EraseIf(order, [&](Vertex v) { return densities_[v].size == 0; });
    std::ranges::sort(order, Polling(denser));
    Array<Vertex> layer_of(graph_.vertex_count(), kNoVertex);
    for (Vertex i = 0, layer = 0; i < order.size(); ++i) {
      PollStop();
      layer_of[order[i]] = layer += i > 0 && denser(order[i - 1], order[i]);
    }
    return layer_of;
  }

  const Graph& graph_;
  const bool all_;
  const int shift_;
  const Context& context_;
  Array<Density> densities_;
};

// Fills in the layers and their capacities.
void ListLayers(const Graph& graph, const Array<Vertex>& layer_of, DenseLayers& result) {
  const VertexSets sets = GroupByLabel(layer_of);
  Array<size_t> order(sets.size());
  for (size_t i = 0; i < sets.size(); ++i) order[layer_of[sets[i][0]]] = i;
  for (const size_t i : order) {
    result.layers.clusters.Add(sets[i]);
    Amount capacity = 0;
    for (const Vertex v : Polled(sets[i])) {
      for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
        const Vertex u = graph.head(a);
        if (std::pair(layer_of[u], u) < std::pair(layer_of[v], v)) capacity += graph.capacity(a);
      }
    }
    result.capacities.push_back(capacity);
  }
}

}  // namespace

absl::StatusOr<DenseLayers> DensestSubgraphs(const Graph& graph, bool all, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<DenseLayers> {
    CUTD_RETURN_IF_ERROR(CheckFiniteAndClusterable(graph));
    const Vertex n = graph.vertex_count();
    DenseLayers result;
    if (n == 0) return result;
    CUTD_ASSIGN_OR_RETURN(result.layers, StartClustering(n, context));
    const Amount total = graph.total_capacity();
    int shift = 0;
    while (total >> shift > kInfinite / 8 / n) ++shift;
    Counters& counters = result.layers.counters;
    CUTD_ASSIGN_OR_RETURN(const Array<Vertex> layer_of,
                          total <= kLargest<int64_t> / 4 / n
                              ? Decomposer<int64_t>(graph, all, 0, context).Run(counters)
                              : Decomposer<Amount>(graph, all, shift, context).Run(counters));
    ListLayers(graph, layer_of, result);
    // Each vertex has fewer than n edges, and each edge loses less than 2^shift units.
    result.tolerance = ToDouble(graph.ToDecimal(((Amount{1} << shift) - 1) * n));
    return result;
  });
}

}  // namespace cutd
