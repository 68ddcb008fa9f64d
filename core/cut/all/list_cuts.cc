#include <algorithm>

#include "core/base/growing_list.h"
#include "core/cut/all/all_cuts.h"

namespace cutd {
namespace {

class CutLister {
 public:
  // With the arrays of whatever enumerates the sides.
  static constexpr size_t kBytesPerVertex = 64;

  CutLister(const Graph& graph, const Context& context)
      : graph_(graph), inside_(graph.vertex_count(), false), reservation_(context.memory) {}

  absl::Status Give(std::span<const Vertex> side, bool with_edges, CutVisitor visit) {
    for (const Vertex v : Polled(side)) inside_[v] = true;
    Sort(side);
    edges_.clear();
    if (with_edges) CUTD_RETURN_IF_ERROR(FindEdges());
    for (const Vertex v : Polled(side)) inside_[v] = false;
    return visit(sorted_, edges_);
  }

 private:
  void Sort(std::span<const Vertex> side) {
    sorted_.clear();
    if (side.size() < graph_.vertex_count() / 32) {
      sorted_.append(side);
      std::ranges::sort(sorted_, Polling());
      return;
    }
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      PollStop();
      if (inside_[v]) sorted_.push_back(v);
    }
  }

  absl::Status FindEdges() {
    for (const Vertex v : Polled(sorted_)) {
      for (Arc a = graph_.first_arc(v); a < graph_.first_arc(v + 1); ++a) {
        if (inside_[graph_.head(a)] || graph_.capacity(a) == 0) continue;
        CUTD_RETURN_IF_ERROR(Append(edges_, {v, graph_.head(a), graph_.capacity(a)}, reservation_));
      }
    }
    return absl::OkStatus();
  }

  const Graph& graph_;
  Array<uint8_t> inside_;
  Array<Vertex> sorted_;
  Array<Edge> edges_;
  Reservation reservation_;
};

}  // namespace

absl::Status ListCuts(const Graph& graph, const AllCuts& cuts, bool with_edges, CutVisitor visit,
                      const Context& context) {
  if (cuts.listed == 0) return absl::OkStatus();
  return Stoppable(context, [&]() -> absl::Status {
    CUTD_ASSIGN_OR_RETURN(
        const Reservation reservation,
        context.Reserve(graph.vertex_count() * CutLister::kBytesPerVertex, "listing cuts"));
    CutLister lister(graph, context);
    absl::Status status;
    uint64_t left = cuts.listed;
    cuts.for_each_side([&](std::span<const Vertex> side) {
      status = lister.Give(side, with_edges, visit);
      return status.ok() && --left > 0;
    });
    return status;
  });
}

}  // namespace cutd
