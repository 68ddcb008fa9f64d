// Builds a graph from arrays that arrive in pieces, as NumPy, SciPy and NetworkX hold them.
//
// Vertex i keeps index i. Edges are meant literally: an undirected edge that is listed both ways is
// two parallel edges. Capacities are scaled, and if need be rounded, as a file's are.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <variant>

#include "core/base/context.h"
#include "core/io/loaded_graph.h"
#include "core/io/read_options.h"

namespace cutd {

struct PackedOptions {
  bool directed = false;
  Duplicates duplicates = Duplicates::kSum;
  // If 0: the number of names, or without names one more than the largest index.
  uint64_t vertex_count = 0;
  bool has_costs = false;  // For minimum-cost flows. The graph is then directed.
};

// One for each edge, or none, which means 1. A double counts as its shortest decimal form.
using PackedCapacities = std::variant<std::monostate, std::span<const double>,
                                      std::span<const int64_t>, std::span<const std::string_view>>;

// Names and edges may come in any order of calls. After a failure, only destroy the builder.
class PackedEdges {
 public:
  PackedEdges(const PackedOptions& options, const Context& context);
  ~PackedEdges();

  // Names the next vertices: all of them in the end, or none, which names each by its index.
  absl::Status AddNames(std::span<const std::string_view> names);
  absl::Status AddEdges(std::span<const Vertex> tails, std::span<const Vertex> heads,
                        const PackedCapacities& capacities = {},
                        std::span<const Decimal> costs = {});
  // Of the next vertices: all of them in the end, or none.
  absl::Status AddSupplies(std::span<const Decimal> supplies);
  absl::StatusOr<LoadedGraph> Finish() &&;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace cutd
