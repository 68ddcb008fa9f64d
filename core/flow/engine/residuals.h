// One query's capacities and residual capacities, indexed by the graph's arcs.
//
// Nothing is copied until a solver writes. Push() logs its arc, so Reset() takes time proportional
// to the flow's size; once the log is full, or after a solver took the whole array, the next writer
// pays for one copy instead. An arc's and its twin's residuals always add up to their capacities.
//
// Not thread-safe, but threads may write distinct elements of a span that it gave out.
#pragma once

#include <algorithm>
#include <span>

#include "core/base/array.h"
#include "core/base/context.h"
#include "core/base/status.h"
#include "core/graph/types.h"

namespace cutd {

template <Capacity C>
class Residuals {
 public:
  using Value = C;

  // Both spans outlive it.
  Residuals(std::span<const C> capacities, std::span<const Arc> twins)
      : capacities_(capacities), twins_(twins) {}

  // The query's own, which may differ from the graph's in value, scale and type.
  std::span<const C> capacities() const { return capacities_; }
  // The residuals now. The span is void after any of the next three calls.
  std::span<const C> view() const { return current_ ? std::span<const C>(values_) : capacities_; }

  // For a solver that looks at a part of the graph: from now on Push() works.
  absl::Status StartPushing(const Context& context) {
    CUTD_RETURN_IF_ERROR(Allocate(context));
    if (!current_) std::copy(capacities_.begin(), capacities_.end(), values_.begin());
    current_ = true;
    return absl::OkStatus();
  }

  // For a solver that looks at all of it: the residuals now, to be changed at will.
  absl::StatusOr<std::span<C>> EditAll(const Context& context) {
    CUTD_RETURN_IF_ERROR(StartPushing(context));
    return OverwriteAll(context);
  }

  // For a solver with a private layout: an array whose every element it must write.
  absl::StatusOr<std::span<C>> OverwriteAll(const Context& context) {
    CUTD_RETURN_IF_ERROR(Allocate(context));
    current_ = true;
    logged_ = log_.size();
    return std::span<C>(values_);
  }

  // These two need StartPushing().
  C operator[](Arc a) const { return values_[a]; }
  void Push(Arc a, C amount) {
    values_[a] -= amount;
    values_[twins_[a]] += amount;
    Log(a);
  }

  // Unless all_touched(), only these arcs and their twins have flow or a changed capacity.
  // Arcs may repeat.
  std::span<const Arc> touched() const { return std::span(log_).first(logged_); }
  bool all_touched() const { return logged_ > 0 && logged_ == log_.size(); }

  // For the workspace: back to zero flow.
  void Reset() {
    if (all_touched()) current_ = false;
    for (size_t i = 0; current_ && i < logged_; ++i) {
      values_[log_[i]] = capacities_[log_[i]];
      values_[twins_[log_[i]]] = capacities_[twins_[log_[i]]];
    }
    logged_ = 0;
  }

  // For the workspace, at zero flow and after StartPushing(): an arc's capacity has changed.
  void Reload(Arc a) {
    values_[a] = capacities_[a];
    Log(a);
  }

 private:
  absl::Status Allocate(const Context& context) {
    if (!log_.empty()) return absl::OkStatus();
    const size_t log_size = capacities_.size() / 16 + 16;
    CUTD_ASSIGN_OR_RETURN(reservation_,
                          context.Reserve(capacities_.size_bytes() + log_size * sizeof(Arc),
                                          "a flow's residual capacities"));
    values_.resize(capacities_.size());
    log_.resize(log_size);
    return absl::OkStatus();
  }

  void Log(Arc a) {
    if (logged_ < log_.size()) log_[logged_++] = a;
  }

  std::span<const C> capacities_;
  std::span<const Arc> twins_;
  Reservation reservation_;
  Array<C> values_;
  bool current_ = false;  // Otherwise values_ is stale and the residuals are the capacities.
  Array<Arc> log_;
  size_t logged_ = 0;
};

}  // namespace cutd
