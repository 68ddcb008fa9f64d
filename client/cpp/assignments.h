// Minimum-cost flows and bipartite matchings.
#pragma once

#include "client/cpp/flows.h"

namespace cutd::client {

struct MinCostOptions {
  // With both, the cheapest maximum flow. With neither, the cheapest that meets the file's
  // supplies.
  std::vector<std::string> sources;
  std::vector<std::string> sinks;
  // "network-simplex", "cost-scaling" or "interior-point"; empty for the server's choice.
  std::string algorithm;
  bool flows = false;
  bool potentials = false;
  bool verify = false;
};

struct CheapestFlow {
  Decimal value;
  Decimal cost;  // Rounded if it passes 128 bits: see exact_cost.
  SolveStats stats;
  bool verified = false;
  std::vector<Edge> flows;          // The arcs that carry any,
  std::vector<uint32_t> arcs;       // their places in the file, from 0,
  std::vector<Decimal> unit_costs;  // and what a unit costs on each.
  std::vector<VertexAmount> potentials;
  std::string exact_cost;  // Every digit, as a JSON number.
};

// The graph was loaded with LoadOptions::cost, or from a DIMACS min file.
absl::StatusOr<CheapestFlow> MinCostFlow(const Graph& graph, const MinCostOptions& options = {},
                                         const CallOptions& call = {});

struct MatchingOptions {
  bool weighted = false;  // The greatest sum of capacities instead of the most edges.
  bool verify = false;
};

struct Matching {
  Decimal weight;
  SolveStats stats;
  bool verified = false;
  std::vector<Edge> edges;
  std::vector<std::string> cover;  // The certificate: see assignment.proto.
  std::vector<Decimal> shares;     // By vertex of the cover, if weighted.
};

absl::StatusOr<Matching> BipartiteMatching(const Graph& graph, MatchingOptions options = {},
                                           const CallOptions& call = {});

}  // namespace cutd::client
