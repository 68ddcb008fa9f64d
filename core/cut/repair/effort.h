// What a repair may use, and how it ends early when that is used up.
#pragma once

#include <cstdint>
#include <exception>

#include "core/base/counters.h"
#include "core/base/memory.h"
#include "core/base/stoppable.h"

namespace cutd::repair {

// Thrown once a repair has run out of work or memory. Its state is then of no use.
struct GaveUp : std::exception {};

// Work is counted, not timed, so the same edits always lead to the same tree.
struct Effort {
  Counters counters;  // The unit of work is an arc scanned.
  uint64_t limit = 0;

  uint64_t spent() const { return counters.arcs_scanned; }
  void Spend(uint64_t work) {
    PollStop();
    counters.arcs_scanned += work;
    if (spent() > limit) throw GaveUp();
  }
};

inline void HoldOrGiveUp(Reservation& reservation, size_t bytes) {
  if (!reservation.GrowTo(bytes, "repairing a cut tree").ok()) throw GaveUp();
}

}  // namespace cutd::repair
