// What the machine, or the container, leaves to this process.
#pragma once

#include <climits>
#include <cstddef>
#include <cstdint>
#include <string>

namespace cutd::server {

struct Machine {
  int processors;
  size_t memory;
  int threads = INT_MAX;            // That may exist at once.
  size_t address_space = SIZE_MAX;  // That may still be mapped.
};

// The least of what the hardware, the affinity mask, the process's resource limits and every
// enclosing control group (version 1 or 2) allow. `root` stands for "/" in the paths that are read.
Machine MeasureMachine(const std::string& root = "");

size_t ResidentBytes();

}  // namespace cutd::server
