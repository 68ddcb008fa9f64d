// The costs, lower bounds and supplies of a file that is being read.
//
// A reader adds one row for each edge of its draft, in the same order, and lets none be merged.
// The ends and capacities are taken from those edges once their vertices are numbered.
#pragma once

#include <string>
#include <vector>

#include "core/graph/cost_table.h"
#include "core/graph/edge_list.h"
#include "core/io/text/numbers.h"

namespace cutd {

// A finite number of either sign, with all its digits.
absl::StatusOr<Decimal> ParseSigned(std::string_view text, Notation notation = {});

class CostRows {
 public:
  explicit CostRows(const Context& context) : context_(context), reservation_(context.memory) {}

  // The capacity only bounds `lower`.
  absl::Status AddArc(Decimal cost, Decimal lower = {}, Decimal capacity = {});
  absl::Status AddSupply(Vertex v, Decimal supply);

  // Rounds as a graph does: only if the flows together, or the costs along a path, could pass
  // kLargestTotal in their finest unit. A notice then bounds the error.
  absl::StatusOr<CostTable> Finish(Vertex vertex_count, const EdgeList& edges,
                                   std::vector<std::string>& notices) const;

 private:
  struct ArcRow {
    Decimal lower;
    Decimal cost;
  };
  struct SupplyRow {
    Vertex vertex;
    Decimal supply;
  };

  template <class Row>
  absl::Status Append(Array<Row>& rows, const Row& row);

  Context context_;
  Reservation reservation_;
  Array<ArcRow> arcs_;
  Array<SupplyRow> supplies_;
};

}  // namespace cutd
