// One graph being written: what a format's writer works with.
#pragma once

#include <absl/functional/function_ref.h>

#include "core/base/status.h"
#include "core/io/write_graph.h"

namespace cutd {

class Exporter {
 public:
  Exporter(const Graph& graph, const WriteOptions& options, ByteSink& sink)
      : graph(graph), options(options), sink_(sink) {}

  // These call `write`, which appends to `text`, and pass the text on as it grows.
  absl::Status ForEachVertex(absl::FunctionRef<void(Vertex)> write);
  absl::Status ForEachEdge(absl::FunctionRef<void(const Edge&)> write);
  absl::Status Flush();

  void AppendNumber(uint64_t number);
  void AppendCapacity(Amount reported);
  // Valid until the next call.
  std::string_view Name(Vertex v);
  // For a format that numbers vertices from 1: comments with any other names, and a notice.
  absl::Status AppendNamesAsComments(std::string_view mark);

  const Graph& graph;
  const WriteOptions& options;
  std::string text;
  std::vector<std::string> notices;

 private:
  absl::Status FlushIfFull();

  ByteSink& sink_;
  std::string name_;
};

}  // namespace cutd
