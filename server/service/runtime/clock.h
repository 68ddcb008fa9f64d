#pragma once

#include <chrono>

namespace cutd::server {

using Clock = std::chrono::steady_clock;

inline double Seconds(Clock::duration span) { return std::chrono::duration<double>(span).count(); }

}  // namespace cutd::server
