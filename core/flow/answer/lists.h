// The lists that answers are made of: sorted, and growing within a memory budget.
#pragma once

#include <algorithm>
#include <span>
#include <type_traits>
#include <utility>

#include "core/base/array.h"
#include "core/base/memory.h"
#include "core/base/status.h"
#include "core/graph/types.h"

namespace cutd {

// Makes sure that `more` elements can be added, and adds what that takes to `reservation`.
template <class T>
absl::Status MakeRoom(Array<T>& list, size_t more, Reservation& reservation) {
  if (more <= list.capacity() - list.size()) return absl::OkStatus();
  const size_t capacity = std::max({2 * list.capacity(), list.size() + more, size_t{64}});
  CUTD_RETURN_IF_ERROR(reservation.GrowTo(
      reservation.bytes() + (capacity - list.capacity()) * sizeof(T), "a flow's answer"));
  list.reserve(capacity);
  return absl::OkStatus();
}

template <class T>
absl::Status Append(Array<T>& list, std::type_identity_t<T> element, Reservation& reservation) {
  CUTD_RETURN_IF_ERROR(MakeRoom(list, 1, reservation));
  list.push_back(element);
  return absl::OkStatus();
}

inline constexpr size_t kNotListed = ~size_t{0};

inline std::pair<Vertex, Vertex> EndsOf(const Edge& edge) { return {edge.tail, edge.head}; }

// Where the first edge that leaves `tail` stands among sorted edges, or kNotListed.
inline size_t FindTail(std::span<const Edge> edges, Vertex tail) {
  const auto at = std::ranges::lower_bound(edges, tail, {}, &Edge::tail);
  return at != edges.end() && at->tail == tail ? at - edges.begin() : kNotListed;
}

inline size_t FindEdge(std::span<const Edge> edges, Vertex tail, Vertex head) {
  const auto at = std::ranges::lower_bound(edges, std::pair(tail, head), {}, EndsOf);
  return at != edges.end() && EndsOf(*at) == std::pair(tail, head) ? at - edges.begin()
                                                                   : kNotListed;
}

}  // namespace cutd
