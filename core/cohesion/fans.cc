#include "core/cohesion/fans.h"

#include "core/base/stoppable.h"

namespace cutd {

void Fans::Reset() {
  nodes_.resize(in_.size());
  Vertex v = 0;
  for (Node& node : Polled(nodes_)) node = {v++, kUnseen, kNoVertex};
  closed_.assign(in_.size() + 1, false);
  closed_.back() = true;
}

bool Fans::Gather(Vertex v, Vertex wanted) {
  ++counters_.flows;
  while (wanted > 0) {
    const Vertex found = Search(v, wanted);
    if (found == 0) ReadCut();
    ForgetSearch();
    if (found == 0) return false;
    wanted -= found;
  }
  return true;
}

void Fans::Release(Vertex v) {
  bool has_one = taker(v) == v;
  for (const Vertex u : Polled(in_[v])) {
    if (taker(u) == v && std::exchange(has_one, true)) nodes_[u].taker = in_.size();
  }
}

void Fans::RemoveInside() {
  for (const Vertex v : Polled(cut_.inside)) {
    Close(v);
    nodes_[v].parent = kRemoved;
  }
}

// Grows a breadth-first tree from each unit that v could take, until that tree finds a free one.
// Trees that are done may block the short ways of the others, so the search ends once it has gone
// on as far again without a find. Returns how many it found.
Vertex Fans::Search(Vertex v, Vertex needed) {
  constexpr uint32_t kGoldenRatio = 0x9E3779B9;
  Vertex found = 0;
  const auto finds = [&](Vertex unit, Vertex parent, Vertex root) {
    if (!Reach(unit, parent, root)) return false;
    Augment(unit, v);
    ++found;
    return true;
  };
  uint64_t work = 0;
  finds(v, v, v);
  for (const Vertex u : Polled(in_[v])) {
    if (found == needed) break;
    ++work;
    finds(u, u, u);
  }
  uint64_t most_work = ~uint64_t{0};
  for (size_t i = 0; i < queue_.size() && found < needed && work < most_work; ++i) {
    PollStop();
    const Vertex unit = queue_[i];
    const Vertex root = nodes_[unit].root;
    if (taker(root) == v) continue;
    const Vertex loser = taker(unit);
    const std::span<const Vertex> others = in_[loser];
    // If all began with their first neighbour, each would pass the units that the others took.
    const size_t start = uint64_t{unit * kGoldenRatio} * others.size() >> 32;
    bool done = finds(loser, unit, root);
    for (size_t at = start, left = others.size(); !done && left > 0; --left, ++work) {
      done = finds(others[at], unit, root);
      if (++at == others.size()) at = 0;
    }
    if (done) most_work = 2 * work;
  }
  counters_.arcs_scanned += work;
  counters_.augmentations += found;
  return found;
}

// Says whether the unit is new to the search, and free.
inline bool Fans::Reach(Vertex unit, Vertex parent, Vertex root) {
  Node& node = nodes_[unit];
  if (node.parent != kUnseen) return false;
  node.parent = parent;
  node.root = root;
  queue_.push_back(unit);
  return closed(node.taker);
}

void Fans::Augment(Vertex unit, Vertex v) {
  for (; nodes_[unit].parent != unit; unit = nodes_[unit].parent) {
    PollStop();
    nodes_[unit].taker = taker(nodes_[unit].parent);
  }
  nodes_[unit].taker = v;
}

// The inside is those who hold the units that were reached. The other units are the separator's.
void Fans::ReadCut() {
  cut_.inside.clear();
  cut_.separator.clear();
  for (const Vertex unit : Polled(queue_)) nodes_[taker(unit)].root = kNoVertex;
  for (const Vertex unit : Polled(queue_)) {
    (nodes_[unit].root == kNoVertex ? cut_.inside : cut_.separator).push_back(unit);
  }
}

void Fans::ForgetSearch() {
  for (const Vertex unit : Polled(queue_)) nodes_[unit].parent = kUnseen;
  queue_.clear();
}

}  // namespace cutd
