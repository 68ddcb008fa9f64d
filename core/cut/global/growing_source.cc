#include "core/cut/global/growing_source.h"

#include <algorithm>

#include "core/base/stoppable.h"

namespace cutd {

template <Capacity C>
GrowingSource<C>::GrowingSource(const Graph& graph, std::span<const C> out, std::span<const C> in,
                                Counters& counters)
    : graph_(graph), out_(out), in_(in), counters_(counters), queue_(graph.vertex_count()) {
  pending_.reserve(graph.vertex_count());
  fringe_.reserve(graph.vertex_count());
}

template <Capacity C>
void GrowingSource<C>::Reset(Total supply) {
  flows_.assign(graph_.arc_count(), 0);
  nodes_.assign(graph_.vertex_count(), {supply, 0, kNoArc});
  on_fringe_.assign(graph_.vertex_count(), 0);
  fringe_.clear();
  top_ = 0;
  richest_ = kNoVertex;
  first_open_ = 0;
  ++counters_.phases;
}

template <Capacity C>
void GrowingSource<C>::ResetWithin(std::span<const Vertex> vertices,
                                   std::span<const Total> supplies) {
  flows_.resize(graph_.arc_count());
  nodes_.resize(graph_.vertex_count(), {0, kClosed, kNoArc});
  on_fringe_.resize(graph_.vertex_count());
  fringe_.assign(vertices.begin(), vertices.end());
  richest_ = vertices[0];
  for (const Vertex v : Polled(vertices)) {
    std::fill_n(flows_.data() + graph_.first_arc(v), graph_.degree(v), 0);
    nodes_[v] = {supplies.empty() ? 0 : supplies[v], 0, kNoArc};
    on_fringe_[v] = 0;
    if (supply(v) > supply(richest_)) richest_ = v;
  }
  first_open_ = graph_.vertex_count();
  ++counters_.phases;
}

template <Capacity C>
void GrowingSource<C>::SetLabels(std::span<const Vertex> vertices, uint32_t label) {
  for (const Vertex v : Polled(vertices)) nodes_[v].label = label;
}

template <Capacity C>
void GrowingSource<C>::Absorb(std::span<const Vertex> vertices, Total enough) {
  pending_.clear();
  for (const Vertex v : Polled(vertices)) {
    if (!open(v)) continue;
    nodes_[v].label = kClosed;
    pending_.push_back(v);
  }
  most_supply_ = 0;
  for (size_t i = 0; i < pending_.size(); ++i) {
    PollStop();
    Spread(pending_[i], enough);
  }
}

// Fills the arcs that leave a newly absorbed vertex.
template <Capacity C>
void GrowingSource<C>::Spread(Vertex v, Total enough) {
  const Vertex* const heads = graph_.heads().data();
  Node* const nodes = nodes_.data();
  const Arc end = graph_.first_arc(v + 1);
  for (Arc a = graph_.first_arc(v); a < end; ++a) {
    const Vertex u = heads[a];
    Node& node = nodes[u];
    if (node.label == kClosed) continue;
    node.supply += out_[a] - flows_[a];
    if (node.supply >= enough) {
      node.label = kClosed;
      pending_.push_back(u);
    } else if (out_[a] > 0) {
      if (node.supply > most_supply_) {
        most_supply_ = node.supply;
        richest_ = u;
      }
      if (on_fringe_[u] == 0) {
        on_fringe_[u] = 1;
        fringe_.push_back(u);
      }
    }
  }
  counters_.arcs_scanned += graph_.degree(v);
}

// Stays close to the last vertex, where the supply is.
template <Capacity C>
Vertex GrowingSource<C>::Next() {
  PollStop();
  if (richest_ != kNoVertex && open(richest_)) return richest_;
  for (; !fringe_.empty(); fringe_.pop_back()) {
    PollStop();
    if (open(fringe_.back())) return fringe_.back();
  }
  while (first_open_ < nodes_.size() && !open(first_open_)) {
    PollStop();
    ++first_open_;
  }
  return first_open_ < nodes_.size() ? first_open_ : kNoVertex;
}

// Each round brings v at least what one shortest augmenting path would, and v keeps all it gets.
template <Capacity C>
bool GrowingSource<C>::Gather(Vertex v, Total wanted) {
  counters_.flows += supply(v) < wanted;
  // A wave costs about as much as this, so neither way can lose much to the other.
  const uint64_t between_waves = uint64_t{4} * graph_.arc_count() + 1024;
  uint64_t next_wave = counters_.arcs_scanned + between_waves;
  for (int round = 0; supply(v) < wanted; ++round) {
    if (!Search(v, wanted - supply(v), round)) return false;
    Deliver();
    if (counters_.arcs_scanned < next_wave || supply(v) >= wanted) continue;
    RunWave(v);
    next_wave = counters_.arcs_scanned + between_waves;
  }
  return true;
}

template <Capacity C>
void GrowingSource<C>::RunWave(Vertex sink) {
  const Vertex n = graph_.vertex_count();
  const size_t bytes = Waves<C>::Bytes(n, graph_.arc_count()) + n * sizeof(Total);
  if (!wave_reservation_ || !wave_reservation_->GrowTo(bytes, "a global cut").ok()) return;
  Array<Total> supplies(n);
  for (Vertex v = 0; v < n; ++v) {
    PollStop();
    supplies[v] = supply(v);
  }
  const ArcFlows<C> arcs{
      graph_.first_arcs(), graph_.heads().data(), graph_.twins().data(), out_.data(),
      in_.data(),          flows_.data()};
  waves_.Run(arcs, supplies, [&](Vertex v) {
    return v == sink ? WaveRole::kSink : open(v) ? WaveRole::kInner : WaveRole::kAbsent;
  });
  for (Vertex v = 0; v < n; ++v) {
    PollStop();
    nodes_[v].supply = supplies[v];
  }
  counters_ += std::exchange(waves_.counters, {});
}

template <Capacity C>
void GrowingSource<C>::StartSearch(Vertex v) {
  if (top_ >= kClosed - 2 * kMostVertices) {
    for (Node& node : nodes_) node.label = node.label == kClosed ? kClosed : 0;
    top_ = 0;
  }
  nodes_[v].label = base_ = top_ + 1;
  queue_[0] = v;
}

// Searches backwards from v, breadth first, until it has seen the supply that is needed. Not all of
// that may get through, so in later rounds it goes on as far again. And what it has seen may be
// more than it counts, so it also stops long after the last supply. Says whether it saw any.
template <Capacity C>
bool GrowingSource<C>::Search(Vertex v, Total needed, int round) {
  const bool thorough = round >= 2;
  const uint64_t patience = uint64_t{8} << std::min(round, 24);
  StartSearch(v);
  const Vertex* const heads = graph_.heads().data();
  Node* const nodes = nodes_.data();
  const uint32_t base = base_;
  size_t reached = 1;
  size_t expanded = 0;
  uint64_t work = 0;
  uint64_t most_work = ~uint64_t{0};
  Total seen = 0;
  for (; expanded < reached && work < most_work; ++expanded) {
    PollStop();
    const Vertex tail = queue_[expanded];
    const uint32_t label = nodes[tail].label + 1;
    const Arc end = graph_.first_arc(tail + 1);
    const Total seen_before = seen;
    Arc a = graph_.first_arc(tail);
    for (; a < end && (thorough || seen < needed); ++a) {
      Node& node = nodes[heads[a]];
      if (node.label >= base || room_in(a) == 0) continue;
      node.label = label;
      node.parent = a;
      queue_[reached++] = heads[a];
      seen += std::min<Total>(node.supply, room_in(a));
    }
    work += a - graph_.first_arc(tail);
    if (seen_before >= needed || seen == seen_before) continue;
    most_work = work * (seen < needed ? patience : thorough ? 2 : 1);
  }
  reached_ = reached;
  expanded_ = expanded;
  top_ = nodes[queue_[reached - 1]].label;
  counters_.arcs_scanned += work;
  return seen > 0;
}

// Passes supply down the search's levels, the farthest first, so that it travels together.
template <Capacity C>
void GrowingSource<C>::Deliver() {
  for (size_t i = reached_ - 1; i > 0; --i) {
    PollStop();
    const Vertex v = queue_[i];
    const Node& node = nodes_[v];
    if (node.supply == 0) continue;
    Push(v, graph_.twin(node.parent));
    // Other ways down are tried only where the search has already paid for reading the arcs.
    if (i >= expanded_ || node.label == base_ + 1) continue;
    for (Arc a = graph_.first_arc(v); node.supply > 0 && a < graph_.first_arc(v + 1); ++a) {
      if (nodes_[graph_.head(a)].label + 1 == node.label && flows_[a] < out_[a]) Push(v, a);
    }
  }
  ++counters_.augmentations;
}

template <Capacity C>
void GrowingSource<C>::Push(Vertex v, Arc a) {
  const C amount = std::min<Total>(nodes_[v].supply, out_[a] - flows_[a]);
  assert(amount >= 0 && nodes_[graph_.head(a)].label + 1 == nodes_[v].label);
  flows_[a] += amount;
  flows_[graph_.twin(a)] -= amount;
  nodes_[v].supply -= amount;
  nodes_[graph_.head(a)].supply += amount;
  ++counters_.pushes;
}

template class GrowingSource<int32_t>;
template class GrowingSource<int64_t>;
template class GrowingSource<Amount>;

}  // namespace cutd
