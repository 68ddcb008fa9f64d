// The one table of solvers, from which the API, the command line and the tests follow.
#pragma once

#include <absl/status/statusor.h>

#include <span>
#include <string_view>

namespace cutd {

struct FlowProblem;

struct Algorithm {
  std::string_view name;
  std::string_view bound;  // On its time, for n vertices and m edges.
  std::string_view good_for;
  absl::Status (*solve)(FlowProblem&);  // Under the contract of engine/problem.h.
  bool parallel = false;                // Whether one flow can use several threads.
  bool classic = false;                 // Whether it is for study rather than for speed.
};

// The first is "auto".
std::span<const Algorithm> Algorithms();

inline bool IsAuto(const Algorithm& algorithm) { return algorithm.name == "auto"; }

// An empty name means "auto". Fails with INVALID_ARGUMENT and a list of the names.
absl::StatusOr<const Algorithm*> FindAlgorithm(std::string_view name);

}  // namespace cutd
