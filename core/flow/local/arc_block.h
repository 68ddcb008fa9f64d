// A few hundred arcs of consecutive vertices of a queue, side by side.
//
// A search that loops over each vertex's arcs mispredicts the end of every loop and waits for every
// adjacency list. Copying the lists here in runs of fixed length, with the next ones prefetched,
// leaves it one flat loop without branches, whose loads overlap.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <span>

#include "core/base/preload.h"
#include "core/flow/engine/residuals.h"

namespace cutd {

// A place in a queue of vertices, which may be in the middle of one's arcs.
struct QueuePlace {
  size_t vertex = 0;
  Arc taken = 0;
};

class ArcBlock {
 public:
  static constexpr size_t kCapacity = 256;

  struct Origin {
    Arc arc;
    Vertex tail;
  };

  // `open` is the bit that a link needs to be followed.
  ArcBlock(const Graph& graph, Link open) : first_arcs_(graph.first_arcs().data()), open_(open) {}

  size_t size() const { return size_; }
  // A closed arc leads back to its tail, so that a search needs no other test for it.
  Vertex head(size_t i) const { return heads_[i]; }
  Origin origin(size_t i) const { return origins_[i]; }

  // Takes the arcs from `place` on, and returns the place after them. It passes over a vertex
  // unless worth(vertex, its number of arcs left).
  template <class Worth>
  QueuePlace Fill(const Link* links, std::span<const Vertex> queue, QueuePlace place, Worth worth) {
    const Arc* const first_arcs = first_arcs_;
    const Link open = open_;
    const auto ahead = [&](size_t steps) {
      return queue[std::min(place.vertex + steps, queue.size() - 1)];
    };
    size_t size = 0;
    for (; place.vertex < queue.size(); place = {place.vertex + 1, 0}) {
      Preload(&first_arcs[ahead(32)]);
      const Vertex later = ahead(16);
      Preload(&links[first_arcs[later]]);
      Preload(&links[first_arcs[later + 1]]);
      const Vertex v = queue[place.vertex];
      const Arc first = first_arcs[v] + place.taken;
      const size_t left = first_arcs[v + 1] - first;
      if (!worth(v, left)) continue;
      const size_t count = std::min(left, kCapacity - size);
      Copy(v, first, links, open, count, size);
      size += count;
      place.taken += count;
      if (count < left) break;
    }
    size_ = size;
    return place;
  }

  template <class Closed>
  void CloseIf(Closed closed) {
    for (size_t i = 0; i < size_; ++i) {
      if (closed(origins_[i].arc)) heads_[i] = origins_[i].tail;
    }
  }

 private:
  static constexpr size_t kRun = kSpareLinks;

  // Writes up to a run too much, which the next vertex overwrites.
  void Copy(Vertex tail, Arc first, const Link* links, Link open, size_t count, size_t to) {
    using Four = uint32_t __attribute__((vector_size(16)));
    const Four tails = {tail, tail, tail, tail};
    Four origins = {first, tail, first + 1, tail};
    size_t done = 0;
    do {
      for (size_t i = done; i < done + kRun; i += 4) {
        Four four;
        std::memcpy(&four, &links[first + i], sizeof(four));
        four = (four & open) == 0 ? tails : four & HeadOf(~Link{0});
        std::memcpy(&heads_[to + i], &four, sizeof(four));
        for (size_t half = 0; half < 4; half += 2, origins += Four{2, 0, 2, 0}) {
          std::memcpy(&origins_[to + i + half], &origins, sizeof(origins));
        }
      }
    } while ((done += kRun) < count);
  }

  const Arc* first_arcs_;
  Link open_;
  size_t size_ = 0;
  std::array<Vertex, kCapacity + kRun> heads_;
  std::array<Origin, kCapacity + kRun> origins_;
};

}  // namespace cutd
