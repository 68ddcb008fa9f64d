// The one way in which work in core stops.
//
// Each public function that takes a Context wraps its work in Stoppable(). Inside, every long loop
// calls PollStop(), which throws once the context's flag is set, and Stoppable() turns that into
// CANCELLED. No loop ends early in any other way, so a result that is returned is whole.
//
// What may poll, as an Array does when it grows, must be as ready for that exception as for
// std::bad_alloc. Outside of Stoppable(), PollStop() does nothing.
#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <ranges>
#include <utility>

#include "core/base/context.h"

namespace cutd {

struct Stopped : std::exception {};

// While it lives, PollStop() on this thread watches `stop`, or nothing if that is null.
// Whoever starts threads passes current() on to them.
class StopScope {
 public:
  explicit StopScope(const std::atomic<bool>* stop)
      : outer_(std::exchange(current_, stop == nullptr ? &kNever : stop)) {}
  StopScope(const StopScope&) = delete;
  ~StopScope() { current_ = outer_; }

  static const std::atomic<bool>* current() { return current_; }
  static bool stopped() { return current_->load(std::memory_order_relaxed); }

 private:
  static constexpr std::atomic<bool> kNever = false;
  static constinit inline thread_local const std::atomic<bool>* current_ = &kNever;

  const std::atomic<bool>* const outer_;
};

[[noreturn]] void ThrowStopped();

// Two loads: cheap enough for each step of a loop that jumps about in memory. Such a loop needs
// that, since any step may be the first to touch a huge page, which can take milliseconds.
inline void PollStop() {
  if (StopScope::stopped()) [[unlikely]]
    ThrowStopped();
}

// For a range-based loop that polls at each value.
template <std::ranges::borrowed_range Values>
auto Polled(Values&& values) {
  struct Cursor {
    std::ranges::iterator_t<Values> at;

    decltype(auto) operator*() const { return PollStop(), *at; }
    void operator++() { ++at; }
    bool operator!=(const Cursor& other) const { return at != other.at; }
  };
  struct Range {
    Cursor first;
    Cursor last;

    Cursor begin() const { return first; }
    Cursor end() const { return last; }
  };
  return Range{{std::ranges::begin(values)}, {std::ranges::end(values)}};
}

// For a standard algorithm: an order or a predicate that polls at each call.
template <class Function = std::ranges::less>
auto Polling(Function function = {}) {
  return [function](const auto&... values) { return PollStop(), function(values...); };
}

// Returns work(), a Status or a StatusOr, or CANCELLED if it polls after the context has stopped.
template <class Work>
auto Stoppable(const Context& context, Work&& work) -> decltype(work()) {
  try {
    const StopScope scope(context.stop);
    return work();
  } catch (const Stopped&) {
    return StoppedError();
  }
}

}  // namespace cutd
