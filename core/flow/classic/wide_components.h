// The strongly connected components of a network's wide arcs, by Kosaraju and Sharir's two
// searches, and the routing of flow inside them. Each takes O(n + m) time.
#pragma once

#include "core/base/stoppable.h"
#include "core/flow/classic/classic_network.h"

namespace cutd {

template <Capacity C>
class WideComponents {
 public:
  static constexpr size_t kBytesPerVertex = 9 * sizeof(Vertex) + sizeof(Sum<C>);

  // `wide` is by arc, and outlives it.
  WideComponents(ClassicNetwork<C>& net, std::span<const uint8_t> wide)
      : net_(net), graph_(net.graph), wide_(wide), roots_(net.size(), kNoVertex) {
    const Array<Vertex> finished = FinishingOrder();
    for (Tree* tree : {&inward_, &outward_}) {
      tree->order.reserve(net.size());
      tree->arcs.assign(net.size(), kNoArc);
    }
    for (size_t i = finished.size(); i-- > 0;) {
      PollStop();
      if (roots_[finished[i]] == kNoVertex) Claim(finished[i]);
    }
  }

  // The vertex that stands for the component of `v`.
  Vertex root(Vertex v) const { return roots_[v]; }
  // All vertices, component by component, each root before its members.
  std::span<const Vertex> members() const { return inward_.order; }

  // Moves every surplus to its root, and from there to the shortfalls, which are negative and match
  // it. An arc takes at most twice its component's surplus.
  void Balance(std::span<const Sum<C>> surpluses) {
    Route(inward_, surpluses, 1);
    Route(outward_, surpluses, -1);
  }

 private:
  struct Tree {
    Array<Vertex> order;  // Parents first.
    Array<Arc> arcs;      // By vertex: to or from its parent.
  };

  Array<Vertex> FinishingOrder() {
    Array<Vertex> finished;
    Array<Vertex> stack;
    finished.reserve(net_.size());
    stack.reserve(net_.size());
    Array<Arc> currents(net_.size(), kNoArc);
    const auto visit = [&](Vertex v) {
      currents[v] = graph_.first_arc(v);
      stack.push_back(v);
    };
    const auto leads_on = [&](Arc a) { return wide_[a] && currents[graph_.head(a)] == kNoArc; };
    for (Vertex start = 0; start < net_.size(); ++start) {
      PollStop();
      if (currents[start] == kNoArc) visit(start);
      while (!stack.empty()) {
        PollStop();
        const Vertex v = stack.back();
        if (net_.Seek(v, currents[v], leads_on)) {
          visit(graph_.head(currents[v]));
        } else {
          finished.push_back(v);
          stack.pop_back();
        }
      }
    }
    return finished;
  }

  void Claim(Vertex root) {
    roots_[root] = root;
    Grow(inward_, root, [&](Arc a, Vertex w) {
      if (roots_[w] != kNoVertex || !wide_[graph_.twin(a)]) return kNoArc;
      roots_[w] = root;
      return graph_.twin(a);
    });
    Grow(outward_, root, [&](Arc a, Vertex w) {
      return wide_[a] && roots_[w] == root && w != root && outward_.arcs[w] == kNoArc ? a : kNoArc;
    });
  }

  // A breadth-first search, in which join(arc, its head) gives the head's tree arc or kNoArc.
  template <class Join>
  void Grow(Tree& tree, Vertex root, Join join) {
    tree.order.push_back(root);
    for (size_t next = tree.order.size() - 1; next < tree.order.size(); ++next) {
      for (const Arc a : net_.Scan(tree.order[next])) {
        const Arc joining = join(a, graph_.head(a));
        if (joining == kNoArc) continue;
        tree.arcs[graph_.head(a)] = joining;
        tree.order.push_back(graph_.head(a));
      }
    }
  }

  // Carries the surpluses of this sign between their vertices and the roots.
  void Route(const Tree& tree, std::span<const Sum<C>> surpluses, int sign) {
    Array<Sum<C>> loads(net_.size(), 0);
    for (size_t i = tree.order.size(); i-- > 0;) {
      PollStop();
      const Vertex v = tree.order[i];
      const Arc a = tree.arcs[v];
      loads[v] += std::max<Sum<C>>(0, sign * surpluses[v]);
      if (a == kNoArc || loads[v] == 0) continue;
      net_.Send(a, static_cast<C>(loads[v]));
      loads[sign > 0 ? graph_.head(a) : graph_.tail(a)] += loads[v];
      ++net_.counters.pushes;
    }
  }

  ClassicNetwork<C>& net_;
  const Graph& graph_;
  const std::span<const uint8_t> wide_;
  Array<Vertex> roots_;
  Tree inward_;
  Tree outward_;
};

}  // namespace cutd
