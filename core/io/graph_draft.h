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

  std::string format;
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
