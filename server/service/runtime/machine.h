// What the machine, or the container, leaves to this process.
#pragma once

#include <cstddef>
#include <string>

namespace cutd::server {

struct Machine {
  int processors;
  size_t memory;
};

// The least of what the hardware, the affinity mask and every enclosing control group (version 1
// or 2) allow. `root` stands for "/" in the paths that are read.
Machine MeasureMachine(const std::string& root = "");

size_t ResidentBytes();

}  // namespace cutd::server
