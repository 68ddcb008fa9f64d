// Maximum flows and minimum cuts between sources and sinks.
#pragma once

#include <absl/status/statusor.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "client/cpp/graphs.h"
#include "client/cpp/types.h"

namespace cutd::client {

struct VertexAmount {
  std::string vertex;
  Decimal amount;

  bool operator==(const VertexAmount&) const = default;
};

enum class EdgeCapacities {
  kLoaded,
  kUnit,      // For disjoint paths.
  kInfinite,  // For cuts made of vertices alone.
};

// Nothing here changes the graph.
struct FlowProblem {
  std::vector<std::string> sources;  // If there are none, those that the graph's file names.
  std::vector<std::string> sinks;
  std::vector<Edge> overrides;  // Other capacities for existing edges.
  std::vector<VertexAmount> vertex_capacities;
  std::optional<Decimal> default_vertex_capacity;  // For all other vertices but the terminals.
  EdgeCapacities edge_capacities = EdgeCapacities::kLoaded;
  std::vector<Edge> added_edges;  // That the graph lacks. They count as its own do.
};

// When a classic push-relabel solver computes all labels afresh. See SolverOptions in flow.proto.
enum class GlobalRelabeling { kDefault, kNever, kOnCycle, kAfterPass, kAfterCount };

struct ValueOptions {
  std::string algorithm;  // Empty for the server's choice, which may be the cut tree.
  GlobalRelabeling global_relabeling = GlobalRelabeling::kDefault;
};

// What to find beside the value, and how. Only what is asked for is paid for.
struct FlowOptions {
  std::string algorithm;  // Empty for the server's choice.
  GlobalRelabeling global_relabeling = GlobalRelabeling::kDefault;
  bool source_side = false;
  bool cut_edges = false;  // And the cut's vertices, where those have capacities.
  bool flows = false;
  bool paths = false;
  bool largest_side = false;  // Of several minimum cuts, the default has the smallest source side.
  bool fewest_edges = false;
  bool verify = false;  // Has the server check the flow against the cut.
};

struct FlowValue {
  Decimal value;
  SolveStats stats;
};

struct FlowPath {
  std::vector<std::string> vertices;
  Decimal amount;
};

struct Flow {
  Decimal value;
  SolveStats stats;
  bool verified = false;
  std::vector<std::string> source_side;
  std::vector<Edge> cut_edges;
  std::vector<VertexAmount> cut_vertices;
  std::vector<Edge> flows;  // The edges that carry any, from tail to head.
  std::vector<FlowPath> paths;
};

// The value alone, in one round trip.
absl::StatusOr<FlowValue> MaxFlowValue(const Graph& graph, const FlowProblem& problem,
                                       const ValueOptions& options = {},
                                       const CallOptions& call = {});
absl::StatusOr<Flow> MaxFlow(const Graph& graph, const FlowProblem& problem,
                             const FlowOptions& options = {}, const CallOptions& call = {});
// MaxFlow() with the source side and the cut's edges.
absl::StatusOr<Flow> MinCut(const Graph& graph, const FlowProblem& problem,
                            FlowOptions options = {}, const CallOptions& call = {});

struct PairOptions {
  std::string algorithm;  // Empty for the server's choice, which may be the cut tree.
  GlobalRelabeling global_relabeling = GlobalRelabeling::kDefault;
  bool verify = false;
};

struct PairValues {
  std::vector<Decimal> values;
  SolveStats stats;
};

// The value from sources[i] to sinks[i], for every i; by name, or faster by index.
absl::StatusOr<PairValues> MaxFlowValues(const Graph& graph, std::span<const std::string> sources,
                                         std::span<const std::string> sinks,
                                         const PairOptions& options = {},
                                         const CallOptions& call = {});
absl::StatusOr<PairValues> MaxFlowValues(const Graph& graph, std::span<const uint32_t> sources,
                                         std::span<const uint32_t> sinks,
                                         const PairOptions& options = {},
                                         const CallOptions& call = {});

struct Algorithm {
  std::string name;
  std::string description;
  std::string bound;
  bool parallel = false;
};
absl::StatusOr<std::vector<Algorithm>> ListAlgorithms(const Client& client,
                                                      const CallOptions& call = {});

}  // namespace cutd::client
