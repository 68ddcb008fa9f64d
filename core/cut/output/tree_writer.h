// What the writers of the tree formats share.
#pragma once

#include <string>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cut/output/write_tree.h"

namespace cutd {

class TreeWriter {
 public:
  const Graph& graph;
  const CutTree& tree;
  const TreeWriteOptions& options;
  const TextSink& sink;
  const Context& context;
  std::string text;  // Written, but not yet passed to the sink.

  std::string Name(Vertex node) const { return graph.names().Name(tree.vertex_of(node)); }
  std::string Number(Amount amount) const { return ToString(graph.ToDecimal(amount)); }

  // Calls append(i) for each i in [0, count), passing the text on as it grows.
  template <class Append>
  absl::Status Each(size_t count, Append&& append) {
    for (size_t i = 0; i < count; ++i) {
      append(i);
      CUTD_RETURN_IF_ERROR(Poll());
    }
    return absl::OkStatus();
  }
  // Calls append(node, parent, weight) for each edge.
  template <class Append>
  absl::Status EachEdge(Append&& append) {
    return Each(tree.node_count(), [&](Vertex node) {
      if (tree.parents[node] != kNoVertex) append(node, tree.parents[node], tree.weights[node]);
    });
  }

  absl::Status Poll() {
    PollStop();
    return text.size() >= kChunkBytes / 2 ? Flush() : absl::OkStatus();
  }
  absl::Status Flush();

  static constexpr size_t kChunkBytes = 1 << 20;
};

absl::Status WriteTreeCsv(TreeWriter& out);
absl::Status WriteTreeJson(TreeWriter& out);
absl::Status WriteTreeGraphml(TreeWriter& out);
absl::Status WriteTreeDot(TreeWriter& out);
absl::Status WriteTreeNewick(TreeWriter& out);
absl::Status WriteTreeLinkage(TreeWriter& out);
absl::Status WriteTreeCondensed(TreeWriter& out);
absl::Status WriteTreeSvg(TreeWriter& out);
absl::Status WriteTreeHtml(TreeWriter& out);

}  // namespace cutd
