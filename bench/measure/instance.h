// What the contestants of one row of the benchmark all get.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/measure/cost_network.h"
#include "core/base/status.h"
#include "core/flow/query.h"
#include "core/graph/graph.h"

namespace cutd::bench {

struct InstanceOptions {
  // A file, or a family with its settings, as in "grid:rows=10,columns=20".
  std::string graph;
  uint64_t seed = 0;             // Of a family.
  std::optional<bool> directed;  // Overrides what a file says.
  // Random pairs to draw, from the vertices with a degree in this range. With none, the one pair is
  // a file's own terminals, or else the first and the last vertex.
  size_t pair_count = 0;
  Arc least_degree = 0;
  Arc most_degree = kNoArc;
  std::string cost_task;  // For MakeCostNetwork(), if the contestants find cheapest flows.
};

struct Instance {
  Graph graph;
  std::vector<VertexPair> pairs;
  std::optional<CostNetwork> costs;
  int threads = 1;
  SolverOptions solver_options;
  std::string server;  // The address of a daemon, for the contestants that call one.
};

Instance MakeInstance(const InstanceOptions& options);

// A measurement has a process to itself, so a failure simply ends it.
void Require(const absl::Status& status);

template <class T>
T Require(absl::StatusOr<T> result) {
  Require(result.status());
  return *std::move(result);
}

}  // namespace cutd::bench
