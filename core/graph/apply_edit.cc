#include "core/graph/apply_edit.h"

#include <algorithm>

#include "core/base/status.h"
#include "core/graph/build_graph.h"
#include "core/graph/name_table.h"
#include "core/graph/scale.h"
#include "core/graph/splice.h"

namespace cutd {
namespace {

// Nothing unless it is infinite, or a whole number of units of at most kLargestTotal.
std::optional<Amount> WholeUnits(Decimal number, int exponent) {
  if (number.infinite() || number.units == 0) return number.units;
  const int digits = number.exponent - exponent;
  if (digits < 0 || digits >= std::ssize(kPowersOfTen)) return std::nullopt;
  if (number.units > kLargestTotal / kPowersOfTen[digits]) return std::nullopt;
  return number.units * kPowersOfTen[digits];
}

constexpr auto kEndsOf = [](const auto& edge) { return uint64_t{edge.tail} << 32 | edge.head; };

// The reported capacity, or kNoEdge.
Amount CapacityBetween(const Graph& graph, Vertex tail, Vertex head) {
  if (tail >= graph.vertex_count()) return kNoEdge;
  const std::optional<Arc> arc = graph.FindArc(tail, head);
  return arc && graph.is_edge(*arc) ? graph.Reported(graph.capacity(*arc)) : kNoEdge;
}

// What decides how the capacities are stored.
struct EdgeTotals {
  Amount finite = 0;
  size_t infinite_count = 0;
  size_t count = 0;

  void Add(Amount capacity, int sign) {
    if (capacity == kNoEdge) return;
    count += sign;
    if (capacity == kInfinite) {
      infinite_count += sign;
    } else {
      finite += sign * capacity;
    }
  }
};

class EditApplier {
 public:
  EditApplier(const Graph& graph, const Edit& edit, const Context& context)
      : graph_(graph),
        edit_(edit),
        context_(context),
        changes_{.added_vertices = static_cast<Vertex>(edit.name_ends.size()),
                 .reservation = Reservation(context.memory)} {}

  absl::StatusOr<EditedGraph> Apply() && {
    CUTD_RETURN_IF_ERROR(Renumber());
    Graph::Parts parts{.directed = graph_.directed(),
                       .exponent = graph_.exponent(),
                       .reservation = Reservation(context_.memory)};
    CUTD_ASSIGN_OR_RETURN(parts.names, NewNames(parts.reservation));
    CUTD_RETURN_IF_ERROR(ListNewEdges());
    CUTD_ASSIGN_OR_RETURN(const bool spliced, TrySplicing(parts));
    BuildReport report;
    CUTD_ASSIGN_OR_RETURN(
        Graph edited, spliced ? Graph(std::move(parts)) : Rebuild(std::move(parts.names), report));
    CUTD_RETURN_IF_ERROR(ListChanges(edited));
    return EditedGraph{std::move(edited), std::move(changes_), report.rounded};
  }

 private:
  Vertex old_count() const { return graph_.vertex_count(); }
  Vertex new_count() const {
    return old_count() + changes_.added_vertices - edit_.removed_vertices.size();
  }
  Vertex NewIndex(Vertex v) const {
    return changes_.new_indices.empty() ? v : changes_.new_indices[v];
  }

  absl::Status Renumber() {
    if (edit_.removed_vertices.empty()) return absl::OkStatus();
    const size_t count = old_count() + changes_.added_vertices;
    CUTD_RETURN_IF_ERROR(
        changes_.reservation.GrowTo(count * sizeof(Vertex) + graph_.names().bytes(), "the edit"));
    changes_.old_names = graph_.names();
    Array<Vertex>& indices = changes_.new_indices = CountingUp<Vertex>(count);
    for (const Vertex v : Polled(edit_.removed_vertices)) indices[v] = kNoVertex;
    Vertex gap = 0;
    for (Vertex v = new_count(); v < count; ++v) {
      if (indices[v] == kNoVertex) continue;
      while (indices[gap] != kNoVertex) ++gap;
      indices[v] = gap++;
    }
    return absl::OkStatus();
  }

  absl::StatusOr<VertexNames> NewNames(Reservation& reservation) const {
    if (changes_.added_vertices == 0 && edit_.removed_vertices.empty()) {
      CUTD_RETURN_IF_ERROR(reservation.GrowTo(graph_.names().bytes(), "vertex names"));
      return graph_.names();
    }
    CUTD_ASSIGN_OR_RETURN(const Reservation scratch,
                          context_.Reserve(new_count() * sizeof(Vertex), "vertex names"));
    NameTable table(context_);
    Array<NameTable::Key> keys(new_count());
    std::string name;
    for (Vertex v = 0; v < old_count() + changes_.added_vertices; ++v, name.clear()) {
      PollStop();
      if (NewIndex(v) == kNoVertex) continue;
      if (v < old_count()) graph_.names().AppendName(v, name);
      if (v >= old_count()) name = edit_.added_name(v - old_count());
      CUTD_ASSIGN_OR_RETURN(keys[NewIndex(v)], table.KeyOf(name));
    }
    EdgeList none(context_);
    CUTD_ASSIGN_OR_RETURN(VertexNames names, std::move(table).Number(keys, none));
    CUTD_RETURN_IF_ERROR(reservation.GrowTo(names.bytes(), "vertex names"));
    return names;
  }

  // Calls visit(tail, head, reported capacity) once for each edge at a vertex that is `picked`.
  template <class Picked, class Visit>
  void ForEachEdgeAt(Picked picked, Visit visit) const {
    if (changes_.new_indices.empty()) return;
    const auto visit_arc = [&](Vertex tail, Vertex head, Arc a) {
      if (graph_.directed() ? graph_.is_edge(a) : tail < head) {
        visit(tail, head, graph_.Reported(graph_.capacity(a)));
      }
    };
    for (Vertex v = 0; v < old_count(); ++v) {
      if (!picked(v)) continue;
      for (Arc a = graph_.first_arc(v); a < graph_.first_arc(v + 1); ++a) {
        PollStop();
        visit_arc(v, graph_.head(a), a);
        if (!picked(graph_.head(a))) visit_arc(graph_.head(a), v, graph_.twin(a));
      }
    }
  }

  // Lists what differs between the versions, index for index. A vertex that moves loses its edges
  // at its old index and gains them at the new one.
  absl::Status ListNewEdges() {
    const auto leaves = [&](Vertex v) { return NewIndex(v) != v; };
    size_t count = edit_.edges.size();
    ForEachEdgeAt(leaves, [&](Vertex, Vertex, Amount) { count += 2; });
    // The list, and either the buffer that sorts it or the arcs that are made of it.
    const size_t bytes_each = sizeof(EdgeEdit) + 2 * sizeof(ArcChange);
    CUTD_ASSIGN_OR_RETURN(scratch_, context_.Reserve(count * bytes_each, "the edit"));
    edges_.reserve(count);
    const auto add_renumbered = [&](EdgeEdit edge) {
      edge.tail = NewIndex(edge.tail);
      edge.head = NewIndex(edge.head);
      if (!graph_.directed() && edge.tail > edge.head) std::swap(edge.tail, edge.head);
      if (edge.tail != kNoVertex && edge.head != kNoVertex) edges_.push_back(edge);
    };
    // Of the entries for one edge, the earliest stays.
    for (const EdgeEdit& edge : Polled(edit_.edges)) add_renumbered(edge);
    ForEachEdgeAt(leaves, [&](Vertex tail, Vertex head, Amount capacity) {
      add_renumbered({tail, head, false, graph_.exponent(), capacity});
    });
    ForEachEdgeAt(leaves, [&](Vertex tail, Vertex head, Amount) {
      edges_.push_back({tail, head, true, 0, 0});
    });
    std::ranges::stable_sort(edges_, Polling(), kEndsOf);
    edges_.erase(std::ranges::unique(edges_, {}, kEndsOf).begin(), edges_.end());
    return absl::OkStatus();
  }

  const EdgeEdit* FindIn(std::span<const EdgeEdit> sorted, Ends ends) const {
    const auto found = std::ranges::lower_bound(sorted, kEndsOf(ends), {}, kEndsOf);
    return found != sorted.end() && kEndsOf(*found) == kEndsOf(ends) ? &*found : nullptr;
  }

  // Nothing if the new capacities do not fit the graph's unit.
  std::optional<EdgeTotals> NewTotals() const {
    EdgeTotals totals{.finite = graph_.infinity() - 1, .count = graph_.edge_count()};
    if (graph_.has_infinite_edges()) {
      totals.infinite_count = graph_.WithCapacities([&](auto stored) {
        return std::ranges::count(stored, graph_.infinity()) / (graph_.directed() ? 1 : 2);
      });
    }
    for (const EdgeEdit& edge : Polled(edges_)) {
      const std::optional<Amount> units = WholeUnits(edge.capacity(), graph_.exponent());
      if (!units) return std::nullopt;
      totals.Add(CapacityBetween(graph_, edge.tail, edge.head), -1);
      totals.Add(edge.removed ? kNoEdge : *units, 1);
      if (totals.finite > kLargestTotal) return std::nullopt;
    }
    if (totals.finite >= kLargestTotal / (totals.infinite_count + 1)) return std::nullopt;
    return totals;
  }

  Array<ArcChange> ListArcs(Amount infinity) const {
    const auto after = [&](const EdgeEdit& edge) {
      return edge.removed ? kNoEdge : *WholeUnits(edge.capacity(), graph_.exponent());
    };
    Array<ArcChange> arcs;
    arcs.reserve(2 * edges_.size());
    for (const EdgeEdit& edge : Polled(edges_)) {
      const Amount there = after(edge);
      Amount back = there;
      const EdgeEdit* opposite = nullptr;
      if (graph_.directed()) {
        opposite = FindIn(edges_, {edge.head, edge.tail});
        back = opposite ? after(*opposite) : CapacityBetween(graph_, edge.head, edge.tail);
      }
      const bool goes = there == kNoEdge && back == kNoEdge;
      arcs.push_back({edge.tail, edge.head, goes, std::min(there, infinity)});
      if (!opposite) arcs.push_back({edge.head, edge.tail, goes, std::min(back, infinity)});
    }
    std::ranges::sort(arcs, Polling(), kEndsOf);
    return arcs;
  }

  // Whether the graph's type still upholds the rules of Capacity. It errs towards no.
  bool TypeFits(const EdgeTotals& totals, std::span<const ArcChange> arcs) const {
    const Amount infinity = totals.finite + 1;
    const size_t width = graph_.WithCapacities([](auto stored) { return sizeof stored[0]; });
    if (width == sizeof(Amount)) return true;
    if (width == sizeof(int64_t)) {
      return 4 * (totals.finite + infinity * totals.infinite_count) <= kLargest<int64_t>;
    }
    constexpr Amount kHalf = kLargest<int32_t> / 2;
    const auto fits = [](const ArcChange& arc) { return arc.capacity <= kHalf; };
    return (totals.infinite_count == 0 || infinity <= kHalf) && std::ranges::all_of(arcs, fits);
  }

  absl::StatusOr<bool> TrySplicing(Graph::Parts& parts) const {
    const std::optional<EdgeTotals> totals = NewTotals();
    if (!totals) return false;
    if (totals->count > kMostEdges) {
      return ResourceExhausted("the graph would have more than {} edges", kMostEdges);
    }
    const Array<ArcChange> arcs = ListArcs(totals->finite + 1);
    if (!TypeFits(*totals, arcs)) return false;
    parts.edge_count = totals->count;
    parts.finite_capacity = totals->finite;
    parts.has_infinite_edges = totals->infinite_count > 0;
    CUTD_RETURN_IF_ERROR(Splice(graph_, arcs, parts, context_));
    return true;
  }

  absl::StatusOr<Graph> Rebuild(VertexNames names, BuildReport& report) const {
    EdgeList list(context_);
    absl::Status status;
    const auto add = [&](Ends ends, Decimal capacity) {
      PollStop();
      if (status.ok()) status = list.Add(ends, capacity.infinite() ? Decimal{kInfinite} : capacity);
    };
    const EdgeEdit* next = edges_.begin();
    graph_.ForEachEdge([&](Edge edge) {
      while (next != edges_.end() && kEndsOf(*next) < kEndsOf(edge)) ++next;
      if (next != edges_.end() && kEndsOf(*next) == kEndsOf(edge)) return;
      add({edge.tail, edge.head}, graph_.ToDecimal(edge.amount));
    });
    for (const EdgeEdit& edge : edges_) {
      if (!edge.removed) add({edge.tail, edge.head}, edge.capacity());
    }
    CUTD_RETURN_IF_ERROR(status);
    return BuildGraph(std::move(names), std::move(list), {.directed = graph_.directed()}, context_,
                      report);
  }

  absl::Status ListChanges(const Graph& edited) {
    const std::optional<Amount> infinity =
        WholeUnits(graph_.ToDecimal(graph_.infinity()), edited.exponent());
    changes_.factor = infinity ? *infinity / graph_.infinity() : 0;
    if (changes_.factor == 0) return absl::OkStatus();
    const auto is_removed = [&](Vertex v) { return NewIndex(v) == kNoVertex; };
    size_t count = edit_.edges.size();
    ForEachEdgeAt(is_removed, [&](Vertex, Vertex, Amount) { ++count; });
    CUTD_RETURN_IF_ERROR(changes_.reservation.GrowTo(
        changes_.reservation.bytes() + count * sizeof(CapacityChange), "the edit"));
    changes_.edges.reserve(count);
    const auto add = [&](Vertex tail, Vertex head, Amount before, Amount after) {
      before = before == kInfinite ? before : std::max<Amount>(before, 0) * changes_.factor;
      after = std::max<Amount>(after, 0);
      if (before != after) changes_.edges.push_back({tail, head, before, after});
    };
    for (const auto& [tail, head, removed, exponent, units] : Polled(edit_.edges)) {
      if (is_removed(tail) || is_removed(head)) continue;
      add(tail, head, CapacityBetween(graph_, tail, head),
          CapacityBetween(edited, NewIndex(tail), NewIndex(head)));
    }
    ForEachEdgeAt(is_removed,
                  [&](Vertex tail, Vertex head, Amount was) { add(tail, head, was, 0); });
    return absl::OkStatus();
  }

  const Graph& graph_;
  const Edit& edit_;
  const Context& context_;
  GraphChanges changes_;
  Reservation scratch_;
  Array<EdgeEdit> edges_;  // Sorted, by the new indices.
};

}  // namespace

absl::StatusOr<EditedGraph> ApplyEdit(const Graph& graph, const Edit& edit,
                                      const Context& context) {
  return Stoppable(context, [&] { return EditApplier(graph, edit, context).Apply(); });
}

}  // namespace cutd
