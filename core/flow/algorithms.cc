#include "core/flow/algorithms.h"

#include <string>

#include "core/base/status.h"
#include "core/flow/solvers/auto.h"
#include "core/flow/solvers/dinitz_opt.h"

namespace cutd {
namespace {

constexpr Algorithm kAlgorithms[] = {
    {"auto", "that of its choice", "any network: it chooses among the others", SolveAuto},
    {"dinitz-opt", "O(n^2 m)", "scale-free graphs, local cuts and many pairs on one graph",
     SolveDinitzOpt},
};

}  // namespace

std::span<const Algorithm> Algorithms() { return kAlgorithms; }

absl::StatusOr<const Algorithm*> FindAlgorithm(std::string_view name) {
  for (const Algorithm& algorithm : kAlgorithms) {
    if (name.empty() || algorithm.name == name) return &algorithm;
  }
  std::string names;
  for (const Algorithm& algorithm : kAlgorithms) {
    names.append(names.empty() ? "" : ", ").append(algorithm.name);
  }
  return InvalidArgument("unknown algorithm {}; choose from {}", Quoted(name), names);
}

}  // namespace cutd
