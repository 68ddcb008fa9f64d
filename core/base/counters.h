#pragma once

#include <cstdint>

namespace cutd {

// The work behind an answer. An algorithm leaves at 0 what does not apply to it.
struct Counters {
  uint64_t flows = 0;  // Maximum flows solved.
  uint64_t phases = 0;
  uint64_t augmentations = 0;
  uint64_t pushes = 0;
  uint64_t relabels = 0;
  uint64_t global_relabels = 0;
  uint64_t arcs_scanned = 0;
  // Of the interior point method.
  uint64_t cycle_steps = 0;
  uint64_t spanning_trees = 0;
  uint64_t rounding_steps = 0;

  Counters& operator+=(const Counters& other) {
    flows += other.flows;
    phases += other.phases;
    augmentations += other.augmentations;
    pushes += other.pushes;
    relabels += other.relabels;
    global_relabels += other.global_relabels;
    arcs_scanned += other.arcs_scanned;
    cycle_steps += other.cycle_steps;
    spanning_trees += other.spanning_trees;
    rounding_steps += other.rounding_steps;
    return *this;
  }
};

}  // namespace cutd
