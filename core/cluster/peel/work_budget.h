// Keeps a shortcut from reading many more arcs than the plain cuts that it replaces would have.
#pragma once

#include "core/base/counters.h"

namespace cutd {

class WorkBudget {
 public:
  // A plain cut reads `per_cut` arcs. The shortcut may spend `advance` before it has made any.
  WorkBudget(Counters& counters, int64_t per_cut, int64_t advance)
      : counters_(counters), per_cut_(per_cut), advance_(advance), even_(counters.arcs_scanned) {}

  Counters& counters() const { return counters_; }
  void CreditCut() { even_ += per_cut_; }
  // The arcs saved so far.
  int64_t balance() const { return static_cast<int64_t>(even_ - counters_.arcs_scanned); }
  bool exhausted() const { return balance() < -advance_; }

 private:
  Counters& counters_;
  const int64_t per_cut_;
  const int64_t advance_;
  uint64_t even_;  // What plain cuts would have brought the count of arcs to.
};

}  // namespace cutd
