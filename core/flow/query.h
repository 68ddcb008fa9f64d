// What may be asked about a maximum flow, and what comes back.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/array.h"
#include "core/base/counters.h"
#include "core/base/memory.h"
#include "core/graph/types.h"

namespace cutd {

// Which minimum cut's source side is meant. Both are unique, so they depend on no solver.
enum class Side {
  kSmallest,  // What the sources still reach.
  kLargest,   // What no longer reaches a sink.
};

// What the graph's edges can carry in one query.
enum class EdgeCapacities {
  kAsLoaded,
  kUnit,      // 1 each: for disjoint paths.
  kInfinite,  // No limit: for cuts of vertices alone.
};

// When push-relabel solvers that offer the choice recompute all labels.
enum class GlobalRelabeling { kDefault, kNever, kOnCycle, kAfterPass, kAfterCount };

// What DinitzOPT adds to Dinitz's method. Benchmarks turn steps off to show what each one buys.
struct DinitzSteps {
  bool bidirectional = true;
  bool lazy_reset = true;       // Between flows, reset only the arcs that carried some.
  bool stamps = true;           // Between phases, clear no labels.
  bool skip_next_layer = true;  // Once the searches touch, only look for arcs between them.
  bool twin_residuals = true;   // Search backwards without visiting the twins.
  bool stop_when_full = true;   // Skip the last search if a terminal's arcs are full.
};

// A solver ignores what does not apply to it.
struct SolverOptions {
  GlobalRelabeling global_relabeling = GlobalRelabeling::kDefault;
  DinitzSteps dinitz_steps;
};

// Another capacity for an edge of the graph. An undirected edge's ends come in either order.
struct EdgeOverride {
  Vertex tail;
  Vertex head;
  Decimal capacity;
};

// The most that may pass through a vertex, leave a source or enter a sink.
struct VertexCapacity {
  Vertex vertex;
  Decimal capacity;
};

// The parts of an answer beyond its value. Each is paid for only if wanted.
struct Wanted {
  bool source_side = false;
  bool cut = false;  // cut_edges and cut_vertices.
  bool flows = false;
  bool paths = false;
};

struct FlowQuery {
  // Neither is empty and they share no vertex. Repeats do no harm.
  std::vector<Vertex> sources;
  std::vector<Vertex> sinks;
  std::string algorithm;  // One of Algorithms(); empty for "auto".
  SolverOptions options;
  Wanted wanted;
  Side side = Side::kSmallest;
  bool fewest_edges = false;  // `side` chooses only among the minimum cuts with the fewest edges.
  bool verify = false;        // Hold the answer to its certificate; a failure is INTERNAL.

  EdgeCapacities edge_capacities = EdgeCapacities::kAsLoaded;
  std::vector<EdgeOverride> overrides;  // At most one an edge. They outrank edge_capacities.
  // Of every vertex that is neither a terminal nor listed below. Without it they have no limit.
  std::optional<Decimal> default_vertex_capacity;
  std::vector<VertexCapacity> vertex_capacities;  // At most one a vertex.
  // Edges that the graph lacks. The query runs on a copy of the graph that has them.
  std::vector<EdgeOverride> added_edges;
};

// Simple paths from a source to a sink, whose amounts add up to the flow's value.
struct Paths {
  Array<Amount> amounts;
  Array<size_t> ends;  // Where each path ends in `vertices`.
  Array<Vertex> vertices;

  size_t size() const { return amounts.size(); }
  std::span<const Vertex> operator[](size_t i) const {
    return {vertices.data() + (i == 0 ? 0 : ends[i - 1]), vertices.data() + ends[i]};
  }
};

struct CutVertex {
  Vertex vertex;
  Amount capacity;

  bool operator==(const CutVertex&) const = default;
};

// Amounts count units of 10^exponent, or are kInfinite. Lists of vertices and edges are sorted.
//
// If the value is infinite, the flows and paths hold one path without a limit, and the cut is the
// one that crosses the fewest infinite capacities and, among those, the least finite capacity.
struct FlowAnswer {
  Amount value = 0;
  int exponent = 0;  // Not always the graph's: the query may bring capacities of its own.

  Array<Vertex> source_side;      // Without the cut's vertices.
  Array<Edge> cut_edges;          // From the source side, with their capacities.
  Array<CutVertex> cut_vertices;  // Only with vertex capacities.
  Array<Edge> flows;              // The positive ones, each from tail to head.
  Paths paths;

  std::string_view algorithm;  // The one that finished the work; never "auto". Static text.
  Counters counters;
  Reservation reservation;

  Decimal ToDecimal(Amount amount) const { return {amount, exponent}; }
};

struct VertexPair {
  Vertex source;
  Vertex sink;
};

struct PairsQuery {
  std::span<const VertexPair> pairs;
  std::string algorithm;
  SolverOptions options;
  bool verify = false;
};

struct PairsAnswer {
  Array<Amount> values;        // In the pairs' order and the graph's units, or kInfinite.
  std::string_view algorithm;  // The one that finished the most pairs. Static text.
  Counters counters;
  Reservation reservation;
};

}  // namespace cutd
