// Lists of unknown length, which grow within a memory budget and can be stopped while they do.
#pragma once

#include <algorithm>
#include <span>
#include <type_traits>

#include "core/base/array.h"
#include "core/base/context.h"
#include "core/base/status.h"

namespace cutd {

// Adds `more` to a list that has room for it.
template <class T>
absl::Status PolledInsert(Array<T>& list, std::span<const T> more, const Context& context) {
  constexpr size_t kElementsPerPoll = 1 << 16;
  for (; more.size() > kElementsPerPoll; more = more.subspan(kElementsPerPoll)) {
    CUTD_RETURN_IF_ERROR(context.CheckStop());
    list.insert(list.end(), more.begin(), more.begin() + kElementsPerPoll);
  }
  list.insert(list.end(), more.begin(), more.end());
  return absl::OkStatus();
}

// Makes sure that `more` elements can be added, and adds what that takes to `reservation`.
template <class T>
absl::Status MakeRoom(Array<T>& list, size_t more, Reservation& reservation,
                      const Context& context) {
  if (more <= list.capacity() - list.size()) return absl::OkStatus();
  const size_t capacity = std::max({2 * list.capacity(), list.size() + more, size_t{64}});
  CUTD_RETURN_IF_ERROR(reservation.GrowTo(
      reservation.bytes() + (capacity - list.capacity()) * sizeof(T), "the answer"));
  Array<T> larger;
  larger.reserve(capacity);
  CUTD_RETURN_IF_ERROR(PolledInsert<T>(larger, list, context));
  list.swap(larger);
  return absl::OkStatus();
}

template <class T>
absl::Status Append(Array<T>& list, std::type_identity_t<T> element, Reservation& reservation,
                    const Context& context) {
  if (list.size() == list.capacity()) CUTD_RETURN_IF_ERROR(MakeRoom(list, 1, reservation, context));
  list.push_back(element);
  return absl::OkStatus();
}

template <class T>
absl::Status AppendAll(Array<T>& list, const Array<T>& more, Reservation& reservation,
                       const Context& context) {
  CUTD_RETURN_IF_ERROR(MakeRoom(list, more.size(), reservation, context));
  return PolledInsert<T>(list, more, context);
}

}  // namespace cutd
