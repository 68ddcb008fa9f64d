#include "server/service/runtime/ticker.h"

#include "server/service/runtime/guard.h"

namespace cutd::server {

Ticker::Ticker(Clock::duration interval, std::function<void()> tick)
    : thread_([this, interval, tick = std::move(tick)] {
        std::unique_lock lock(mutex_);
        while (!end_.wait_for(lock, interval, [&] { return ending_; })) {
          // What a tick leaves undone for want of memory, the next one does.
          Guarded([&] { return tick(), absl::OkStatus(); }).IgnoreError();
        }
      }) {}

Ticker::~Ticker() {
  {
    const std::lock_guard lock(mutex_);
    ending_ = true;
  }
  end_.notify_one();
  thread_.join();
}

}  // namespace cutd::server
