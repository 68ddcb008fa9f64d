#include "core/cut/query/sketch.h"

#include <algorithm>
#include <set>

#include "core/base/status.h"
#include "core/base/stoppable.h"

namespace cutd {
namespace {

class Sketcher {
 public:
  Sketcher(const Graph& graph, const TreeCut& cut, size_t most)
      : graph_(graph), cut_(cut), most_(most), rows_(graph.vertex_count(), kNoVertex) {}

  CutSketch Draw() && {
    ShowCut();
    while (Spread()) {
    }
    for (Vertex row = 0; row < shown(); ++row) {
      for (Arc a = graph_.first_arc(vertex(row)); a < graph_.first_arc(vertex(row) + 1); ++a) {
        PollStop();
        if (rows_[graph_.head(a)] != kNoVertex) Join(row, rows_[graph_.head(a)], Capacity(a));
      }
    }
    std::ranges::stable_sort(sketch_.edges, std::greater(), [&](const Edge& edge) {
      return sketch_.on_side[edge.tail] != sketch_.on_side[edge.head] ? edge.amount : -1;
    });
    return std::move(sketch_);
  }

 private:
  size_t shown() const { return sketch_.vertices.size(); }
  Vertex vertex(Vertex row) const { return sketch_.vertices[row]; }
  Amount Capacity(Arc a) const { return graph_.Reported(graph_.capacity(a)); }

  Vertex Show(Vertex v, bool on_side) {
    if (rows_[v] != kNoVertex) return rows_[v];
    sketch_.vertices.push_back(v);
    sketch_.on_side.push_back(on_side);
    next_arcs_.push_back(graph_.first_arc(v));
    return rows_[v] = shown() - 1;
  }

  void Join(Vertex a, Vertex b, Amount capacity) {
    if (sketch_.edges.size() >= 4 * most_ || !joined_.insert(std::minmax(a, b)).second) return;
    sketch_.edges.push_back(sketch_.on_side[a] ? Edge{a, b, capacity} : Edge{b, a, capacity});
  }

  void ShowCut() {
    if (cut_.edges.empty()) Show(cut_.inside, true), Show(cut_.outside, false);
    std::vector<Edge> heaviest(std::min(cut_.edges.size(), 2 * most_));
    std::ranges::partial_sort_copy(cut_.edges, heaviest, [](const Edge& a, const Edge& b) {
      PollStop();
      return std::tie(b.amount, a.tail, a.head) < std::tie(a.amount, b.tail, b.head);
    });
    for (const Edge& edge : heaviest) {
      const size_t added = (rows_[edge.tail] == kNoVertex) + (rows_[edge.head] == kNoVertex);
      if (shown() + added > std::max<size_t>(most_ / 2, 2)) continue;
      const Vertex tail = Show(edge.tail, true);
      Join(tail, Show(edge.head, false), edge.amount);
    }
  }

  bool Crosses(Vertex row, Vertex other) const {
    const auto ends =
        sketch_.on_side[row] ? std::pair(vertex(row), other) : std::pair(other, vertex(row));
    return std::ranges::binary_search(cut_.edges, ends, {},
                                      [](const Edge& e) { return std::pair(e.tail, e.head); });
  }

  // One round of the search. False if it found nothing.
  bool Spread() {
    constexpr int kNeighboursAtOnce = 4;
    const size_t before = shown();
    for (Vertex row = 0; row < before; ++row) {
      const Arc end = graph_.first_arc(vertex(row) + 1);
      for (int taken = 0; taken < kNeighboursAtOnce && next_arcs_[row] < end && shown() < most_;) {
        PollStop();
        const Arc a = next_arcs_[row]++;
        const Vertex head = graph_.head(a);
        if (rows_[head] != kNoVertex) continue;
        Join(row, Show(head, sketch_.on_side[row] != Crosses(row, head)), Capacity(a));
        ++taken;
      }
    }
    return shown() > before;
  }

  const Graph& graph_;
  const TreeCut& cut_;
  const size_t most_;
  Array<Vertex> rows_;          // By vertex.
  std::vector<Arc> next_arcs_;  // By row.
  std::set<std::pair<Vertex, Vertex>> joined_;
  CutSketch sketch_;
};

}  // namespace

absl::StatusOr<CutSketch> SketchCut(const Graph& graph, const TreeCut& cut, size_t most_vertices,
                                    const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<CutSketch> {
    constexpr size_t kBytesPerShownVertex = 640;
    const size_t bytes =
        sizeof(Vertex) * graph.vertex_count() + kBytesPerShownVertex * most_vertices;
    CUTD_ASSIGN_OR_RETURN(const Reservation reservation, context.Reserve(bytes, "a cut's sketch"));
    return Sketcher(graph, cut, most_vertices).Draw();
  });
}

}  // namespace cutd
