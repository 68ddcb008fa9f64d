// Test networks, which the server makes. The same request always gives the same graph.
#pragma once

#include <absl/status/statusor.h>

#include <map>
#include <string>
#include <vector>

#include "client/cpp/graphs.h"

namespace cutd::client {

// As generate.proto's GraphFamily explains it.
struct GraphFamily {
  struct Parameter {
    std::string name;
    std::string description;
    double default_value = 0;
    double minimum = 0;
    double maximum = 0;
    bool whole = false;
  };

  std::string name;
  std::string description;
  bool flow_network = false;
  std::vector<Parameter> parameters;
};

absl::StatusOr<std::vector<GraphFamily>> ListFamilies(const Client& client,
                                                      const CallOptions& call = {});

struct GenerateOptions {
  std::map<std::string, double> settings;  // By parameter. The others keep their defaults.
  uint64_t seed = 0;
  std::string name;            // Without one, the graph lasts as long as its handle.
  bool keep_existing = false;  // Fail rather than replace a graph of this name.
};

absl::StatusOr<Graph> GenerateGraph(const Client& client, const std::string& family,
                                    const GenerateOptions& options = {},
                                    const CallOptions& call = {});

}  // namespace cutd::client
