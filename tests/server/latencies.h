#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <vector>

namespace cutd::test {

// In seconds.
using Times = std::vector<double>;

template <class Work>
double SecondsFor(Work&& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

inline double Percentile(Times times, double share) {
  if (times.empty()) return 0;
  std::ranges::sort(times);
  return times[static_cast<size_t>(share * static_cast<double>(times.size() - 1))];
}

inline std::string Spread(const Times& times) {
  return fmt::format("median {:.0f} us, 99th percentile {:.0f} us", 1e6 * Percentile(times, 0.5),
                     1e6 * Percentile(times, 0.99));
}

}  // namespace cutd::test
