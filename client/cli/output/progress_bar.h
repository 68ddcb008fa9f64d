// One line on standard error that shows how far a call has come. It stays away unless that is a
// terminal and the work has lasted long enough to make one wonder.
#pragma once

#include <chrono>

#include "client/cpp/types.h"

namespace cutd::cli {

class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { Clear(); }

  void Show(const client::Progress& progress);
  void Clear();  // Call it before anything else is printed.

 private:
  using Clock = std::chrono::steady_clock;

  const Clock::time_point start_ = Clock::now();
  Clock::time_point next_drawing_;
  bool visible_ = false;
};

}  // namespace cutd::cli
