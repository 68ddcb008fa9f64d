// The step from a maximum preflow or pseudoflow to a true flow of the same value.
//
// Excess goes back to the sources against the flow that brought it, and deficits on to the sinks
// with the flow that caused them. The two lie on different sides of a minimum cut, so they never
// meet. A depth-first search along that flow cancels its cycles and orders the rest; then each
// vertex is settled once. O(m), and the length of each cycle cancelled.
#pragma once

#include <algorithm>
#include <cassert>
#include <span>

#include "core/base/stoppable.h"
#include "core/flow/engine/problem.h"
#include "core/flow/whole_graph/excess_network.h"

namespace cutd {

template <Capacity C>
class FlowBalancer {
 public:
  // The terminals' arcs must be open.
  FlowBalancer(const ExcessNetwork<C>& net, std::span<const C> capacities,
               const FlowProblem& problem)
      : net_(net),
        capacities_(capacities),
        states_(net.vertex_count, State::kNew),
        current_(net.first_arcs, net.first_arcs + net.vertex_count) {
    for (const Vertex v : problem.sources) states_[v] = State::kOrdered;
    for (const Vertex v : problem.sinks) states_[v] = State::kOrdered;
    path_.reserve(net.vertex_count);
    order_.reserve(net.vertex_count);
  }

  void Run() {
    for (const int sign : {1, -1}) {
      sign_ = sign;
      for (Vertex v = 0; v < net_.vertex_count; ++v) {
        PollStop();
        if (states_[v] == State::kNew && sign_ * net_.excesses[v] > 0) Order(v);
      }
      while (!order_.empty()) Settle(order_.pop_back());
    }
  }

 private:
  enum class State : uint8_t { kNew, kOnPath, kOrdered };

  // The flow that can be undone to move an excess or deficit along the arc. May be negative.
  C Undoable(Arc a) const { return sign_ * (net_.residuals[a] - capacities_[a]); }
  void Undo(Arc a, C amount) { net_.Push(a, sign_ * amount); }

  void Order(Vertex start) {
    Enter(start);
    while (!path_.empty()) {
      PollStop();
      const Vertex v = path_.back();
      Arc& a = current_[v];
      while (a < net_.end(v) && (Undoable(a) <= 0 || states_[net_.heads[a]] == State::kOrdered))
        ++a;
      if (a == net_.end(v)) {
        states_[v] = State::kOrdered;
        order_.push_back(v);
        path_.pop_back();
      } else if (states_[net_.heads[a]] == State::kNew) {
        Enter(net_.heads[a]);
      } else {
        CancelCycleThrough(net_.heads[a]);
      }
    }
  }

  void Enter(Vertex v) {
    states_[v] = State::kOnPath;
    path_.push_back(v);
  }

  // Also cuts the path back to the first arc that this empties.
  void CancelCycleThrough(Vertex first) {
    size_t start = path_.size();
    size_t narrowest = 0;
    C amount = kLargest<C>;
    do {
      const C flow = Undoable(current_[path_[--start]]);
      if (flow <= amount) {
        amount = flow;
        narrowest = start;
      }
    } while (path_[start] != first);
    for (size_t i = start; i < path_.size(); ++i) Undo(current_[path_[i]], amount);
    for (; path_.size() > narrowest + 1; path_.pop_back()) states_[path_.back()] = State::kNew;
  }

  void Settle(Vertex v) {
    PollStop();
    for (Arc a = net_.begin(v); net_.excesses[v] != 0; ++a) {
      assert(a < net_.end(v));  // The flow that brought the excess suffices to return it.
      const C amount = static_cast<C>(std::clamp<Sum<C>>(Undoable(a), 0, sign_ * net_.excesses[v]));
      Undo(a, amount);
      net_.excesses[v] -= sign_ * amount;
      net_.excesses[net_.heads[a]] += sign_ * amount;
    }
  }

  const ExcessNetwork<C> net_;
  const std::span<const C> capacities_;
  int sign_ = 1;  // 1 for excesses, -1 for deficits.
  Array<State> states_;
  Array<Arc> current_;
  Array<Vertex> path_;
  Array<Vertex> order_;  // Each vertex comes after all that it may pass its excess to.
};

}  // namespace cutd
