#include "client/cli/output/cactus.h"

#include <absl/strings/match.h>

#include "client/cli/output/csv.h"
#include "client/cli/output/text.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

// A bridge weighs as much as the minimum cut, and an edge of a cycle half of that.
std::string CactusWeight(const client::CactusEdge& edge, Decimal value) {
  if (edge.cycle == 0) return ToString(value);
  // The graph's edges between two neighbours on a cycle add up to that half, so it is whole in the
  // graph's units. The value may have come in coarser ones.
  return ToString(value.units % 2 == 0 ? Decimal{value.units / 2, value.exponent}
                                       : Decimal{value.units * 5, value.exponent - 1});
}

void WriteCactusRows(Output& out, const client::Cactus& cactus, Decimal value) {
  WriteRow(out, "part", "source", "target", "weight", "cycle");
  for (const client::CactusEdge& edge : cactus.edges) {
    out.Print("edge,{},{},{},{}\n", edge.tail, edge.head, CactusWeight(edge, value), edge.cycle);
  }
  for (size_t node = 0; node < cactus.nodes.size(); ++node) {
    for (const std::string& v : cactus.nodes[node]) {
      WriteRow(out, "vertex", v, node, kEmptyCell, kEmptyCell);
    }
  }
}

// A node's vertices are a JSON list.
absl::Status WriteCactusGraphMl(Output& out, const client::Cactus& cactus, Decimal value) {
  out.Write(R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="size" for="node" attr.name="size" attr.type="long"/>
<key id="vertices" for="node" attr.name="vertices" attr.type="string"/>
<key id="weight" for="edge" attr.name="weight" attr.type="double"/>
<key id="cycle" for="edge" attr.name="cycle" attr.type="long"/>
<graph edgedefault="undirected">
)");
  for (size_t node = 0; node < cactus.nodes.size(); ++node) {
    std::string list;
    for (const std::string& v : cactus.nodes[node]) {
      AppendJsonString(v, list.append(list.empty() ? "" : ","));
      if (FitsXml(std::string_view(list).substr(list.size() - v.size() - 2))) continue;
      return FailedPrecondition("XML cannot spell the vertex {}; write CSV instead", Quoted(v));
    }
    out.Print(R"(<node id="{}"><data key="size">{}</data><data key="vertices">[)", node,
              cactus.nodes[node].size());
    AppendXmlText(list, out.buffer());
    out.Write("]</data></node>\n");
  }
  for (const client::CactusEdge& edge : cactus.edges) {
    out.Print(R"(<edge source="{}" target="{}"><data key="weight">{}</data>)", edge.tail, edge.head,
              CactusWeight(edge, value));
    out.Print("<data key=\"cycle\">{}</data></edge>\n", edge.cycle);
  }
  out.Write("</graph>\n</graphml>\n");
  return absl::OkStatus();
}

// A drawing names only the first few vertices of a node.
void WriteCactusDot(Output& out, const client::Cactus& cactus, Decimal value) {
  out.Write("graph cactus {\n");
  for (size_t node = 0; node < cactus.nodes.size(); ++node) {
    out.Print("  {} [shape={}, label=\"", node, cactus.nodes[node].empty() ? "point" : "box");
    for (const char letter : ShownList(cactus.nodes[node], 3)) {
      if (letter == '"' || letter == '\\') out.Write('\\');
      out.Write(letter == '&' ? "&amp;" : std::string_view(&letter, 1));
    }
    out.Write("\"];\n");
  }
  for (const client::CactusEdge& edge : cactus.edges) {
    out.Print("  {} -- {} [label=\"{}\"];\n", edge.tail, edge.head, CactusWeight(edge, value));
  }
  out.Write("}\n");
}

}  // namespace

absl::Status WriteCactus(Output& out, std::string_view path, const client::Cactus& cactus,
                         Decimal value) {
  const auto ends_in = [&](const char* ending) {
    return absl::EndsWithIgnoreCase({path.data(), path.size()}, ending);
  };
  if (ends_in(".graphml") || ends_in(".xml")) return WriteCactusGraphMl(out, cactus, value);
  (ends_in(".dot") || ends_in(".gv") ? WriteCactusDot : WriteCactusRows)(out, cactus, value);
  return absl::OkStatus();
}

}  // namespace cutd::cli
