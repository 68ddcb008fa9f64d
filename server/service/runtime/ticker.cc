#include "server/service/runtime/ticker.h"

#include "server/service/runtime/guard.h"

namespace cutd::server {

Ticker::Ticker(Clock::duration interval, std::function<void()> tick)
    : thread_([interval, tick = std::move(tick), ended = end_.get_future()] {
        while (ended.wait_for(interval) == std::future_status::timeout) {
          // What a tick leaves undone for want of memory, the next one does.
          Guarded([&] { return tick(), absl::OkStatus(); }).IgnoreError();
        }
      }) {}

Ticker::~Ticker() {
  end_.set_value();
  thread_.join();
}

}  // namespace cutd::server
