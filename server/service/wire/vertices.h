// Vertices and edges to the wire. Call::Vertices() reads them.
#pragma once

#include "core/graph/graph.h"
#include "server/service/wire/amounts.h"

namespace cutd::server {

// What a name counts towards its chunk beyond its text. It is more than the wire needs, so that a
// chunk of short names does not take many times its size in strings.
inline constexpr size_t kNameOverhead = 16;

// Both append as many as make a chunk, and say how many that is.
size_t FillVertices(std::span<const Vertex> vertices, const Graph& graph, v1::VertexForm form,
                    v1::VertexList& out);
size_t FillEdges(std::span<const Edge> edges, AmountFormat format, const VertexNames& names,
                 v1::VertexForm form, v1::EdgeList& out);

inline size_t FillEdges(std::span<const Edge> edges, AmountFormat format, const Graph& graph,
                        v1::VertexForm form, v1::EdgeList& out) {
  return FillEdges(edges, format, graph.names(), form, out);
}

}  // namespace cutd::server
