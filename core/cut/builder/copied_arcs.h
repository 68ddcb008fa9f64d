// A piece's network as one thread's TreePair sees it: a row is copied when flow first changes it.
#pragma once

#include "core/cut/builder/row_copies.h"

namespace cutd::builder {

template <Capacity C>
class CopiedArcs {
 public:
  using Value = C;

  // An arc's and its twin's residuals add up to twice their capacity.
  struct Openings {
    builder::Row<const C> residuals;
    const C* capacities;

    bool open(Arc a) const { return residuals[a] > 0; }
    bool twin_open(Arc a) const { return residuals[a] < 2 * capacities[a]; }
  };

  void Attach(const Network<C>& network) {
    network_ = network;
    copies_.Attach(network.capacities);
    if (rows_.size() < network.vertex_count) rows_ = Array<C*>(network.vertex_count);
  }
  // Returns to zero flow. Each vertex must be seen anew.
  void Forget() { copies_.Forget(); }

  Arc begin(Vertex v) const { return network_.first[v]; }
  Arc end(Vertex v) const { return network_.first[v + 1]; }
  Vertex head(Arc a) const { return network_.heads[a]; }
  Arc twin(Arc a) const { return network_.twins[a]; }

  void See(Vertex v) { rows_[v] = nullptr; }
  Openings Row(Vertex v) const { return {residuals(v), network_.capacities}; }
  C residual(Vertex v, Arc a) const { return residuals(v)[a]; }

  [[gnu::always_inline]] bool Push(Vertex v, Arc a, C amount) {
    Add(head(a), twin(a), amount);
    Add(v, a, -amount);
    return residual(v, a) > 0;
  }

  size_t bytes() const { return BytesOf(rows_) + copies_.bytes(); }

 private:
  builder::Row<const C> residuals(Vertex v) const {
    return {rows_[v] != nullptr ? rows_[v] : network_.capacities + begin(v), begin(v)};
  }

  [[gnu::always_inline]] void Add(Vertex v, Arc a, C amount) {
    if (rows_[v] == nullptr) rows_[v] = copies_.Copy(begin(v), end(v));
    copies_.Add({rows_[v], begin(v)}, copies_.IsLong(end(v) - begin(v)), a, amount);
  }

  Network<C> network_;
  Array<C*> rows_;  // By vertex, once seen.
  RowCopies<C> copies_;
};

}  // namespace cutd::builder
