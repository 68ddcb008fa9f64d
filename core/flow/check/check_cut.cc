#include "core/base/stoppable.h"
#include "core/flow/check/certificate.h"

namespace cutd {
namespace {

// The vertices that are not beyond the cut: true on the source side, false in the cut itself.
using NearVertices = IndexMap<bool>;

absl::Status PlaceVertices(const Certificate& c, NearVertices& near) {
  const auto place = [&](Vertex v, bool on_side) {
    if (v >= c.graph.vertex_count() || near.contains(v)) {
      return Fault("the cut cannot place {}", c.Name(v));
    }
    near[v] = on_side;
    if (on_side && c.is_sink(v)) return Fault("sink {} is on the source side", c.Name(v));
    return absl::OkStatus();
  };
  for (const Vertex v : Polled(c.answer.source_side)) CUTD_RETURN_IF_ERROR(place(v, true));
  for (const auto& [v, capacity] : Polled(c.answer.cut_vertices)) {
    CUTD_RETURN_IF_ERROR(place(v, false));
    if (capacity < 0 || capacity != c.VertexLimit(v)) {
      return Fault("{} has no capacity of {}", c.Name(v), c.Number(capacity));
    }
  }
  for (const Vertex v : c.query.sources) {
    if (!near.contains(v)) return Fault("source {} is beyond the cut", c.Name(v));
  }
  return absl::OkStatus();
}

absl::Status CheckCutEdges(const Certificate& c, const NearVertices& near) {
  const Array<Edge>& listed = c.answer.cut_edges;
  size_t next = 0;
  for (const Vertex v : c.answer.source_side) {
    PollStop();
    for (Arc a = c.graph.first_arc(v); a < c.graph.first_arc(v + 1); ++a) {
      PollStop();
      if (near.contains(c.graph.head(a)) || !c.graph.is_edge(a)) continue;
      const Edge leaving{v, c.graph.head(a), c.EdgeLimit(a)};
      if (leaving.amount < 0 || next == listed.size() || listed[next++] != leaving) {
        return Fault("the cut misstates the edge from {} to {}", c.Name(v), c.Name(leaving.head));
      }
    }
  }
  return next == listed.size() ? absl::OkStatus() : Fault("a cut edge does not leave the side");
}

}  // namespace

absl::Status CheckCut(const Certificate& c) {
  const size_t count = c.answer.source_side.size() + c.answer.cut_vertices.size();
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                        c.context.Reserve(NearVertices::Bytes(count), "checking a cut"));
  NearVertices near(count);
  CUTD_RETURN_IF_ERROR(PlaceVertices(c, near));
  CUTD_RETURN_IF_ERROR(CheckCutEdges(c, near));
  Amount total = 0;
  for (const Edge& edge : Polled(c.answer.cut_edges)) total = SumOf(total, edge.amount);
  for (const CutVertex& vertex : c.answer.cut_vertices) total = SumOf(total, vertex.capacity);
  if (total == c.answer.value) return absl::OkStatus();
  return Fault("the cut holds {}, not {}", c.Number(total), c.Number(c.answer.value));
}

}  // namespace cutd
