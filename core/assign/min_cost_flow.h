// Minimum-cost flows, with costs of any sign: the way to the solvers of this folder.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/base/context.h"
#include "core/base/counters.h"
#include "core/graph/cost_table.h"

namespace cutd {

struct CostQuery {
  // With both, the cheapest maximum flow between them, whatever the table's supplies. With neither,
  // the cheapest flow that meets the supplies.
  std::span<const Vertex> sources;
  std::span<const Vertex> sinks;
  // "network-simplex", "cost-scaling", "interior-point", or "auto" or empty.
  std::string_view algorithm;
  bool verify = false;
};

struct CostFlow {
  Amount value = 0;  // What leaves the sources, or all supplies together, in the unit of flow.
  Decimal cost;      // To 37 digits if it passes 128 bits: see exact_cost.
  Array<Amount>
      flows;  // By arc. Flow runs in a circle only if that pays, or a lower bound asks it.
  // By vertex, in the unit of cost, from 0 up: the certificate. An arc whose cost is more than the
  // rise in potential along it has its least flow, and one whose cost is less is full.
  Array<Amount> potentials;
  std::string_view algorithm;
  Counters counters;
  Reservation reservation;
  std::string exact_cost;  // Every digit, as a JSON number.
};

// Fails with FAILED_PRECONDITION if no flow meets the supplies and bounds or the value or cost has
// no limit, and with INVALID_ARGUMENT on a bad query. A table that was not loaded but made by hand
// is also refused if its flows together, or a path's cost, may pass 2^124.
absl::StatusOr<CostFlow> MinCostFlow(const CostTable& table, const CostQuery& query = {},
                                     const Context& context = {});

// Fails with INTERNAL unless the flow is feasible, maximum if it has terminals, of the stated value
// and cost, and proven cheapest by its potentials.
absl::Status CheckCostFlow(const CostTable& table, const CostQuery& query, const CostFlow& flow,
                           const Context& context = {});

}  // namespace cutd
