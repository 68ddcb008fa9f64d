#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "server/service/runtime/clock.h"

namespace cutd::server {

// Calls a function at intervals on a thread of its own, until it is destroyed.
class Ticker {
 public:
  Ticker(Clock::duration interval, std::function<void()> tick);
  ~Ticker();

 private:
  std::mutex mutex_;  // Guards ending_.
  std::condition_variable end_;
  bool ending_ = false;
  std::thread thread_;
};

}  // namespace cutd::server
