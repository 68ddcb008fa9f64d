// Loading, listing, exporting and dropping graphs.
#pragma once

#include <absl/status/statusor.h>

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "client/cpp/client.h"
#include "client/cpp/types.h"

namespace cutd::client {

// As graph.proto's Graph explains it.
struct GraphInfo {
  std::string name;
  std::string uid;
  uint64_t vertex_count = 0;
  uint64_t edge_count = 0;
  bool directed = false;
  Decimal total_capacity;
  Decimal rounding_bound;
  std::vector<std::string> notices;
  std::vector<std::string> sources;  // The terminals that the file itself names.
  std::vector<std::string> sinks;
  std::string format;
  uint64_t memory_bytes = 0;
  bool has_costs = false;
  bool has_cut_tree = false;
  bool temporary = false;
  bool stored = false;
};

// One version of a graph, cheap to copy. If its name is given to another, calls fail with ABORTED.
class Graph {
 public:
  // An `owned` graph is dropped with the last copy.
  Graph(Client client, GraphInfo info, bool owned);

  const Client& client() const;
  const GraphInfo& info() const;

 private:
  struct Handle;
  std::shared_ptr<const Handle> handle_;
};

// What is left empty is told from the file's content. See ReadOptions in graph.proto.
struct LoadOptions {
  std::string name;            // Without one, the graph lasts as long as its handle.
  bool keep_existing = false;  // Fail rather than replace a graph of this name.
  std::optional<bool> directed;
  std::string duplicates;  // "sum" or "max"

  std::string format;
  std::string weight;        // A name, a column counted from 1, or "none".
  std::string vertex_names;  // "id" or "label"
  std::string member;
  std::string encoding;
  int skip_lines = 0;
  std::optional<bool> header;
  std::string separator;
  std::string decimal_mark;
  std::string source_column;
  std::string target_column;
  std::string cost;  // A column, for minimum-cost flows.
  bool bipartite = false;
  bool ignore_counts = false;
  std::string default_capacity;  // Of an edge with a blank cell, or without the attribute.

  bool operator==(const LoadOptions&) const = default;
};

// Edges between vertices that are numbered from 0 and keep their numbers as indices.
struct EdgeColumns {
  std::span<const uint32_t> tails;
  std::span<const uint32_t> heads;
  std::span<const Decimal> capacities;  // Empty for 1 each.
  std::span<const std::string> names;   // Empty to name each vertex by its number.
  uint32_t vertex_count = 0;            // 0 for as many as the names or the edges need.
  // For minimum-cost flows, which makes the graph directed. A demand is a negative supply.
  std::span<const Decimal> costs;
  std::span<const Decimal> supplies;  // By vertex, or empty.
};

// Uploads a file in any format, compressed or not. "-" is standard input.
absl::StatusOr<Graph> LoadFile(const Client& client, const std::string& path,
                               const LoadOptions& options = {}, const CallOptions& call = {});
// Has the server read a file in its own import directory.
absl::StatusOr<Graph> ImportFile(const Client& client, const std::string& path,
                                 const LoadOptions& options = {}, const CallOptions& call = {});
absl::StatusOr<Graph> LoadEdges(const Client& client, const EdgeColumns& edges,
                                const LoadOptions& options = {}, const CallOptions& call = {});

absl::StatusOr<Graph> GetGraph(const Client& client, const std::string& name,
                               const CallOptions& call = {});
// Those that have a name, in its order.
absl::StatusOr<std::vector<GraphInfo>> ListGraphs(const Client& client,
                                                  const CallOptions& call = {});
absl::Status DropGraph(const Client& client, const std::string& name, const CallOptions& call = {});

// All names, in the order of the vertices' indices.
absl::StatusOr<std::vector<std::string>> ListVertices(const Graph& graph,
                                                      const CallOptions& call = {});
// Each name's index, or -1 if it is no vertex.
absl::StatusOr<std::vector<int32_t>> FindVertices(const Graph& graph,
                                                  std::span<const std::string> names,
                                                  const CallOptions& call = {});

struct FileFormat {
  std::string name;
  std::string description;
  std::vector<std::string> extensions;
  bool writable = false;
};
absl::StatusOr<std::vector<FileFormat>> ListFormats(const Client& client,
                                                    const CallOptions& call = {});

// Passes the file to `write` piece by piece. Returns notices of what the format could not keep.
absl::StatusOr<std::vector<std::string>> ExportGraph(
    const Graph& graph, const std::string& format,
    const std::function<void(std::string_view)>& write, const CallOptions& call = {});

}  // namespace cutd::client
