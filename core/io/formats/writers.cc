// The formats that are written. Capacities keep every digit, and no vertex is lost.
#include <algorithm>

#include "core/base/escape.h"
#include "core/base/stoppable.h"
#include "core/io/exporter.h"
#include "core/io/formats/readers.h"
#include "core/io/text/json.h"

namespace cutd {
namespace {

// A row for each edge, then a loop of capacity 0 for each vertex that has none.
absl::Status WriteRows(Exporter& out, char separator, std::string_view ending,
                       absl::FunctionRef<void(std::string_view)> append_name) {
  const auto write = [&](const Edge& edge) {
    for (const Vertex v : {edge.tail, edge.head}) {
      append_name(out.Name(v));
      out.text += separator;
    }
    out.AppendCapacity(edge.amount);
    out.text += ending;
  };
  CUTD_RETURN_IF_ERROR(out.ForEachEdge(write));
  size_t lone = 0;
  CUTD_RETURN_IF_ERROR(out.ForEachVertex([&](Vertex v) {
    if (out.graph.degree(v) == 0) write({v, v, 0});
    lone += out.graph.degree(v) == 0;
  }));
  if (lone > 0)
    out.notices.emplace_back("vertices without edges are written as loops of capacity 0");
  return absl::OkStatus();
}

void AppendListedName(std::string_view name, std::string& text) {
  const bool plain = name.find_first_of(" \t\n\r\v\f\",;|") == name.npos &&
                     name.find_first_of("#%/'({*") != 0 && !MayPassForFloat(name);
  if (plain) {
    text += name;
    return;
  }
  text += '"';
  for (const char c : name) text.append(c == '"' ? 2 : 1, c);
  text += '"';
}

template <class Test>
bool AnyCapacity(const Graph& graph, Test test) {
  for (Arc a = 0; a < graph.arc_count(); ++a) {
    PollStop();
    if (test(graph.ToDecimal(graph.Reported(graph.capacity(a))))) return true;
  }
  return false;
}

bool IsNotWhole(Decimal capacity) {
  if (capacity.infinite()) return true;
  for (; capacity.exponent < 0 && capacity.units % 10 == 0; ++capacity.exponent)
    capacity.units /= 10;
  return capacity.exponent < 0;
}

}  // namespace

absl::Status WriteEdgeList(Exporter& out) {
  out.text = fmt::format("# {} graph\n# source\ttarget\tcapacity\n",
                         out.graph.directed() ? "Directed" : "Undirected");
  return WriteRows(out, '\t', "\n",
                   [&](std::string_view name) { AppendListedName(name, out.text); });
}

absl::Status WriteCsv(Exporter& out) {
  out.text = "Source,Target,Weight,Type\n";
  bool guarded = false;
  const std::string_view ending = out.graph.directed() ? ",Directed\n" : ",Undirected\n";
  CUTD_RETURN_IF_ERROR(WriteRows(out, ',', ending, [&](std::string_view name) {
    AppendCsvField(name, out.text);
    guarded |= NeedsFormulaGuard(name);
  }));
  if (guarded)
    out.notices.emplace_back("names that a spreadsheet would run as formulas start with '");
  return absl::OkStatus();
}

absl::Status WriteDimacs(Exporter& out) {
  const Graph& graph = out.graph;
  out.text = fmt::format("p max {} {}\n", graph.vertex_count(),
                         graph.edge_count() * (graph.directed() ? 1 : 2));
  for (const Vertex v : out.options.sources) out.text += fmt::format("n {} s\n", v + 1);
  for (const Vertex v : out.options.sinks) out.text += fmt::format("n {} t\n", v + 1);
  const auto write_arc = [&](Vertex tail, Vertex head, Amount capacity) {
    out.text += "a ";
    for (const Vertex v : {tail, head}) {
      out.AppendNumber(v + 1);
      out.text += ' ';
    }
    out.AppendCapacity(capacity);
    out.text += '\n';
  };
  CUTD_RETURN_IF_ERROR(out.ForEachEdge([&](const Edge& edge) {
    write_arc(edge.tail, edge.head, edge.amount);
    if (!graph.directed()) write_arc(edge.head, edge.tail, edge.amount);
  }));
  if (!graph.directed()) out.notices.emplace_back("each undirected edge is written as two arcs");
  if (out.options.sources.empty()) out.notices.emplace_back("the file names no source and no sink");
  if (AnyCapacity(graph, IsNotWhole)) {
    out.notices.emplace_back(
        "some capacities are not whole numbers, which most DIMACS readers need");
  }
  return out.AppendNamesAsComments("c");
}

absl::Status WriteMetis(Exporter& out) {
  const Graph& graph = out.graph;
  if (graph.directed()) {
    return FailedPrecondition(
        "METIS holds only undirected graphs; derive one, or load this one with --undirected");
  }
  if (AnyCapacity(graph, IsNotWhole)) {
    return FailedPrecondition(
        "METIS holds only whole, finite weights; choose another format, or load the graph with "
        "--weight none");
  }
  const bool weighted =
      graph.exponent() != 0 || AnyCapacity(graph, [](Decimal c) { return c.units != 1; });
  out.text =
      fmt::format("{} {}{}\n", graph.vertex_count(), graph.edge_count(), weighted ? " 1" : "");
  CUTD_RETURN_IF_ERROR(out.ForEachVertex([&](Vertex v) {
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
      if (a > graph.first_arc(v)) out.text += ' ';
      out.AppendNumber(graph.head(a) + 1);
      if (!weighted) continue;
      out.text += ' ';
      out.AppendCapacity(graph.capacity(a));
    }
    out.text += '\n';
  }));
  if (AnyCapacity(graph, [](Decimal c) { return c.units == 0; })) {
    out.notices.emplace_back("some weights are 0, which METIS's own programs refuse");
  }
  return out.AppendNamesAsComments("%");
}

absl::Status WriteNodeLink(Exporter& out) {
  out.text = fmt::format(R"({{"directed": {}, "multigraph": false, "graph": {{}},)"
                         "\n \"nodes\": [",
                         out.graph.directed());
  const char* opening = "\n  ";
  const auto append = [&](std::string_view markup, Vertex v) {
    out.text += markup;
    AppendJsonString(out.Name(v), out.text);
  };
  CUTD_RETURN_IF_ERROR(out.ForEachVertex([&](Vertex v) {
    out.text += std::exchange(opening, ",\n  ");
    append(R"({"id": )", v);
    out.text += '}';
  }));
  out.text += "],\n \"links\": [";
  opening = "\n  ";
  CUTD_RETURN_IF_ERROR(out.ForEachEdge([&](const Edge& edge) {
    out.text += std::exchange(opening, ",\n  ");
    append(R"({"source": )", edge.tail);
    append(R"(, "target": )", edge.head);
    out.text += R"(, "weight": )";
    if (edge.amount == kInfinite) {
      out.text += kJsonInfinity;
    } else {
      out.AppendCapacity(edge.amount);
    }
    out.text += '}';
  }));
  out.text += "]}\n";
  return absl::OkStatus();
}

absl::Status WriteGraphml(Exporter& out) {
  for (Vertex v = 0; v < out.graph.vertex_count(); ++v) {
    PollStop();
    if (FitsXml(out.Name(v))) continue;
    return FailedPrecondition("XML cannot hold the name {}; choose another format",
                              Quoted(out.Name(v)));
  }
  out.text = fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>
  <graph edgedefault="{}">
)",
                         out.graph.directed() ? "directed" : "undirected");
  const auto append = [&](std::string_view markup, Vertex v) {
    out.text += markup;
    AppendXmlText(out.Name(v), out.text);
  };
  CUTD_RETURN_IF_ERROR(out.ForEachVertex([&](Vertex v) {
    append("    <node id=\"", v);
    out.text += "\"/>\n";
  }));
  CUTD_RETURN_IF_ERROR(out.ForEachEdge([&](const Edge& edge) {
    append("    <edge source=\"", edge.tail);
    append("\" target=\"", edge.head);
    out.text += R"("><data key="weight">)";
    if (edge.amount == kInfinite) {
      out.text += "Infinity";  // Java's spelling, which C and Python read too.
    } else {
      out.AppendCapacity(edge.amount);
    }
    out.text += "</data></edge>\n";
  }));
  out.text += "  </graph>\n</graphml>\n";
  return absl::OkStatus();
}

}  // namespace cutd
