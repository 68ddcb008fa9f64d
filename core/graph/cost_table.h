// A graph's arcs as its file lists them, each with a cost for a unit of flow.
//
// Parallel arcs and loops stay, since their costs differ. All numbers are exact: whole numbers of
// one unit of flow or one unit of cost, each a power of ten.
#pragma once

#include "core/base/array.h"
#include "core/base/memory.h"
#include "core/graph/types.h"

namespace cutd {

struct CostTable {
  // By arc.
  Array<Vertex> tails;
  Array<Vertex> heads;
  Array<Amount> lowers;      // The least flow.
  Array<Amount> capacities;  // No less than that, or kInfinite.
  Array<Amount> costs;       // Of any sign.

  Array<Amount> supplies;  // By vertex; a demand is negative.
  int flow_exponent = 0;
  int cost_exponent = 0;
  Reservation reservation;

  size_t bytes() const { return 2 * BytesOf(tails) + 3 * BytesOf(costs) + BytesOf(supplies); }
  size_t arc_count() const { return tails.size(); }
  Vertex vertex_count() const { return supplies.size(); }
};

}  // namespace cutd
