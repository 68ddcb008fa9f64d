// cutd_measure: times one contestant on one graph, and prints what it finds as lines of JSON, each
// of which overrides the earlier ones. A run that passes the time limit ends it by SIGALRM.
// Without arguments, it lists the contestants.
#include <absl/flags/flag.h>
#include <absl/flags/parse.h>
#include <malloc.h>
#include <sys/time.h>

#include <chrono>
#include <cmath>
#include <fstream>
#include <map>

#include "bench/measure/contestants.h"
#include "core/base/huge_pages.h"
#include "core/cut/check_tree.h"
#include "core/flow/algorithms.h"
#include "core/generate/random.h"

ABSL_FLAG(std::string, contestant, "", "as in tree/lemon; without one, only describe the graph");
ABSL_FLAG(std::string, graph, "", "a file, or a family as in grid:rows=10,columns=20");
ABSL_FLAG(uint64_t, seed, 0, "of a family, and of random pairs");
ABSL_FLAG(std::string, direction, "", "directed or undirected, to override a file");
ABSL_FLAG(uint64_t, pairs, 0, "how many random pairs to solve, in place of the terminals");
ABSL_FLAG(uint32_t, least_degree, 0, "of the random pairs' vertices");
ABSL_FLAG(uint32_t, most_degree, cutd::kNoArc, "of the random pairs' vertices");
ABSL_FLAG(std::string, cost_task, "", "for the cost/ contestants: see cost_network.h");
ABSL_FLAG(int, threads, 1, "for cutd's contestants");
ABSL_FLAG(std::string, relabeling, "default", "or never, cycle, pass or count");
ABSL_FLAG(std::string, without, "", "a step of DinitzOPT to turn off, as in lazy_reset");
ABSL_FLAG(std::string, server, "", "the daemon that the rpc/ contestants call");
ABSL_FLAG(int, runs, 5, "the most runs to take the best of");
ABSL_FLAG(double, limit, 10, "seconds that one run may take");

namespace cutd::bench {
namespace {

using Contestant = std::function<Work(const Instance&)>;

std::vector<std::pair<std::string, Contestant>> Contestants() {
  std::vector<std::pair<std::string, Contestant>> all;
  for (const Algorithm& algorithm : Algorithms()) {
    const std::string name(algorithm.name);
    all.emplace_back((algorithm.classic ? "classic/" : "flow/") + name,
                     [name](const Instance& on) { return OurFlows(on, name); });
  }
  for (const char* name : {"auto", "network-simplex", "cost-scaling"}) {
    all.emplace_back(std::string("cost/") + name,
                     [name](const Instance& on) { return OurCheapestFlow(on, name); });
  }
  all.insert(all.end(),
             {{"cost/lemon-network-simplex", LemonNetworkSimplex},
              {"cost/lemon-cost-scaling", LemonCostScaling},
              {"cost/lemon-capacity-scaling", LemonCapacityScaling},
              {"flow/lemon", LemonFlows},
              {"flow/boost-push-relabel", BoostPushRelabelFlows},
              {"flow/boost-boykov-kolmogorov", BoostBoykovKolmogorovFlows},
              {"tree/cutd", OurTree},
              {"tree/gusfield", OurGusfieldTree},
              {"tree/lemon", LemonTree},
              {"tree/igraph", IgraphTree},
              {"global/cutd", OurGlobalCut},
              {"global/lemon", LemonGlobalCut},
              {"global/igraph", IgraphGlobalCut},
              {"cluster/leiden", OurLeiden},
              {"cluster/modifier", OurModifier},
              {"cluster/well-connected", OurWellConnected},
              {"cluster/densest", [](const Instance& on) { return OurDenseLayers(on, false); }},
              {"cluster/layers", [](const Instance& on) { return OurDenseLayers(on, true); }},
              {"cluster/local", OurLocalCommunities},
              {"cuts/global", OurCactus},
              {"cuts/one", [](const Instance& on) { return OurCutOfPair(on, false); }},
              {"cuts/all", [](const Instance& on) { return OurCutOfPair(on, true); }},
              {"vertex-cut/cutd", OurVertexCut},
              {"vertex-cut/igraph", IgraphVertexCut},
              {"vertex-pairs/cutd", OurVertexPairs},
              {"vertex-pairs/igraph", IgraphVertexPairs},
              {"separators/cutd", OurSeparators},
              {"separators/igraph", IgraphSeparators},
              {"cohesive/cutd", OurCohesiveBlocks},
              {"cohesive/igraph", IgraphCohesiveBlocks},
              {"load/cutd", OurLoad},
              {"load/igraph", IgraphLoad},
              {"rpc/empty", EmptyCalls},
              {"rpc/unary", UnaryFlowCalls},
              {"rpc/batch", BatchCalls}});
  return all;
}

void Report(const std::string& fields) {
  fmt::print("{{{}}}\n", fields);
  std::fflush(stdout);
}

int64_t StatusBytes(std::string_view field) {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(field)) return std::stoll(line.substr(field.size())) * 1024;
  }
  return 0;
}

// Returns the resident memory, from which the peak counts afresh. Memory that the allocators have
// kept is given back first, or else the work could use it unseen.
int64_t ResetPeakMemory() {
  constexpr size_t kUsuallyKeptBytes = size_t{256} << 20;
  KeepFreedMemory(0);
  KeepFreedMemory(kUsuallyKeptBytes);
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << 5;
  return StatusBytes("VmRSS:");
}

void SetAlarm(double seconds) {
  const auto micros = static_cast<int64_t>(seconds * 1e6);
  const itimerval timer = {.it_value = {micros / 1'000'000, micros % 1'000'000}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

std::pair<Outcome, double> Timed(const Work& work) {
  SetAlarm(absl::GetFlag(FLAGS_limit));
  const auto start = std::chrono::steady_clock::now();
  Outcome outcome = work();
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  SetAlarm(0);
  return {std::move(outcome), taken.count()};
}

// The same for the same values in any order.
uint64_t Digest(const Graph& graph, const Outcome& outcome) {
  uint64_t digest = outcome.cost.value_or(0);
  const auto add = [&](Amount value) {
    value = graph.Reported(value);
    digest += Random(value ^ Random(value >> 64).Bits()).Bits();
  };
  for (const Amount value : outcome.values) add(value);
  for (Vertex node = 0; outcome.tree && node < outcome.tree->node_count(); ++node) {
    if (outcome.tree->parents[node] != kNoVertex) add(outcome.tree->weights[node]);
  }
  return digest;
}

// Reports the best of several runs; no new one starts after two seconds.
void Measure(const Instance& instance, const Work& work) {
  const int64_t resident = ResetPeakMemory();
  double best = HUGE_VAL;
  double spent = 0;
  for (int run = 0; run < absl::GetFlag(FLAGS_runs) && spent < 2; ++run) {
    const auto [outcome, seconds] = Timed(work);
    if (run == 0) {
      Report(fmt::format(R"("peak_bytes": {}, "arcs_scanned": {}, "digest": {})",
                         StatusBytes("VmHWM:") - resident, outcome.counters.arcs_scanned,
                         Digest(instance.graph, outcome)));
      if (outcome.tree) Require(CheckCutTree(instance.graph, *outcome.tree));
      if (const std::optional<CostNetwork>& costs = instance.costs; costs && outcome.flow) {
        Require(CheckCostFlow(costs->table, {costs->sources, costs->sinks}, *outcome.flow));
      }
    }
    if (seconds < best) {
      Report(fmt::format(R"("seconds": {}, "server_seconds": {})", best = seconds,
                         outcome.server_seconds));
    }
    spent += seconds;
  }
}

SolverOptions ChosenSolverOptions() {
  const std::map<std::string, GlobalRelabeling> triggers = {
      {"default", GlobalRelabeling::kDefault},
      {"never", GlobalRelabeling::kNever},
      {"cycle", GlobalRelabeling::kOnCycle},
      {"pass", GlobalRelabeling::kAfterPass},
      {"count", GlobalRelabeling::kAfterCount}};
  const std::string without = absl::GetFlag(FLAGS_without);
  return {triggers.at(absl::GetFlag(FLAGS_relabeling)),
          {.bidirectional = without != "bidirectional",
           .lazy_reset = without != "lazy_reset",
           .stamps = without != "stamps",
           .skip_next_layer = without != "skip_next_layer",
           .twin_residuals = without != "twin_residuals",
           .stop_when_full = without != "stop_when_full"}};
}

void Run(const Contestant& contestant) {
  InstanceOptions options{.graph = absl::GetFlag(FLAGS_graph),
                          .seed = absl::GetFlag(FLAGS_seed),
                          .pair_count = absl::GetFlag(FLAGS_pairs),
                          .least_degree = absl::GetFlag(FLAGS_least_degree),
                          .most_degree = absl::GetFlag(FLAGS_most_degree),
                          .cost_task = absl::GetFlag(FLAGS_cost_task)};
  if (const std::string direction = absl::GetFlag(FLAGS_direction); !direction.empty()) {
    options.directed = direction == "directed";
  }
  Instance instance = MakeInstance(options);
  instance.threads = absl::GetFlag(FLAGS_threads);
  instance.solver_options = ChosenSolverOptions();
  instance.server = absl::GetFlag(FLAGS_server);
  const Graph& graph = instance.graph;
  const size_t edges = instance.costs ? instance.costs->table.arc_count() : graph.edge_count();
  Report(fmt::format(R"("vertices": {}, "edges": {}, "directed": {}, "graph_bytes": {})",
                     graph.vertex_count(), edges, graph.directed(), graph.bytes()));
  if (contestant) Measure(instance, contestant(instance));
}

}  // namespace
}  // namespace cutd::bench

int main(int argc, char** argv) {
  absl::ParseCommandLine(argc, argv);
  cutd::bench::Contestant chosen;
  for (const auto& [name, contestant] : cutd::bench::Contestants()) {
    if (argc == 1) fmt::print("{}\n", name);
    if (name == absl::GetFlag(FLAGS_contestant)) chosen = contestant;
  }
  if (argc > 1) cutd::bench::Run(chosen);
}
