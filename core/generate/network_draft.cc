#include "core/generate/network_draft.h"

#include "core/graph/make_graph.h"

namespace cutd {
namespace {

constexpr std::string_view kDraftPurpose = "generating a graph";

}  // namespace

absl::Status NetworkDraft::Start(double vertices, double edges, size_t scratch_bytes_per_vertex) {
  if (vertices > kMostVertices || edges > kMostEdges) {
    return InvalidArgument("{:.0f} vertices and {:.0f} edges are past the limits of {} and {}",
                           vertices, edges, kMostVertices, kMostEdges);
  }
  vertex_count_ = static_cast<Vertex>(vertices);
  const auto room = static_cast<size_t>(edges * 1.02) + 16;
  CUTD_ASSIGN_OR_RETURN(scratch_,
                        context_.Reserve(scratch_bytes_per_vertex * vertex_count_, kDraftPurpose));
  CUTD_ASSIGN_OR_RETURN(reservation_, context_.Reserve(room * sizeof(Edge), kDraftPurpose));
  edges_.reserve(room);
  context_.StartStage("generating", 0);
  return absl::OkStatus();
}

double NetworkDraft::UseDecimalPlaces(int places) {
  exponent_ = -places;
  double one = 1;
  while (places-- > 0) one *= 10;
  return one;
}

bool NetworkDraft::Grow() {
  const size_t room = edges_.size() + edges_.size() / 4;
  if (failure_.ok()) {
    failure_ = reservation_.GrowTo((edges_.size() + room) * sizeof(Edge), kDraftPurpose);
  }
  if (!failure_.ok()) return false;
  edges_.reserve(room);
  reservation_.ShrinkTo(BytesOf(edges_));
  return true;
}

absl::StatusOr<Graph> NetworkDraft::Finish(bool directed) {
  CUTD_RETURN_IF_ERROR(failure_);
  scratch_.ShrinkTo(0);
  return MakeGraph(
      {.names = VertexNames(vertex_count_), .directed = directed, .exponent = exponent_}, edges_,
      context_);
}

}  // namespace cutd
