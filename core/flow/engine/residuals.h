// One query's capacities and residual capacities, indexed by the graph's arcs.
//
// Nothing is copied until a solver writes. Push() logs its arc, so Reset() takes time proportional
// to the flow's size; once the log is full, or after a solver took the whole array, the next writer
// pays for one copy instead. An arc's and its twin's residuals always add up to their capacities.
//
// Not thread-safe, but threads may write distinct elements of a span that it gave out.
#pragma once

#include <algorithm>
#include <cassert>
#include <span>

#include "core/base/array.h"
#include "core/base/context.h"
#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/graph/graph.h"

namespace cutd {

// An arc's head, and whether the arc and its twin have any residual. A search in either direction
// reads these four bytes an arc and nothing else, whatever the width of the capacities.
using Link = uint32_t;
inline constexpr Link kArcOpen = Link{1} << 31;
inline constexpr Link kTwinOpen = Link{1} << 30;
static_assert(kMostVertices <= kTwinOpen);
// So many more links than arcs may be read, which lets a search copy them in fixed runs.
inline constexpr Arc kSpareLinks = 8;
constexpr Vertex HeadOf(Link link) { return link & (kTwinOpen - 1); }

template <Capacity C>
class Residuals {
 public:
  using Value = C;

  // Both outlive it. `symmetric` promises that twins have equal capacities.
  Residuals(const Graph& graph, std::span<const C> capacities, bool symmetric)
      : heads_(graph.heads()),
        twins_(graph.twins()),
        capacities_(capacities),
        symmetric_(symmetric) {}

  // The query's own, which may differ from the graph's in value, scale and type.
  std::span<const C> capacities() const { return capacities_; }
  // The residuals now. The span is void after any of the next three calls.
  std::span<const C> view() const { return current_ ? std::span<const C>(values_) : capacities_; }

  // For a solver that looks at a part of the graph: from now on Push() and links() work.
  absl::Status StartPushing(const Context& context) {
    if (linked_) return absl::OkStatus();
    if (links_.empty()) {
      CUTD_ASSIGN_OR_RETURN(links_reservation_, context.Reserve(heads_.size_bytes(), kPurpose));
      links_.resize(heads_.size() + kSpareLinks);
      std::fill(links_.end() - kSpareLinks, links_.end(), 0);
    }
    const bool symmetric = symmetric_ && !all_touched();
    CUTD_RETURN_IF_ERROR(MakeCurrent(context));
    return Stoppable(context, [&] {
      for (size_t begin = 0; begin < heads_.size(); begin += kArcsPerPoll) {
        PollStop();
        LinkRange(begin, std::min(heads_.size(), begin + kArcsPerPoll), symmetric);
      }
      linked_ = true;
      return absl::OkStatus();
    });
  }

  // For a solver that looks at all of it: the residuals now, to be changed at will.
  absl::StatusOr<std::span<C>> EditAll(const Context& context) {
    CUTD_RETURN_IF_ERROR(MakeCurrent(context));
    return OverwriteAll(context);
  }

  // For a solver with a private layout: an array whose every element it must write.
  absl::StatusOr<std::span<C>> OverwriteAll(const Context& context) {
    CUTD_RETURN_IF_ERROR(Allocate(context));
    current_ = true;
    linked_ = false;
    logged_ = log_.size();
    return std::span<C>(values_);
  }

  // These three need StartPushing(). The amount is positive.
  C operator[](Arc a) const { return values_[a]; }
  const Link* links() const { return links_.data(); }
  void Push(Arc a, C amount) {
    assert(linked_ && amount > 0 && amount <= values_[a]);
    const Arc twin = twins_[a];
    const bool open = (values_[a] -= amount) > 0;
    values_[twin] += amount;
    links_[a] = HeadOf(links_[a]) | kTwinOpen | (open ? kArcOpen : 0);
    links_[twin] = HeadOf(links_[twin]) | kArcOpen | (open ? kTwinOpen : 0);
    if (logged_ < log_.size()) log_[logged_++] = a;
  }

  // Unless all_touched(), only these arcs and their twins have flow. Arcs may repeat.
  std::span<const Arc> touched() const { return std::span(log_).first(logged_); }
  bool all_touched() const { return logged_ > 0 && logged_ == log_.size(); }

  // Back to zero flow. Stopped work leaves a long log to the next writer, as if it were full.
  void Reset() {
    constexpr size_t kLongLog = size_t{1} << 16;
    if (all_touched()) current_ = linked_ = false;
    for (size_t i = 0; i < logged_ && current_; ++i) {
      Restore(log_[i]);
      if (i >= kLongLog && StopScope::stopped()) current_ = linked_ = false;
    }
    logged_ = 0;
  }

  // Takes an arc and its twin back to their capacities, which may have changed.
  void Restore(Arc a) {
    if (!current_) return;
    const Arc twin = twins_[a];
    const C there = values_[a] = capacities_[a];
    const C back = values_[twin] = capacities_[twin];
    if (!linked_) return;
    links_[a] = HeadOf(links_[a]) | Openings(there, back);
    links_[twin] = HeadOf(links_[twin]) | Openings(back, there);
  }

 private:
  static constexpr const char* kPurpose = "a flow's residual capacities";
  static constexpr size_t kArcsPerPoll = size_t{1} << 18;

  static Link Openings(C there, C back) {
    return (there > 0 ? kArcOpen : 0) | (back > 0 ? kTwinOpen : 0);
  }

  absl::Status Allocate(const Context& context) {
    if (!log_.empty()) return absl::OkStatus();
    const size_t log_size = capacities_.size() / 16 + 16;
    CUTD_ASSIGN_OR_RETURN(
        reservation_, context.Reserve(capacities_.size_bytes() + log_size * sizeof(Arc), kPurpose));
    values_.resize(capacities_.size());
    log_.resize(log_size);
    return absl::OkStatus();
  }

  absl::Status MakeCurrent(const Context& context) {
    CUTD_RETURN_IF_ERROR(Allocate(context));
    return Stoppable(context, [&] {
      for (size_t begin = 0; !current_ && begin < values_.size(); begin += kArcsPerPoll) {
        PollStop();
        std::copy_n(&capacities_[begin], std::min(kArcsPerPoll, values_.size() - begin),
                    &values_[begin]);
      }
      current_ = true;
      return absl::OkStatus();
    });
  }

  // Where twins are known to be equal, this reads memory in order only.
  void LinkRange(size_t begin, size_t end, bool symmetric) {
    for (size_t a = begin; a < end; ++a) {
      links_[a] = heads_[a] | Openings(values_[a], values_[symmetric ? a : twins_[a]]);
    }
  }

  std::span<const Vertex> heads_;
  std::span<const Arc> twins_;
  std::span<const C> capacities_;
  bool symmetric_;
  Reservation reservation_;
  Reservation links_reservation_;
  Array<C> values_;
  Array<Link> links_;
  bool current_ = false;  // Otherwise values_ is stale and the residuals are the capacities.
  bool linked_ = false;   // Whether links_ matches values_.
  Array<Arc> log_;
  size_t logged_ = 0;
};

}  // namespace cutd
