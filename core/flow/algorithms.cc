#include "core/flow/algorithms.h"

#include <string>

#include "core/base/status.h"
#include "core/flow/choice/auto.h"
#include "core/flow/classic/classic.h"
#include "core/flow/local/dinitz_opt.h"
#include "core/flow/local/search_trees.h"
#include "core/flow/whole_graph/boykov_kolmogorov.h"
#include "core/flow/whole_graph/highest_label.h"
#include "core/flow/whole_graph/parallel_push_relabel.h"
#include "core/flow/whole_graph/pseudoflow.h"

namespace cutd {
namespace {

constexpr Algorithm Classic(Algorithm algorithm) {
  algorithm.classic = true;
  return algorithm;
}

constexpr Algorithm kAlgorithms[] = {
    {"auto", "that of its choice", "any network: it chooses among the others", SolveAuto},
    {"dinitz-opt", "O(n^2 m)", "scale-free graphs, local cuts and many pairs on one graph",
     SolveDinitzOpt},
    {"search-trees", "O(n^2 m U)", "pairs in meshes and road maps, and hubs of close-knit graphs",
     SolveSearchTrees},
    {"pseudoflow", "O(n^3)", "one large flow through a mesh, a road map or many layers",
     SolvePseudoflow},
    {"highest-label", "O(n^2 sqrt(m))", "long, narrow networks", SolveHighestLabel},
    {"boykov-kolmogorov", "O(n^2 m U)", "pictures, where most vertices touch a terminal",
     SolveBoykovKolmogorov},
    {"parallel-push-relabel", "O(n^2 m)", "wide, shallow networks such as matchings",
     SolveParallelPushRelabel, /*parallel=*/true},
    {"parallel-push-relabel-simple", "O(n^2 m)", "the same, in more and shorter rounds",
     SolveSimpleParallelPushRelabel, /*parallel=*/true},
    Classic({"edmonds-karp", "O(n m^2)", "study: the first polynomial bound", SolveEdmondsKarp}),
    Classic({"dinitz", "O(n^2 m)", "study: blocking flows as in the textbooks", SolveDinitz}),
    Classic({"shortest-augmenting-path", "O(n^2 m)",
             "study: distance labels and the gap rule (ISAP)", SolveShortestAugmentingPath}),
    Classic({"malhotra-kumar-maheshwari", "O(n^3)", "study: blocking flows by vertex potentials",
             SolveMalhotraKumarMaheshwari}),
    Classic({"budget", "O(n^2 m)", "study: push-relabel that looks ahead", SolveBudget}),
    Classic({"fifo", "O(n^3)", "study: Goldberg and Tarjan's push-relabel", SolveFifo}),
    Classic({"fifo-dynamic-trees", "O(n m log(n^2/m))", "study: the same on link-cut trees",
             SolveFifoWithTrees}),
    Classic({"king-rao", "O(n m) if m > n^(1+e)", "study: current arcs chosen by a game",
             SolveKingRao}),
    Classic({"goldberg-rao", "O(min(n^(2/3), sqrt(m)) m log n log(m U))",
             "study: blocking flows with binary lengths", SolveGoldbergRao}),
    Classic({"interior-point", "none proven", "study: steps along minimum-ratio cycles",
             SolveInteriorPoint}),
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
