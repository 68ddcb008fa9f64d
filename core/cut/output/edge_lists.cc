// The formats that list a tree's edges: CSV, JSON and GraphML.
#include "core/base/escape.h"
#include "core/cut/output/tree_writer.h"

namespace cutd {

absl::Status WriteTreeCsv(TreeWriter& out) {
  out.text += "source,target,weight\n";
  return out.EachEdge([&](Vertex node, Vertex parent, Amount weight) {
    for (const Vertex end : {node, parent}) {
      AppendCsvField(out.Name(end), out.text);
      out.text += ',';
    }
    out.text += out.Number(weight) + '\n';
  });
}

absl::Status WriteTreeJson(TreeWriter& out) {
  out.text += "{\"vertices\": [";
  CUTD_RETURN_IF_ERROR(out.Each(out.tree.node_count(), [&](Vertex node) {
    if (node > 0) out.text += ", ";
    AppendJsonString(out.Name(node), out.text);
  }));
  out.text += "],\n \"edges\": [";
  const char* opening = "\n  [";
  CUTD_RETURN_IF_ERROR(out.EachEdge([&](Vertex node, Vertex parent, Amount weight) {
    out.text += std::exchange(opening, ",\n  [");
    for (const Vertex end : {node, parent}) {
      AppendJsonString(out.Name(end), out.text);
      out.text += ", ";
    }
    out.text += (weight == kInfinite ? "\"inf\"" : out.Number(weight)) + ']';
  }));
  out.text += "]}\n";
  return absl::OkStatus();
}

absl::Status WriteTreeGraphml(TreeWriter& out) {
  for (Vertex node = 0; node < out.tree.node_count(); ++node) {
    CUTD_RETURN_IF_ERROR(out.Poll());
    if (!FitsXml(out.Name(node))) {
      return FailedPrecondition("the name {} has a character that GraphML cannot hold; use JSON",
                                Quoted(out.Name(node)));
    }
  }
  const auto append_name = [&](std::string_view before, Vertex node) {
    out.text += before;
    AppendXmlText(out.Name(node), out.text);
  };
  out.text += R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>
  <graph edgedefault="undirected">
)";
  CUTD_RETURN_IF_ERROR(out.Each(out.tree.node_count(), [&](Vertex node) {
    append_name("    <node id=\"", node);
    out.text += "\"/>\n";
  }));
  CUTD_RETURN_IF_ERROR(out.EachEdge([&](Vertex node, Vertex parent, Amount weight) {
    append_name("    <edge source=\"", node);
    append_name("\" target=\"", parent);
    // GraphML's doubles are Java's, and C and Python read this spelling too.
    out.text += fmt::format("\"><data key=\"weight\">{}</data></edge>\n",
                            weight == kInfinite ? "Infinity" : out.Number(weight));
  }));
  out.text += "  </graph>\n</graphml>\n";
  return absl::OkStatus();
}

}  // namespace cutd
