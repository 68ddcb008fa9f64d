#include "core/graph/splice.h"

#include <algorithm>
#include <bit>

#include "core/base/status.h"

namespace cutd {
namespace {

// Where a change falls among the old arcs, and what it does there.
struct Seam {
  Arc place;  // The arc itself, or else the one before which it belongs.
  bool was_there;
  Arc shift;  // How far the old arcs that follow it move, modulo 2^32.

  Arc next() const { return place + was_there; }
};

Array<Seam> FindSeams(const Graph& graph, std::span<const ArcChange> changes) {
  Array<Seam> seams;
  seams.reserve(changes.size());
  Arc shift = 0;
  for (const ArcChange& change : Polled(changes)) {
    Seam seam{graph.arc_count(), false, 0};
    if (change.tail < graph.vertex_count()) {
      const auto near =
          graph.heads().subspan(graph.first_arc(change.tail), graph.degree(change.tail));
      const auto found = std::ranges::lower_bound(near, change.head);
      seam.place = graph.first_arc(change.tail) + (found - near.begin());
      seam.was_there = found != near.end() && *found == change.head;
    }
    seam.shift = shift += Arc{!change.goes} - Arc{seam.was_there};
    seams.push_back(seam);
  }
  return seams;
}

// The new place of each old arc that has not changed.
class ArcPlaces {
 public:
  static size_t BlockCount(size_t changes) {
    return 4096 + std::min<size_t>(128 * changes, 1 << 18) + 4 * changes;
  }

  ArcPlaces(std::span<const Seam> seams, Arc arc_count)
      : seams_(seams),
        bits_(std::bit_width(arc_count / BlockCount(seams.size()))),
        shifts_((arc_count >> bits_) + size_t{1}) {
    Arc shift = 0;
    size_t next = 0;
    for (uint64_t block = 0; block < shifts_.size(); ++block) {
      PollStop();
      bool mixed = false;
      for (; next < seams.size() && seams[next].next() >> bits_ == block; ++next) {
        mixed |= std::exchange(shift, seams[next].shift) != seams[next].shift;
      }
      shifts_[block] = mixed ? kMixed : shift;
    }
  }

  void Translate(std::span<const Arc> arcs, Arc* out) const {
    const Arc* const shifts = shifts_.data();
    const int bits = bits_;
    for (const Arc a : arcs) {
      const Arc shift = shifts[uint64_t{a} >> bits];
      *out++ = a + (shift == kMixed ? Search(a) : shift);
    }
  }

 private:
  static constexpr Arc kMixed = Arc{1} << 31;  // A true shift of this size is merely searched for.

  [[gnu::noinline]] Arc Search(Arc a) const {
    const auto after = std::ranges::upper_bound(seams_, a, {}, &Seam::next);
    return after == seams_.begin() ? 0 : after[-1].shift;
  }

  const std::span<const Seam> seams_;
  const int bits_;
  Array<Arc> shifts_;  // By block.
};

// Calls copy(from, count, to) for the runs of unchanged arcs, in pieces that are quick to copy.
template <class Copy>
void ForEachRun(std::span<const Seam> seams, Arc arc_count, Copy copy) {
  constexpr Arc kLongestPiece = 1 << 16;
  Arc from = 0;
  Arc shift = 0;
  for (size_t i = 0;; from = seams[i].next(), shift = seams[i++].shift) {
    for (const Arc end = i < seams.size() ? seams[i].place : arc_count; from < end;) {
      PollStop();
      const Arc count = std::min(end - from, kLongestPiece);
      copy(from, count, from + shift);
      from += count;
    }
    if (i == seams.size()) return;
  }
}

void ShiftFirstArcs(const Graph& graph, std::span<const ArcChange> changes,
                    std::span<const Seam> seams, Graph::Parts& parts) {
  const size_t count = parts.names.size() + size_t{1};
  const std::span<const Arc> old = graph.first_arcs();
  parts.first_arcs.reserve(count);
  parts.first_arcs.append(old.first(std::min(count, old.size())));
  parts.first_arcs.resize(count, graph.arc_count());
  for (size_t i = 0; i < changes.size(); ++i) {
    PollStop();
    const size_t end = i + 1 < changes.size() ? changes[i + 1].tail + size_t{1} : count;
    const Arc shift = seams[i].shift;
    Arc* const first_arcs = parts.first_arcs.data();
    for (size_t v = changes[i].tail + 1; v < std::min(end, count); ++v) first_arcs[v] += shift;
  }
}

Arc NewPlace(const Seam& seam) { return seam.next() + seam.shift - 1; }

void SpliceArcs(const Graph& graph, std::span<const ArcChange> changes, std::span<const Seam> seams,
                const ArcPlaces& places, Graph::Parts& parts) {
  parts.heads.resize(parts.first_arcs.back());
  parts.twins.resize(parts.first_arcs.back());
  const bool shifted = std::ranges::any_of(seams, &Seam::shift);
  ForEachRun(seams, graph.arc_count(), [&](Arc from, Arc count, Arc to) {
    std::copy_n(&graph.heads()[from], count, &parts.heads[to]);
    if (shifted) return places.Translate(graph.twins().subspan(from, count), &parts.twins[to]);
    std::copy_n(&graph.twins()[from], count, &parts.twins[to]);
  });
  for (size_t i = 0; i < changes.size(); ++i) {
    if (!changes[i].goes) parts.heads[NewPlace(seams[i])] = changes[i].head;
  }
  for (size_t i = 0; i < changes.size(); ++i) {
    PollStop();
    const auto [tail, head, goes, capacity] = changes[i];
    if (goes) continue;
    const Vertex* const heads = parts.heads.data();
    parts.twins[NewPlace(seams[i])] =
        std::lower_bound(heads + parts.first_arcs[head], heads + parts.first_arcs[head + 1], tail) -
        heads;
  }
}

template <Capacity C>
void SpliceCapacities(const Graph& graph, std::span<const C> old,
                      std::span<const ArcChange> changes, std::span<const Seam> seams,
                      Graph::Parts& parts) {
  Array<C>& capacities = parts.capacities.emplace<Array<C>>(parts.heads.size());
  const auto was_infinite = static_cast<C>(graph.infinity());
  const auto infinity = static_cast<C>(parts.finite_capacity + 1);
  ForEachRun(seams, graph.arc_count(), [&](Arc from, Arc count, Arc to) {
    C* const copied = &capacities[to];
    std::copy_n(&old[from], count, copied);
    if (graph.has_infinite_edges()) std::replace(copied, copied + count, was_infinite, infinity);
  });
  for (size_t i = 0; i < changes.size(); ++i) {
    if (!changes[i].goes) capacities[NewPlace(seams[i])] = std::max<Amount>(changes[i].capacity, 0);
  }
}

void SpliceZeroEdges(const Graph& graph, std::span<const ArcChange> changes,
                     std::span<const Seam> seams, const ArcPlaces& places, Graph::Parts& parts) {
  const std::span<const Arc> old = graph.parts().zero_edges;
  size_t next = 0;
  const auto keep_before = [&](Arc end) {
    for (; next < old.size() && old[next] < end; ++next) {
      PollStop();
      places.Translate(old.subspan(next, 1), &parts.zero_edges.emplace_back());
    }
  };
  for (size_t i = 0; i < changes.size(); ++i) {
    keep_before(seams[i].place);
    next += seams[i].was_there && next < old.size() && old[next] == seams[i].place;
    if (changes[i].capacity == 0) parts.zero_edges.push_back(NewPlace(seams[i]));
  }
  keep_before(graph.arc_count());
  parts.zero_edges.shrink_to_fit();
}

}  // namespace

absl::Status Splice(const Graph& graph, std::span<const ArcChange> changes, Graph::Parts& parts,
                    const Context& context) {
  const size_t zeros = graph.directed() ? graph.parts().zero_edges.size() + changes.size() : 0;
  CUTD_ASSIGN_OR_RETURN(
      const Reservation scratch,
      context.Reserve(changes.size() * sizeof(Seam) +
                          (ArcPlaces::BlockCount(changes.size()) + 2 * zeros) * sizeof(Arc),
                      "the edit"));
  const Array<Seam> seams = FindSeams(graph, changes);
  const Arc arc_count = graph.arc_count() + (seams.empty() ? 0 : seams.back().shift);
  const size_t width = graph.WithCapacities([](auto stored) { return sizeof stored[0]; });
  CUTD_RETURN_IF_ERROR(parts.reservation.GrowTo(parts.names.bytes() +
                                                    arc_count * (2 * sizeof(Arc) + width) +
                                                    (parts.names.size() + 1 + zeros) * sizeof(Arc),
                                                "the graph"));
  const ArcPlaces places(seams, graph.arc_count());
  ShiftFirstArcs(graph, changes, seams, parts);
  assert(parts.first_arcs.back() == arc_count);
  SpliceArcs(graph, changes, seams, places, parts);
  graph.WithCapacities([&](auto old) { SpliceCapacities(graph, old, changes, seams, parts); });
  if (graph.directed()) SpliceZeroEdges(graph, changes, seams, places, parts);
  return absl::OkStatus();
}

}  // namespace cutd
