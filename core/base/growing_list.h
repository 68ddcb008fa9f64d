// Lists of unknown length, which grow within a memory budget.
#pragma once

#include <algorithm>
#include <type_traits>

#include "core/base/array.h"
#include "core/base/memory.h"
#include "core/base/status.h"

namespace cutd {

// Makes sure that `more` elements can be added, and adds what that takes to `reservation`.
template <class T>
absl::Status MakeRoom(Array<T>& list, size_t more, Reservation& reservation) {
  if (more <= list.capacity() - list.size()) return absl::OkStatus();
  const size_t capacity = std::max({2 * list.capacity(), list.size() + more, size_t{64}});
  CUTD_RETURN_IF_ERROR(reservation.GrowTo(
      reservation.bytes() + (capacity - list.capacity()) * sizeof(T), "the answer"));
  list.reserve(capacity);
  return absl::OkStatus();
}

template <class T>
absl::Status Append(Array<T>& list, std::type_identity_t<T> element, Reservation& reservation) {
  if (list.size() == list.capacity()) CUTD_RETURN_IF_ERROR(MakeRoom(list, 1, reservation));
  list.push_back(element);
  return absl::OkStatus();
}

template <class T>
absl::Status AppendAll(Array<T>& list, const Array<T>& more, Reservation& reservation) {
  CUTD_RETURN_IF_ERROR(MakeRoom(list, more.size(), reservation));
  list.append(more);
  return absl::OkStatus();
}

}  // namespace cutd
