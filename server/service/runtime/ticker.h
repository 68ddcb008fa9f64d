#pragma once

#include <functional>
#include <future>
#include <thread>

#include "server/service/runtime/clock.h"

namespace cutd::server {

// Calls a function at intervals on a thread of its own, until it is destroyed.
class Ticker {
 public:
  Ticker(Clock::duration interval, std::function<void()> tick);
  ~Ticker();

 private:
  std::promise<void> end_;
  std::thread thread_;
};

}  // namespace cutd::server
