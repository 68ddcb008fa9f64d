#include "core/cut/query/bottlenecks.h"

#include <algorithm>
#include <array>
#include <compare>

#include "core/base/status.h"
#include "core/base/stoppable.h"

namespace cutd {
namespace {

// The sign of a / s - b / t, exactly.
std::strong_ordering CompareRatios(Amount a, Vertex s, Amount b, Vertex t) {
  if (a == kInfinite || b == kInfinite) return a <=> b;
  if ((a | b) >> 96 == 0) return a * t <=> b * s;
  return a / s != b / t ? a / s <=> b / t : a % s * t <=> b % t * s;
}

// An edge is named by its lower node.
class BottleneckSearch {
 public:
  static constexpr size_t kBytesPerNode = 48;

  BottleneckSearch(const TreeIndex& index, Array<Vertex>& tops)
      : tree_(index.tree()),
        tops_(tops),
        below_(tree_.node_count()),
        neighbours_(tree_.node_count(), {kNoVertex, kNoVertex}),
        struck_(tree_.node_count(), false) {
    MeasureSides(index.subtrees());
    LinkNearCopies();
  }

  Array<Bottleneck> Best(size_t count, size_t min_side_size) {
    Array<Vertex> heap;
    for (Vertex edge = 0; edge < tree_.node_count(); ++edge) {
      PollStop();
      if (tops_[edge] != edge && SideSize(edge) >= min_side_size) heap.push_back(edge);
    }
    const auto worse = Polling([&](Vertex a, Vertex b) {
      const Vertex s = SideSize(a);
      const Vertex t = SideSize(b);
      const auto order = CompareRatios(tree_.weights[a], s, tree_.weights[b], t);
      return std::is_neq(order) ? std::is_gt(order) : s != t ? s < t : a > b;
    });
    std::ranges::make_heap(heap, worse);
    Array<Bottleneck> best;
    while (best.size() < count && !heap.empty()) {
      std::ranges::pop_heap(heap, worse);
      const Vertex edge = heap.pop_back();
      if (struck_[edge]) continue;
      best.push_back({edge, SideSize(edge), SideSize(edge) == below_[edge]});
      StrikeNearCopies(edge);
    }
    return best;
  }

 private:
  Vertex Above(Vertex edge) const { return below_[tops_[edge]] - below_[edge]; }
  Vertex SideSize(Vertex edge) const { return std::min(below_[edge], Above(edge)); }

  void MeasureSides(const Subtrees& subtrees) {
    tops_.resize(tree_.node_count());
    for (const Vertex v : Polled(subtrees.vertices())) {
      const Vertex node = tree_.home_of(v);
      tops_[node] = tree_.weights[node] == 0 ? node : tops_[tree_.parents[node]];
      below_[node] = 0;
    }
    // Backwards, a node's children come before its own vertices.
    Vertex pending = 0;
    const std::span<const Vertex> order = subtrees.vertices();
    for (size_t i = order.size(); i-- > 0;) {
      PollStop();
      const Vertex node = tree_.home_of(order[i]);
      ++pending;
      if (i != subtrees.begin(node)) continue;
      below_[node] += std::exchange(pending, 0);
      if (tops_[node] != node) below_[tree_.parents[node]] += below_[node];
    }
  }

  // Whether two edges of one component are near-copies. Each has a side that faces away from the
  // other, and all else lies between them.
  bool AreNearCopies(Vertex a, Vertex b, bool nested) const {
    const uint64_t between = nested
                                 ? std::max(below_[a], below_[b]) - std::min(below_[a], below_[b])
                                 : Above(a) - below_[b];
    return 2 * between < std::min(SideSize(a), SideSize(b));
  }

  // Near-copies that meet at a node lead to its two largest branches, so they form paths.
  void LinkNearCopies() {
    Array<std::array<Vertex, 2>> largest(tree_.node_count(), {kNoVertex, kNoVertex});
    const auto offer = [&](Vertex node, Vertex edge) {
      const auto branch = [&](Vertex e) { return e == node ? Above(e) : below_[e]; };
      for (Vertex& kept : largest[node]) {
        if (edge != kNoVertex && (kept == kNoVertex || branch(edge) > branch(kept))) {
          std::swap(kept, edge);
        }
      }
    };
    for (Vertex edge = 0; edge < tree_.node_count(); ++edge) {
      PollStop();
      if (tops_[edge] == edge) continue;
      offer(edge, edge);
      offer(tree_.parents[edge], edge);
    }
    for (Vertex node = 0; node < tree_.node_count(); ++node) {
      PollStop();
      const auto [a, b] = largest[node];
      if (b == kNoVertex) continue;
      neighbours_[a][a == node] = b;
      neighbours_[b][b == node] = a;
    }
  }

  void StrikeNearCopies(Vertex edge) {
    for (const bool start_down : {false, true}) {
      bool down = start_down;
      for (Vertex at = edge, next = 0; (next = neighbours_[at][down]) != kNoVertex; at = next) {
        PollStop();
        down = down || next != tree_.parents[at];
        if (!AreNearCopies(edge, next, down == start_down)) break;
        struck_[next] = true;
      }
    }
  }

  const CutTree& tree_;
  Array<Vertex>& tops_;
  Array<Vertex> below_;  // By node: the vertices of its component in its subtree.
  Array<std::array<Vertex, 2>> neighbours_;  // By edge: the next on its path, above and below.
  Array<uint8_t> struck_;
};

}  // namespace

absl::StatusOr<Bottlenecks> FindBottlenecks(const TreeIndex& index, size_t count,
                                            size_t min_side_size, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<Bottlenecks> {
    Bottlenecks found;
    const size_t bytes = index.tree().node_count() * BottleneckSearch::kBytesPerNode;
    CUTD_ASSIGN_OR_RETURN(found.reservation, context.Reserve(bytes, "the tree's bottlenecks"));
    found.cuts = BottleneckSearch(index, found.tops).Best(count, min_side_size);
    found.reservation.ShrinkTo(BytesOf(found.cuts) + BytesOf(found.tops));
    return found;
  });
}

}  // namespace cutd
