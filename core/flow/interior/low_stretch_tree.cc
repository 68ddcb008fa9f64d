#include "core/flow/interior/low_stretch_tree.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "core/base/stoppable.h"

namespace cutd {
namespace {

// The arcs by rising class, and where each class ends.
struct LengthClasses {
  LengthClasses(std::span<const double> lengths, Random& random) : arcs(lengths.size()) {
    Array<uint16_t> exponents;
    exponents.reserve(lengths.size());
    for (const double length : Polled(lengths)) {
      exponents.push_back(std::bit_cast<uint64_t>(length * (1 + random.Fraction())) >> 52);
    }
    const auto [least, most] = std::ranges::minmax(exponents, Polling());
    ends.assign(most - least + 2, 0);
    for (const uint16_t exponent : Polled(exponents)) ++ends[exponent - least + 1];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    for (Arc a = 0; a < arcs.size(); ++a) {
      PollStop();
      arcs[ends[exponents[a] - least]++] = a;
    }
  }

  Array<Arc> arcs;
  Array<Arc> ends;
};

class BallContraction {
 public:
  explicit BallContraction(Vertex count) : leaders_(CountingUp<Vertex>(count)), hops_(count) {}

  void Admit(Arc a, Vertex tail, Vertex head) { waiting_.push_back({a, tail, head}); }
  bool done() const { return waiting_.empty(); }

  // Grows balls along the waiting arcs, the shortest first, and marks the arcs that it takes.
  void Contract(std::span<uint8_t> taken) {
    constexpr uint8_t kRadius = 2;
    constexpr uint8_t kFree = kRadius + 1;
    for (auto& [arc, u, v] : Polled(waiting_)) {
      u = Leader(u);
      v = Leader(v);
      hops_[u] = hops_[v] = kFree;
    }
    EraseIf(waiting_, [](const Waiting& arc) { return arc.u == arc.v; });
    for (auto [arc, inner, outer] : Polled(waiting_)) {
      if (hops_[outer] != kFree) std::swap(inner, outer);
      if (hops_[outer] != kFree || hops_[inner] == kRadius) continue;
      if (hops_[inner] == kFree) hops_[inner] = 0;
      hops_[outer] = hops_[inner] + 1;
      leaders_[outer] = inner;
      taken[arc] = 1;
    }
  }

 private:
  struct Waiting {
    Arc arc;
    Vertex u;  // The clusters of its ends, when they were last looked up.
    Vertex v;
  };

  Vertex Leader(Vertex v) {
    while (leaders_[v] != v) v = leaders_[v] = leaders_[leaders_[v]];
    return v;
  }

  Array<Vertex> leaders_;
  Array<uint8_t> hops_;  // By cluster: from the centre of its ball.
  Array<Waiting> waiting_;
};

}  // namespace

LowStretchTree::LowStretchTree(const FractionalFlow& flow, std::span<const double> lengths,
                               Random& random)
    : has_(flow.arcs.size(), 0), nodes_(flow.vertex_count) {
  ChooseArcs(flow, lengths, random);
  Root(flow);
}

void LowStretchTree::ChooseArcs(const FractionalFlow& flow, std::span<const double> lengths,
                                Random& random) {
  const LengthClasses classes(lengths, random);
  BallContraction clusters(flow.vertex_count);
  Arc admitted = 0;
  for (const Arc end : classes.ends) {
    for (; admitted < end; ++admitted) {
      PollStop();
      const Arc a = classes.arcs[admitted];
      clusters.Admit(a, flow.arcs[a].tail, flow.arcs[a].head);
    }
    clusters.Contract(has_);
  }
  while (!clusters.done()) clusters.Contract(has_);
}

// Takes off leaves until each tree's centre is left. A vertex keeps the exclusive or of its arcs,
// which in a leaf is the way up.
void LowStretchTree::Root(const FractionalFlow& flow) {
  Array<uint32_t> degrees(nodes_.size(), 0);
  for (Vertex v = 0; v < nodes_.size(); ++v) {
    PollStop();
    nodes_[v] = {.parent = v, .up = 0, .depth = 0, .jump = v};
  }
  for (Direction d = 0; d < 2 * has_.size(); ++d) {
    PollStop();
    if (!has(d / 2)) continue;
    ++degrees[flow.Tail(d)];
    nodes_[flow.Tail(d)].up ^= d;
  }
  order_.reserve(nodes_.size());
  for (Vertex v = 0; v < nodes_.size(); ++v) {
    PollStop();
    if (degrees[v] == 1) order_.push_back(v);
  }
  for (size_t i = 0; i < order_.size(); ++i) {
    PollStop();
    Node& leaf = nodes_[order_[i]];
    if (degrees[order_[i]] == 0) continue;
    leaf.parent = flow.Head(leaf.up);
    nodes_[leaf.parent].up ^= leaf.up ^ 1;
    if (--degrees[leaf.parent] == 1) order_.push_back(leaf.parent);
  }
  EraseIf(order_, [&](Vertex v) { return nodes_[v].parent == v; });
  std::ranges::reverse(order_);
  for (const Vertex v : Polled(order_)) {
    const Node& parent = nodes_[nodes_[v].parent];
    const Node& far = nodes_[parent.jump];
    const bool doubles = parent.depth - far.depth == far.depth - nodes_[far.jump].depth;
    nodes_[v].depth = parent.depth + 1;
    nodes_[v].jump = doubles ? far.jump : nodes_[v].parent;
  }
}

Vertex LowStretchTree::CommonAncestor(Vertex u, Vertex v) const {
  if (nodes_[u].depth < nodes_[v].depth) std::swap(u, v);
  for (const uint32_t depth = nodes_[v].depth; nodes_[u].depth > depth;) {
    u = nodes_[nodes_[u].jump].depth >= depth ? nodes_[u].jump : nodes_[u].parent;
  }
  while (u != v) {
    const bool overshoots = nodes_[u].jump == nodes_[v].jump;
    u = overshoots ? nodes_[u].parent : nodes_[u].jump;
    v = overshoots ? nodes_[v].parent : nodes_[v].jump;
  }
  return u;
}

}  // namespace cutd
