// A rooted spanning tree whose nodes are linked in preorder, so that a subtree is a stretch of the
// ring. Moving a subtree costs the two paths that it leaves and joins, not its size.
#pragma once

#include <utility>

#include "core/base/array.h"
#include "core/base/stoppable.h"
#include "core/graph/types.h"

namespace cutd {

struct ThreadedTree {
  // Takes the parents of nodes that are numbered in preorder. The root is node 0.
  void Assign(Array<Vertex> parents) {
    const Vertex count = parents.size();
    parent = std::move(parents);
    parent[0] = kNoVertex;
    size.assign(count, 1);
    for (Array<Vertex>* links : {&next, &previous, &last}) links->resize(count);
    for (Vertex v = count; v-- > 0;) {
      PollStop();
      if (v > 0) size[parent[v]] += size[v];
      last[v] = v + size[v] - 1;
      Link(v, v + 1 == count ? 0 : v + 1);
    }
  }

  // Cuts off the subtree of `top`, makes its node `inner` its root, and hangs it from `outer`.
  // `join` is the lowest common ancestor of `top` and `outer`.
  void Rehang(Vertex top, Vertex inner, Vertex outer, Vertex join) {
    const Vertex moved = size[top];
    const Vertex before = previous[top];
    Link(before, next[last[top]]);
    ReplaceLast(parent[top], last[top], before);
    for (Vertex v = parent[top]; v != join; v = parent[v]) {
      PollStop();
      size[v] -= moved;
    }

    const Vertex end = TurnOver(top, inner);
    parent[inner] = outer;
    Link(end, next[outer]);
    Link(outer, inner);
    ReplaceLast(outer, outer, end);
    for (Vertex v = outer; v != join; v = parent[v]) {
      PollStop();
      size[v] += moved;
    }
  }

  // Calls visit(v) for `count` nodes of the ring from `first` to `final`. It walks in from both
  // ends, so that two loads are under way at a time.
  template <class Visit>
  void ForStretch(Vertex first, Vertex final, Vertex count, Visit&& visit) const {
    for (; count >= 2; count -= 2, first = next[first], final = previous[final]) {
      PollStop();
      visit(first);
      visit(final);
    }
    if (count == 1) visit(first);
  }

  // Numbers the nodes in preorder, and returns each one's new number.
  Array<Vertex> Renumber() {
    const Vertex count = parent.size();
    Array<Vertex> numbers(count);
    for (Vertex v = 0, i = 0; i < count; v = next[v]) {
      PollStop();
      numbers[v] = i++;
    }
    Array<Vertex> parents(count);
    for (Vertex v = 1; v < count; ++v) {
      PollStop();
      parents[numbers[v]] = numbers[parent[v]];
    }
    Assign(std::move(parents));
    return numbers;
  }

  template <class T>
  static void Permute(const Array<Vertex>& numbers, Array<T>& values) {
    Array<T> moved(values.size());
    for (size_t v = 0; v < values.size(); ++v) {
      PollStop();
      moved[numbers[v]] = values[v];
    }
    values = std::move(moved);
  }

  Array<Vertex> parent;
  Array<Vertex> size;  // Of the subtree.
  Array<Vertex> next;
  Array<Vertex> previous;
  Array<Vertex> last;  // Of the subtree.

 private:
  void Link(Vertex first, Vertex second) {
    next[first] = second;
    previous[second] = first;
  }

  void ReplaceLast(Vertex v, Vertex old_last, Vertex new_last) {
    for (; v != kNoVertex && last[v] == old_last; v = parent[v]) {
      PollStop();
      last[v] = new_last;
    }
  }

  // Reverses the path from `inner` up to `top`. Each node on it is followed by its old subtree
  // without that of the node below. Returns the last node of the new order.
  Vertex TurnOver(Vertex top, Vertex inner) {
    const Vertex moved = size[top];
    Vertex end = last[inner];
    // The old links around the subtree of the node below, and its old size.
    Vertex before = previous[inner];
    Vertex after = next[end];
    Vertex below_size = std::exchange(size[inner], moved);
    for (Vertex below = inner, v = parent[inner]; below != top;) {
      PollStop();
      const Vertex before_v = previous[v];
      const bool has_rest = last[v] != last[below];
      const Vertex after_v = has_rest ? next[last[v]] : after;
      Link(end, v);
      if (has_rest) Link(before, after);
      end = has_rest ? last[v] : before;
      before = before_v;
      after = after_v;
      below_size = std::exchange(size[v], moved - below_size);
      const Vertex above = std::exchange(parent[v], below);
      below = std::exchange(v, above);
    }
    for (Vertex v = top; v != inner; v = parent[v]) {
      PollStop();
      last[v] = end;
    }
    return last[inner] = end;
  }
};

}  // namespace cutd
