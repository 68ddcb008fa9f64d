// Test networks. A family, its settings and a seed give the same graph on every platform, in time
// near-linear in the graph's size. Vertices are named by their indices.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/context.h"
#include "core/graph/graph.h"

namespace cutd {

class NetworkDraft;

struct FamilyParameter {
  std::string_view name;
  std::string_view description;
  double usual;  // The default.
  double least;
  double most;
  bool whole = true;
};

struct Family {
  std::string_view name;
  std::string_view description;
  // A flow network is directed, with its first vertex as the source and its last as the sink.
  bool flow_network;
  std::vector<FamilyParameter> parameters;
  absl::Status (*draw)(NetworkDraft&);
};

// The one table of families. A new one is one function and one row.
std::span<const Family> Families();

// Fails with a list of the names.
absl::StatusOr<const Family*> FindFamily(std::string_view name);

// Values by parameter name. Parameters that are left out have their defaults.
using FamilySettings = std::map<std::string, double, std::less<>>;

absl::StatusOr<Graph> Generate(const Family& family, const FamilySettings& settings, uint64_t seed,
                               const Context& context = {});

}  // namespace cutd
