#pragma once

#include <chrono>
#include <thread>

namespace cutd::test {

// Waits for another thread or process to make holds() true. It gives up only after far longer than
// the slowest machine needs.
template <class Condition>
[[nodiscard]] bool Eventually(Condition&& holds) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(60);
  while (!holds()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  return true;
}

}  // namespace cutd::test
