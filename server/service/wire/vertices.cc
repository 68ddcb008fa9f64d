#include "server/service/wire/vertices.h"

namespace cutd::server {
namespace {

// Returns what the vertex adds to the chunk.
size_t AppendVertex(Vertex v, const VertexNames& names, v1::VertexForm form, v1::VertexList& out) {
  if (form != v1::VERTEX_FORM_NAMES) out.add_indices(v);
  if (form == v1::VERTEX_FORM_INDICES) return sizeof v;
  std::string& name = *out.add_names();
  names.AppendName(v, name);
  return name.size() + kNameOverhead;
}

}  // namespace

size_t FillVertices(std::span<const Vertex> vertices, const Graph& graph, v1::VertexForm form,
                    v1::VertexList& out) {
  size_t count = 0;
  for (size_t bytes = 0; count < vertices.size() && bytes < kChunkBytes; ++count) {
    bytes += AppendVertex(vertices[count], graph.names(), form, out);
  }
  return count;
}

size_t FillEdges(std::span<const Edge> edges, AmountFormat format, const VertexNames& names,
                 v1::VertexForm form, v1::EdgeList& out) {
  std::vector<Amount> amounts;
  size_t bytes = 0;
  for (const Edge& edge : edges) {
    if (bytes >= kChunkBytes - format.bytes_each()) break;
    bytes += AppendVertex(edge.tail, names, form, *out.mutable_tails()) +
             AppendVertex(edge.head, names, form, *out.mutable_heads()) + format.bytes_each();
    amounts.push_back(edge.amount);
  }
  return FillAmounts(amounts, format, *out.mutable_amounts());
}

}  // namespace cutd::server
