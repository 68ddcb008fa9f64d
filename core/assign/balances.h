// Every cost query as supplies to be met, and the maximum flows that this takes.
#pragma once

#include "core/assign/min_cost_flow.h"

namespace cutd {

// Two vertices follow the table's: one that feeds all sources, and one that drains all sinks.
struct Balances {
  Array<Vertex> sources;  // Both are sorted, without repeats.
  Array<Vertex> sinks;
  Array<Amount> supplies;  // Once every arc has its least flow.
  Amount supply = 0;       // The positive ones together.
  Amount value = 0;        // As in CostFlow.
};

// Also checks the query, and that the table's flows add up well within 128 bits.
absl::StatusOr<Balances> BalancesFor(const CostTable& table, const CostQuery& query,
                                     const Context& context);

// Fails, saying how much is missing, unless the supplies can be met.
absl::Status CheckFeasible(const CostTable& table, const Balances& balances,
                           const Context& context);

}  // namespace cutd
