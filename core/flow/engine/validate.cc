#include "core/flow/engine/validate.h"

#include <algorithm>
#include <string>

#include "core/base/stoppable.h"

namespace cutd {
namespace {

std::string NameOf(const Graph& graph, Vertex v) { return Quoted(graph.names().Name(v)); }

absl::Status ValidateVertex(const Graph& graph, Vertex v) {
  if (v < graph.vertex_count()) return absl::OkStatus();
  return InvalidArgument("there is no vertex of index {}: the graph has {} vertices", v,
                         graph.vertex_count());
}

absl::Status BothTerminals(const Graph& graph, Vertex v) {
  return InvalidArgument("vertex {} is both a source and a sink", NameOf(graph, v));
}

absl::StatusOr<std::vector<Vertex>> SortedSet(const Graph& graph, std::vector<Vertex> vertices,
                                              std::string_view role) {
  if (vertices.empty()) return InvalidArgument("a flow needs at least one {}", role);
  std::ranges::sort(vertices, Polling());
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  CUTD_RETURN_IF_ERROR(ValidateVertex(graph, vertices.back()));
  return vertices;
}

absl::Status ValidateOverrides(const Graph& graph, std::span<const EdgeOverride> overrides) {
  const auto describe = [&](Vertex tail, Vertex head) {
    return graph.directed() ? "from " + NameOf(graph, tail) + " to " + NameOf(graph, head)
                            : "between " + NameOf(graph, tail) + " and " + NameOf(graph, head);
  };
  std::vector<Arc> arcs;
  for (const auto& [tail, head, capacity] : overrides) {
    PollStop();
    CUTD_RETURN_IF_ERROR(ValidateVertex(graph, std::max(tail, head)));
    const std::optional<Arc> arc = graph.FindArc(tail, head);
    if (!arc || !graph.is_edge(*arc)) {
      return InvalidArgument("there is no edge {} to override", describe(tail, head));
    }
    if (capacity.units < 0) {
      return InvalidArgument("the edge {} is given a negative capacity", describe(tail, head));
    }
    arcs.push_back(graph.directed() ? *arc : std::min(*arc, graph.twin(*arc)));
  }
  std::ranges::sort(arcs, Polling());
  const auto twice = std::ranges::adjacent_find(arcs);
  if (twice == arcs.end()) return absl::OkStatus();
  return InvalidArgument("the edge {} is overridden twice",
                         describe(graph.tail(*twice), graph.head(*twice)));
}

absl::Status ValidateVertexCapacities(const Graph& graph, const FlowQuery& query) {
  if (query.default_vertex_capacity.value_or(Decimal{}).units < 0) {
    return InvalidArgument("the default vertex capacity is negative");
  }
  std::vector<Vertex> vertices;
  for (const auto& [v, capacity] : query.vertex_capacities) {
    CUTD_RETURN_IF_ERROR(ValidateVertex(graph, v));
    if (capacity.units < 0) {
      return InvalidArgument("vertex {} is given a negative capacity", NameOf(graph, v));
    }
    vertices.push_back(v);
  }
  std::ranges::sort(vertices, Polling());
  const auto twice = std::ranges::adjacent_find(vertices);
  if (twice == vertices.end()) return absl::OkStatus();
  return InvalidArgument("vertex {} is given a capacity twice", NameOf(graph, *twice));
}

}  // namespace

absl::StatusOr<Terminals> ValidateQuery(const Graph& graph, const FlowQuery& query) {
  Terminals terminals;
  CUTD_ASSIGN_OR_RETURN(terminals.sources, SortedSet(graph, query.sources, "source"));
  CUTD_ASSIGN_OR_RETURN(terminals.sinks, SortedSet(graph, query.sinks, "sink"));
  for (const Vertex v : terminals.sources) {
    PollStop();
    if (std::ranges::binary_search(terminals.sinks, v)) return BothTerminals(graph, v);
  }
  CUTD_RETURN_IF_ERROR(ValidateOverrides(graph, query.overrides));
  CUTD_RETURN_IF_ERROR(ValidateVertexCapacities(graph, query));
  return terminals;
}

absl::Status ValidatePairs(const Graph& graph, std::span<const VertexPair> pairs) {
  for (size_t i = 0; i < pairs.size(); ++i) {
    PollStop();
    const auto [source, sink] = pairs[i];
    absl::Status status = ValidateVertex(graph, std::max(source, sink));
    if (status.ok() && source == sink) status = BothTerminals(graph, source);
    if (!status.ok()) return InvalidArgument("pair {}: {}", i + 1, MessageOf(status));
  }
  return absl::OkStatus();
}

}  // namespace cutd
