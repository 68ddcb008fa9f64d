// Newick: inner nodes are named like leaves, and a branch's length is its edge's weight.
#include "core/cut/output/tree_writer.h"
#include "core/cut/query/subtrees.h"

namespace cutd {
namespace {

// Always quoted, since readers take a bare underscore as a space and a bare number as a support.
void AppendNewickLabel(TreeWriter& out, Vertex node) {
  out.text += '\'';
  for (const char c : out.Name(node)) out.text.append(c == '\'' ? 2 : 1, c);
  out.text += '\'';
  if (out.tree.parents[node] != kNoVertex) out.text += ':' + out.Number(out.tree.weights[node]);
}

// Ends `leaf`, and then each of its ancestors below `open`.
absl::Status CloseNewickBranch(TreeWriter& out, Vertex leaf, Vertex open) {
  AppendNewickLabel(out, leaf);
  for (Vertex node = out.tree.parents[leaf]; node != open; node = out.tree.parents[node]) {
    out.text += ')';
    AppendNewickLabel(out, node);
    CUTD_RETURN_IF_ERROR(out.Poll());
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status WriteTreeNewick(TreeWriter& out) {
  CUTD_ASSIGN_OR_RETURN(const Subtrees subtrees, Subtrees::Make(out.tree, out.context));
  Vertex previous = kNoVertex;
  for (const Vertex v : subtrees.vertices()) {
    CUTD_RETURN_IF_ERROR(out.Poll());
    const Vertex node = out.tree.home_of(v);
    if (node == previous) continue;
    if (const Vertex parent = out.tree.parents[node]; parent != previous) {
      CUTD_RETURN_IF_ERROR(CloseNewickBranch(out, previous, parent));
      out.text += ',';
    } else if (parent != kNoVertex) {
      out.text += '(';
    }
    previous = node;
  }
  if (previous != kNoVertex) CUTD_RETURN_IF_ERROR(CloseNewickBranch(out, previous, kNoVertex));
  out.text += ";\n";
  return absl::OkStatus();
}

}  // namespace cutd
