#include "core/cohesion/sweep.h"

#include <algorithm>

#include "core/base/stoppable.h"

namespace cutd {

// The paths from one vertex to another are a fan from the first one's neighbours.
bool Sweep::CheckSeed(std::span<const Vertex> seed, OnCut on_cut) {
  constexpr Vertex kVerticesPerArcScanned = 4;  // What a reset costs, for StopAt().
  for (size_t i = 1; i < seed.size(); ++i) {
    const std::span<const Vertex> neighbours = out_[seed[i]];
    bool started = false;
    for (const Vertex v : Polled(seed.first(i))) {
      if (std::ranges::binary_search(neighbours, v)) continue;
      if (!std::exchange(started, true)) {
        fans_.Reset();
        counters_.arcs_scanned += in_.size() / kVerticesPerArcScanned;
        fans_.Close(seed[i]);
        for (const Vertex u : Polled(neighbours)) fans_.Close(u);
      }
      if (IsOutOfWork() || (!fans_.Gather(v, k_) && !on_cut())) return false;
      fans_.Release(v);
    }
  }
  return true;
}

bool Sweep::GrowFrom(std::span<const Vertex> seed, OnCut on_cut) {
  ++counters_.phases;
  fans_.Reset();
  closed_neighbours_.assign(in_.size(), 0);
  fringe_.clear();
  first_open_ = 0;
  Absorb(seed);
  for (Vertex v = 0; (v = Next()) != kNoVertex;) {
    if (IsOutOfWork()) return false;
    if (closed_neighbours_[v] < k_ && !fans_.Gather(v, k_) && !on_cut()) return false;
    if (passed_[v] != 0) fans_.Release(v);
    if (!IsDone(v)) Absorb({&v, 1});
  }
  return true;
}

// Closes the vertices, and then each one that this gives k closed neighbours.
void Sweep::Absorb(std::span<const Vertex> vertices) {
  pending_.assign(vertices.begin(), vertices.end());
  for (const Vertex v : Polled(vertices)) fans_.Close(v);
  richest_ = kNoVertex;
  Vertex most = 0;
  for (size_t i = 0; i < pending_.size(); ++i) {
    const std::span<const Vertex> neighbours = out_[pending_[i]];
    PollStop();
    for (const Vertex u : neighbours) {
      if (fans_.closed(u)) continue;
      const Vertex count = ++closed_neighbours_[u];
      if (count >= k_) {
        fans_.Close(u);
        pending_.push_back(u);
        continue;
      }
      if (count == 1) fringe_.push_back(u);
      if (count > most) {
        most = count;
        richest_ = u;
      }
    }
    counters_.arcs_scanned += neighbours.size();
  }
}

Vertex Sweep::Next() {
  PollStop();
  if (richest_ != kNoVertex && !IsDone(richest_)) return richest_;
  for (; !fringe_.empty(); fringe_.pop_back()) {
    PollStop();
    if (!IsDone(fringe_.back())) return fringe_.back();
  }
  for (; first_open_ < in_.size(); ++first_open_) {
    PollStop();
    if (!IsDone(first_open_)) return first_open_;
  }
  return kNoVertex;
}

Array<Vertex> ChooseSeed(Neighbours out, Vertex first, Vertex size) {
  Array<Vertex> seed = {first};
  Array<Vertex> candidates(out[first].begin(), out[first].end());
  Array<Vertex> ties(out.size(), 0);
  const auto merit = [&](Vertex v) { return std::pair(ties[v], out[v].size()); };
  while (seed.size() < size) {
    std::swap(*std::ranges::max_element(candidates, Polling(), merit), candidates.back());
    seed.push_back(candidates.pop_back());
    for (const Vertex u : Polled(out[seed.back()])) ++ties[u];
  }
  return seed;
}

Vertex MostConnected(Neighbours neighbours) {
  return std::ranges::max(std::views::iota(Vertex{0}, neighbours.size()), Polling(),
                          [&](Vertex v) { return neighbours[v].size(); });
}

Vertex LeastConnected(Neighbours neighbours) {
  return std::ranges::min(std::views::iota(Vertex{0}, neighbours.size()), Polling(),
                          [&](Vertex v) { return neighbours[v].size(); });
}

}  // namespace cutd
