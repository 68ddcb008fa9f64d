// A graph as its input lists it, and the rules by which that becomes the graph.
#pragma once

#include <string>
#include <vector>

#include "core/io/cost_rows.h"
#include "core/io/loaded_graph.h"
#include "core/io/text/numbers.h"
#include "core/io/vertex_set.h"

namespace cutd {

// What the input says that a listed edge is.
enum class Listing {
  kUndeclared,
  kUndirected,
  kDirected,
  kOneWay,          // Directed even if every edge is also listed the other way round.
  kCalledDirected,  // By a comment, which SNAP also puts on undirected graphs listed both ways.
  kTriangle,        // An entry of a symmetric matrix, which stands for its mirror image too.
  kNeighbours,      // Half of an undirected edge, whose other half must be listed as well.
  kLiteral,         // Exactly what the options say, whatever else is listed.
};

struct GraphDraft {
  explicit GraphDraft(const Context& context)
      : vertices(context), edges(context), undirected_edges(context) {}

  // Parses a capacity, and keeps count of digits that had to go.
  absl::StatusOr<Decimal> ParseCapacity(std::string_view text, Notation notation = {});

  // If all ends are numbers from 1 to `count`, makes those without edges vertices too.
  absl::Status KeepCountedVertices(uint64_t count);

  // Gives every edge so far the default capacity.
  absl::Status ResetCapacities(const Context& context);

  std::string format;
  Decimal default_capacity = {1};  // Of an edge that lacks one.
  bool unweighted = false;         // All do, and were added with capacity 1.
  Listing listing = Listing::kUndeclared;
  VertexSet vertices;
  EdgeList edges;
  EdgeList undirected_edges;      // Those that say so themselves. `edges` are then directed.
  std::optional<CostRows> costs;  // Of `edges`, row by row.
  std::vector<Vertex> sources;
  std::vector<Vertex> sinks;
  std::optional<uint64_t> claimed_vertices;  // By a comment, to compare with.
  std::vector<std::string> notices;
  Decimal shortened;  // The most that capacities lost in parsing.
};

// Settles names and direction, merges edges, and says what that did.
absl::StatusOr<LoadedGraph> FinishDraft(GraphDraft draft, const ReadOptions& options,
                                        const Context& context);

}  // namespace cutd
