// As much of a graph as a picture can show. view.proto explains the fields.
#pragma once

#include <absl/status/statusor.h>

#include <optional>
#include <string>
#include <vector>

#include "client/cpp/graphs.h"
#include "client/cpp/types.h"

namespace cutd::client {

struct HierarchyOptions {
  std::optional<std::string> vertex;  // The focus is its k-edge-connected component.
  Decimal k;
  int resolution = 0;
};

struct Hierarchy {
  struct Component {
    int parent = -1;
    uint64_t size = 0;
    Decimal connectivity;
    std::string hub;
  };
  struct Level {
    Decimal k;
    uint64_t component_count = 0;
    uint64_t largest_size = 0;
    uint64_t pair_count = 0;
  };

  std::vector<Component> components;
  std::vector<Level> levels;
  Decimal outer_connectivity;
  Decimal median;
};

absl::StatusOr<Hierarchy> GetHierarchy(const Graph& graph, const HierarchyOptions& options = {},
                                       const CallOptions& call = {});

struct CutSketch {
  Decimal value;
  uint64_t side_size = 0;
  uint64_t other_size = 0;
  uint64_t cut_edge_count = 0;
  std::vector<std::string> vertices;
  std::vector<bool> on_side;
  std::vector<uint32_t> degrees;
  std::vector<Edge> edges;
};

absl::StatusOr<CutSketch> SketchCutBetween(const Graph& graph, const std::string& source,
                                           const std::string& sink, int max_vertices = 0,
                                           const CallOptions& call = {});
// The worst has rank 1.
absl::StatusOr<CutSketch> SketchBottleneck(const Graph& graph, int64_t rank, int max_vertices = 0,
                                           const CallOptions& call = {});

absl::StatusOr<std::vector<std::string>> SearchVertices(const Graph& graph, const std::string& text,
                                                        int limit = 0,
                                                        const CallOptions& call = {});

// The server needs --http-listen. A private daemon's link admits one browser, once.
absl::StatusOr<std::string> GetExplorerLink(const Client& client, const CallOptions& call = {});

}  // namespace cutd::client
