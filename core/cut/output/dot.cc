// A drawing for Graphviz. The weaker a cut among those drawn, the thicker and redder its edge.
#include <algorithm>
#include <array>
#include <set>

#include "core/base/stoppable.h"
#include "core/cut/output/fold_tree.h"
#include "core/cut/output/tree_writer.h"

namespace cutd {
namespace {

// For use between quotes. In a label, Graphviz expands both backslashes and HTML entities.
std::string DotLabel(std::string_view name) {
  constexpr int kMostLetters = 60;
  std::string label;
  int letters = 0;
  for (const char c : name) {
    const bool starts_letter = (c & 0xC0) != 0x80;
    if (starts_letter && ++letters > kMostLetters) return label + "…";
    if (c == '"' || c == '\\') label += '\\';
    label += static_cast<unsigned char>(c) < 0x20 ? ' ' : c;
    if (c == '&') label += "amp;";
  }
  return label;
}

void AppendDotNode(TreeWriter& out, size_t id, const FoldedTree::Group& group) {
  out.text += fmt::format("  {} [label=\"{}", id, DotLabel(out.Name(group.hub)));
  if (group.size == 1) {
    out.text += "\"];\n";
    return;
  }
  out.text += fmt::format("\\n+ {} more, cut at {}", group.size - 1, out.Number(group.lightest));
  if (group.heaviest != group.lightest) out.text += " to " + out.Number(group.heaviest);
  out.text += "\", fillcolor=\"#dbe9f6\"];\n";
}

struct Pen {
  const char* colour;
  double width;
};

// The lightest weight has the first pen to itself, and the next ones share the others.
class Pens {
 public:
  explicit Pens(const std::vector<Edge>& edges) {
    std::set<Amount> distinct;
    for (const Edge& edge : Polled(edges)) distinct.insert(edge.amount);
    weights_.assign(distinct.begin(), distinct.end());
  }

  Pen For(Amount weight) const {
    static constexpr auto kPens =
        std::to_array<Pen>({{"#c1121f", 4}, {"#e36414", 2.5}, {"#b08900", 1.5}, {"#7d8590", 1}});
    const size_t rank = std::ranges::lower_bound(weights_, weight) - weights_.begin();
    if (rank == 0 || weight == kInfinite) return weight == kInfinite ? kPens.back() : kPens.front();
    return kPens[std::min(1 + 4 * (rank - 1) / (weights_.size() - 1), kPens.size() - 1)];
  }

 private:
  std::vector<Amount> weights_;
};

}  // namespace

absl::Status WriteTreeDot(TreeWriter& out) {
  constexpr Vertex kMostDrawnNodes = 100'000;
  if (std::min(out.options.most_drawn_nodes, out.tree.node_count()) > kMostDrawnNodes) {
    return InvalidArgument("a drawing has at most {} nodes", kMostDrawnNodes);
  }
  CUTD_ASSIGN_OR_RETURN(const FoldedTree folded,
                        FoldTree(out.tree, out.options.most_drawn_nodes, out.context));
  out.text += R"(graph cut_tree {
  graph [rankdir=LR, nodesep=0.12, ranksep=0.5];
  node [shape=box, style="rounded,filled", fillcolor="#f6f8fa", color="#7d8590",
        fontname=Helvetica, fontsize=11, width=0.3, height=0.25, margin="0.08,0.04"];
  edge [fontname=Helvetica, fontsize=11];
)";
  CUTD_RETURN_IF_ERROR(
      out.Each(folded.groups.size(), [&](size_t i) { AppendDotNode(out, i, folded.groups[i]); }));
  const Pens pens(folded.edges);
  CUTD_RETURN_IF_ERROR(out.Each(folded.edges.size(), [&](size_t i) {
    const Edge& edge = folded.edges[i];
    const Pen pen = pens.For(edge.amount);
    out.text += fmt::format(
        "  {0} -- {1} [label=\"{2}\", color=\"{3}\", fontcolor=\"{3}\", penwidth={4}{5}];\n",
        edge.tail, edge.head, out.Number(edge.amount), pen.colour, pen.width,
        edge.amount == 0 ? ", style=dashed" : "");
  }));
  out.text += "}\n";
  return absl::OkStatus();
}

}  // namespace cutd
