#include "core/flow/answer/paths.h"

#include <algorithm>

#include "core/base/growing_list.h"
#include "core/base/stoppable.h"
#include "core/flow/answer/lists.h"

namespace cutd {
namespace {

// A vertex goes by the index of its first edge among the flows, so that nothing here grows with the
// graph. A walk ends at a terminal, which needs no such index.
class Decomposition {
 public:
  static constexpr size_t kBytesPerEdge = sizeof(Amount) + 4 * sizeof(uint32_t);

  explicit Decomposition(FlowAnswer& answer)
      : answer_(answer),
        flows_(answer.flows),
        left_(flows_.size()),
        ends_(flows_.size()),
        next_edges_(flows_.size()),
        places_(flows_.size(), kOffWalk) {
    walk_.reserve(flows_.size());
  }

  absl::Status Run(std::span<const Vertex> sources, std::span<const Vertex> sinks) {
    for (uint32_t e = 0; e < flows_.size(); ++e) {
      PollStop();
      const Vertex head = flows_[e].head;
      left_[e] = flows_[e].amount;
      next_edges_[e] = e;
      ends_[e] = std::ranges::binary_search(sinks, head)     ? kSink
                 : std::ranges::binary_search(sources, head) ? kSource
                                                             : FindTail(flows_, head);
    }
    for (uint32_t e = 0; e < flows_.size(); ++e) {
      PollStop();
      if (!std::ranges::binary_search(sources, flows_[e].tail)) continue;
      while (left_[e] > 0) CUTD_RETURN_IF_ERROR(WalkFrom(e));
    }
    return absl::OkStatus();
  }

 private:
  static constexpr uint32_t kOffWalk = ~uint32_t{0};
  static constexpr uint32_t kSink = kOffWalk - 1;
  static constexpr uint32_t kSource = kOffWalk - 2;

  absl::Status WalkFrom(uint32_t first_edge) {
    walk_.push_back(first_edge);
    for (uint32_t at = ends_[first_edge]; at != kSink; at = ends_[walk_.back()]) {
      PollStop();
      if (at == kSource) {
        DrainFrom(0);
        return absl::OkStatus();
      }
      if (places_[at] != kOffWalk) DrainFrom(places_[at]);
      while (left_[next_edges_[at]] == 0) ++next_edges_[at];  // What flows in also flows out.
      places_[at] = walk_.size();
      walk_.push_back(next_edges_[at]);
    }
    return TakePath();
  }

  absl::Status TakePath() {
    Paths& paths = answer_.paths;
    CUTD_RETURN_IF_ERROR(MakeRoom(paths.vertices, walk_.size() + 1, answer_.reservation));
    paths.vertices.push_back(flows_[walk_.front()].tail);
    for (const uint32_t e : walk_) paths.vertices.push_back(flows_[e].head);
    CUTD_RETURN_IF_ERROR(Append(paths.ends, paths.vertices.size(), answer_.reservation));
    return Append(paths.amounts, DrainFrom(0), answer_.reservation);
  }

  // Cuts the walk back to `place`, and takes from the edges cut off as much as all of them have.
  Amount DrainFrom(size_t place) {
    const std::span<const uint32_t> edges = std::span(walk_).subspan(place);
    Amount amount = kInfinite;
    for (const uint32_t e : edges) amount = std::min(amount, left_[e]);
    for (const uint32_t e : edges) {
      left_[e] -= amount;
      if (ends_[e] < kSource) places_[ends_[e]] = kOffWalk;
    }
    walk_.resize(place);
    return amount;
  }

  FlowAnswer& answer_;
  std::span<const Edge> flows_;
  Array<Amount> left_;          // By edge.
  Array<uint32_t> ends_;        // By edge: its head, kSink or kSource.
  Array<uint32_t> next_edges_;  // By vertex: its first edge that may have flow left.
  Array<uint32_t> places_;      // By vertex: where the walk leaves it.
  Array<uint32_t> walk_;        // Edges.
};

}  // namespace

absl::Status DecomposeIntoPaths(std::span<const Vertex> sources, std::span<const Vertex> sinks,
                                const Context& context, FlowAnswer& answer) {
  CUTD_ASSIGN_OR_RETURN(
      const Reservation reservation,
      context.Reserve(answer.flows.size() * Decomposition::kBytesPerEdge, "a flow's paths"));
  return Decomposition(answer).Run(sources, sinks);
}

}  // namespace cutd
