#include "core/flow/algorithms.h"

#include <string>

#include "core/base/status.h"
#include "core/flow/global/boykov_kolmogorov.h"
#include "core/flow/global/highest_label.h"
#include "core/flow/global/parallel_push_relabel.h"
#include "core/flow/global/pseudoflow.h"
#include "core/flow/solvers/auto.h"
#include "core/flow/solvers/dinitz_opt.h"

namespace cutd {
namespace {

constexpr Algorithm kAlgorithms[] = {
    {"auto", "that of its choice", "any network: it chooses among the others", SolveAuto},
    {"dinitz-opt", "O(n^2 m)", "scale-free graphs, local cuts and many pairs on one graph",
     SolveDinitzOpt},
    {"pseudoflow", "O(n^3)", "one large flow through a mesh, a road map or many layers",
     SolvePseudoflow},
    {"highest-label", "O(n^2 sqrt(m))", "long, narrow networks", SolveHighestLabel},
    {"boykov-kolmogorov", "O(n^2 m U)", "pictures, where most vertices touch a terminal",
     SolveBoykovKolmogorov},
    {"parallel-push-relabel", "O(n^2 m)", "wide, shallow networks such as matchings",
     SolveParallelPushRelabel, /*parallel=*/true},
    {"parallel-push-relabel-simple", "O(n^2 m)", "the same, in more and shorter rounds",
     SolveSimpleParallelPushRelabel, /*parallel=*/true},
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
