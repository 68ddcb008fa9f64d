// Generated networks for the tests of single solvers.
#pragma once

#include <string>

#include "core/flow/max_flow.h"
#include "core/generate/generate.h"

namespace cutd::test {

inline Graph Generated(std::string_view family, const FamilySettings& settings) {
  return Generate(*FindFamily(family).value(), settings, /*seed=*/1).value();
}

// The value from the first vertex to the last.
inline FlowQuery EndToEnd(const Graph& graph, std::string algorithm) {
  return {.sources = {0}, .sinks = {graph.vertex_count() - 1}, .algorithm = std::move(algorithm)};
}

// Throws unless the answer, with just the parts that are wanted, passes its certificate.
inline FlowAnswer Verified(FlowNetwork& network, FlowQuery query, const Context& context = {}) {
  query.verify = true;
  return MaxFlow(network, query, context).value();
}

}  // namespace cutd::test
