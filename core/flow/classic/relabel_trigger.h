// When a push-relabel solver should replace its labels by exact distances.
//
//   kDefault     After n relabels, as Cherkassky and Goldberg do.
//   kOnCycle     When a label rises by more than one, as it must where flow goes round a cycle.
//   kAfterPass   After a pass over the active vertices in which nothing reached a sink, if
//                something did since the last time: the minimum cut may then have become full.
//   kAfterCount  The same, after 2 n^(2/3) discharges instead of a pass.
//
// All but kNever also start with exact labels.
//
// Cherkassky and Goldberg, "On Implementing the Push-Relabel Method for the Maximum Flow Problem",
// 1997.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "core/flow/query.h"

namespace cutd {

class RelabelTrigger {
 public:
  RelabelTrigger(GlobalRelabeling kind, Vertex vertex_count)
      : kind_(kind),
        vertex_count_(vertex_count),
        period_(static_cast<size_t>(2 * std::pow(vertex_count, 2.0 / 3))),
        due_(kind != GlobalRelabeling::kNever) {}

  void NoteDelivery() { fed_in_pass_ = fed_since_relabeling_ = true; }

  void NoteRelabel(bool by_more_than_one) {
    due_ |= kind_ == GlobalRelabeling::kOnCycle && by_more_than_one;
    due_ |= kind_ == GlobalRelabeling::kDefault && ++relabels_ >= vertex_count_;
  }

  // `active` vertices are waiting after it.
  void NoteDischarge(size_t active) {
    const bool by_pass = kind_ == GlobalRelabeling::kAfterPass;
    if ((!by_pass && kind_ != GlobalRelabeling::kAfterCount) || --left_in_pass_ > 0) return;
    due_ |= fed_since_relabeling_ && !fed_in_pass_;
    fed_in_pass_ = false;
    left_in_pass_ = std::max<size_t>(1, by_pass ? active : period_);
  }

  // Whether to relabel now, which the caller then does.
  bool Fire() {
    if (!due_) return false;
    relabels_ = 0;
    due_ = fed_since_relabeling_ = false;
    return true;
  }

 private:
  const GlobalRelabeling kind_;
  const size_t vertex_count_;
  const size_t period_;
  bool due_;
  size_t relabels_ = 0;
  size_t left_in_pass_ = 1;
  bool fed_in_pass_ = false;
  bool fed_since_relabeling_ = false;
};

}  // namespace cutd
