#include "core/cohesion/separators.h"

#include <algorithm>
#include <set>
#include <vector>

#include "core/cohesion/blocks.h"
#include "core/cohesion/sets.h"
#include "core/cohesion/sweep.h"
#include "core/cohesion/vertex_cut.h"

namespace cutd {
namespace {

// Widens the inside of a minimum cut in every way that keeps it connected and the cut minimum.
// Each vertex of the separator in turn moves inside, and afterwards is pinned where it was.
class InsideWidener {
 public:
  static constexpr size_t kBytesPerVertex = 48;
  using Visit = absl::FunctionRef<bool(std::span<const Vertex> separator)>;

  InsideWidener(Neighbours neighbours, const Fans& fans)
      : neighbours_(neighbours), fans_(fans), places_(neighbours.size(), kOutside) {}

  // Starts from the fans' cut. Returns false as soon as `visit` does.
  bool ForEachSeparator(Visit visit) {
    for (const Vertex v : Polled(fans_.cut().inside)) Move(v, kInside);
    for (const Vertex v : Polled(fans_.cut().separator)) Move(v, kBorder);
    separators_ = fans_.cut().separator;
    size_ = separators_.size();
    steps_.assign(1, {0, 0});
    if (!visit(separators_)) return false;
    while (!steps_.empty()) {
      PollStop();
      if (steps_.back().next == size_) {
        Undo(steps_.pop_back().changes);
        separators_.resize(separators_.size() - size_);
        if (!steps_.empty()) PinCandidate();
      } else if (const size_t changes = log_.size(); TakeIn(Candidate())) {
        PushSeparator(changes);
        if (!visit(std::span(separators_).last(size_))) return false;
      } else {
        Undo(changes);
        PinCandidate();
      }
    }
    return true;
  }

 private:
  enum Place : uint8_t { kOutside, kBorder, kPinned, kInside };
  struct Change {
    Vertex vertex;
    Place was;
  };
  struct Step {
    size_t changes;  // The length of the log before it.
    size_t next;     // In its separator.
  };

  Vertex Candidate() const { return separators_[separators_.size() - size_ + steps_.back().next]; }
  void PinCandidate() {
    Move(Candidate(), kPinned);
    ++steps_.back().next;
  }

  void Move(Vertex v, Place place) {
    if (places_[v] != place) log_.push_back({v, std::exchange(places_[v], place)});
  }
  void Undo(size_t changes) {
    for (; log_.size() > changes; log_.pop_back()) {
      PollStop();
      places_[log_.back().vertex] = log_.back().was;
    }
  }

  // The cut stays minimum only if whoever holds the unit of a new neighbour comes inside too.
  bool TakeIn(Vertex first) {
    queue_.clear();
    const auto enter = [&](Vertex v) {
      if (fans_.closed(v) || places_[v] == kPinned) return false;
      if (places_[v] != kInside) queue_.push_back(v);
      return true;
    };
    const auto touch = [&](Vertex v) {
      if (places_[v] != kOutside) return true;
      Move(v, kBorder);
      return enter(fans_.taker(v));
    };
    if (!enter(first)) return false;
    for (size_t i = 0; i < queue_.size(); ++i) {
      const Vertex v = queue_[i];
      if (places_[v] == kInside) continue;
      if (!touch(v)) return false;
      Move(v, kInside);
      if (!std::ranges::all_of(neighbours_[v], Polling(touch))) return false;
    }
    return true;
  }

  void PushSeparator(size_t changes) {
    const size_t end = separators_.size();
    for (size_t i = end - size_; i < end; ++i) {
      if (places_[separators_[i]] != kInside) separators_.push_back(separators_[i]);
    }
    for (const Change& change : Polled(std::span(log_).subspan(changes))) {
      if (places_[change.vertex] == kBorder) separators_.push_back(change.vertex);
    }
    assert(separators_.size() == end + size_);
    steps_.push_back({changes, 0});
  }

  const Neighbours neighbours_;
  const Fans& fans_;
  Array<Place> places_;
  Array<Change> log_;
  Array<Step> steps_;
  size_t size_ = 0;
  Array<Vertex> separators_;  // That of each step.
  Array<Vertex> queue_;
};

absl::Status ListCutVertices(const Graph& graph, uint64_t limit, Separators& found,
                             const Context& context) {
  CUTD_ASSIGN_OR_RETURN(const Blocks blocks, FindBlocks(graph, context));
  found.limit_reached = blocks.cut_vertices.size() > limit;
  for (size_t i = 0; i < std::min<uint64_t>(blocks.cut_vertices.size(), limit); ++i) {
    CUTD_RETURN_IF_ERROR(AddSet(found.sets, {&blocks.cut_vertices[i], 1}, found.reservation));
  }
  return absl::OkStatus();
}

absl::Status SweepForSeparators(const Graph& graph, uint64_t limit, Separators& found,
                                const Context& context) {
  constexpr std::string_view kPurpose = "the separators";
  const size_t bytes_each = 96 + 4 * sizeof(Vertex) * found.connectivity;
  CUTD_ASSIGN_OR_RETURN(Reservation reservation,
                        context.Reserve(graph.vertex_count() * (Sweep::kBytesPerVertex +
                                                                InsideWidener::kBytesPerVertex),
                                        kPurpose));
  const Neighbours both = Neighbours::Of(graph);
  Sweep sweep(both, both, found.connectivity + 1, found.counters);
  InsideWidener widener(both, sweep.fans());

  std::set<std::vector<Vertex>> known;  // A separator comes once for each of its sides.
  absl::Status status;
  const auto take = [&](std::span<const Vertex> separator) {
    std::vector<Vertex> sorted(separator.begin(), separator.end());
    std::ranges::sort(sorted);
    if (!known.insert(std::move(sorted)).second) return true;
    found.limit_reached = found.sets.size() == limit;
    if (found.limit_reached) return false;
    context.Advance(1);
    status = reservation.GrowTo(reservation.bytes() + bytes_each, kPurpose);
    status.Update(AddSet(found.sets, separator, found.reservation));
    return status.ok();
  };
  const auto widen = [&] { return widener.ForEachSeparator(take); };
  const Array<Vertex> seed = ChooseSeed(both, MostConnected(both), found.connectivity + 1);
  context.StartStage("listing separators", 0);
  if (sweep.CheckSeed(seed, widen)) sweep.GrowFrom(seed, widen);
  return status;
}

}  // namespace

absl::StatusOr<Separators> MinimumSeparators(const Graph& graph, uint64_t limit,
                                             const Context& context) {
  if (limit == 0) return InvalidArgument("the limit must be at least 1");
  CUTD_RETURN_IF_ERROR(CheckUndirectedFor(graph, "all minimum separators"));
  return Stoppable(context, [&]() -> absl::StatusOr<Separators> {
    CUTD_ASSIGN_OR_RETURN(const VertexCut one, GlobalVertexCut(graph, context));
    Separators found{.connectivity = static_cast<Vertex>(one.vertices.size()),
                     .counters = one.counters,
                     .reservation = Reservation(context.memory)};
    if (found.connectivity == 0) return found;
    const auto list = found.connectivity == 1 ? ListCutVertices : SweepForSeparators;
    CUTD_RETURN_IF_ERROR(list(graph, limit, found, context));
    SortSets(found.sets);
    return found;
  });
}

}  // namespace cutd
