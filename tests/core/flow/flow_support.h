// What the tests of flows share: random queries, and answers found by trying every cut.
#pragma once

#include <random>
#include <string>
#include <vector>

#include "core/flow/max_flow.h"

namespace cutd::test {

inline constexpr Wanted kEverything{true, true, true, true};

// Wants everything, between one to three sources and as many sinks, some of them repeated.
FlowQuery RandomQuery(const Graph& graph, std::mt19937_64& random);

// Solves, and fails the test unless the answer passes its check.
FlowAnswer Checked(FlowNetwork& network, FlowQuery query, const Context& context = {});

struct BestCut {
  Decimal value;
  std::vector<Vertex> source_side;
};

// Heeds all of the query. For up to about 14 vertices, or 8 if they have capacities, and numbers
// with at most three decimal places.
BestCut TryEveryCut(const Graph& graph, const FlowQuery& query);

// Expects the value and the side of TryEveryCut.
void ExpectBestCut(const Graph& graph, const FlowQuery& query, const FlowAnswer& answer);

}  // namespace cutd::test
