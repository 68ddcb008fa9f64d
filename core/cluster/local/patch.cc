#include "core/cluster/local/patch.h"

#include <bit>
#include <numeric>

#include "core/base/status.h"

namespace cutd {

absl::Status Patch::Add(std::span<const Vertex> vertices) {
  CUTD_RETURN_IF_ERROR(MakeRoomFor(vertices.size()));
  for (const Vertex v : Polled(vertices)) PlaceOf(v);
  return absl::OkStatus();
}

absl::Status Patch::Open(Vertex place) {
  if (is_open(place)) return absl::OkStatus();
  const Vertex v = vertex(place);
  const auto neighbours = graph_.heads().subspan(graph_.first_arc(v), graph_.degree(v));
  CUTD_RETURN_IF_ERROR(MakeRoomFor(neighbours.size()));
  members_[place].first = heads_.size();
  for (const Vertex u : Polled(neighbours)) heads_.push_back(PlaceOf(u));
  return absl::OkStatus();
}

Array<Vertex> Patch::SortedVertices(std::span<const Vertex> places) const {
  Array<Vertex> vertices;
  for (const Vertex place : Polled(places)) vertices.push_back(vertex(place));
  std::ranges::sort(vertices, Polling());
  return vertices;
}

absl::Status Patch::MakeRoomFor(size_t count) {
  const size_t places = std::bit_ceil(members_.size() + count);
  const size_t bytes = places * (sizeof(Member) + 2 * sizeof(Vertex) + 96) +
                       2 * std::bit_ceil(heads_.size() + count) * sizeof(Vertex);
  CUTD_RETURN_IF_ERROR(reservation_.GrowTo(bytes, "a community"));
  if (slots_.size() >= 2 * places) return absl::OkStatus();
  slots_.assign(2 * places, kNoVertex);
  for (Vertex place = 0; place < size(); ++place) {
    PollStop();
    SlotOf(vertex(place)) = place;
  }
  return absl::OkStatus();
}

Vertex& Patch::SlotOf(Vertex v) {
  for (size_t i = v * uint64_t{0x9E3779B97F4A7C15} >> 32;; ++i) {
    Vertex& slot = slots_[i & (slots_.size() - 1)];
    if (slot == kNoVertex || vertex(slot) == v) return slot;
  }
}

Vertex Patch::PlaceOf(Vertex v) {
  Vertex& slot = SlotOf(v);
  if (slot != kNoVertex) return slot;
  const Amount degree = graph_.WithCapacities([&]<class C>(std::span<const C> all) -> Amount {
    const auto arcs = all.subspan(graph_.first_arc(v), graph_.degree(v));
    return std::accumulate(arcs.begin(), arcs.end(), Sum<C>{0});
  });
  members_.push_back({degree, v, kNoArc});
  return slot = size() - 1;
}

}  // namespace cutd
