// A partition of the vertices into one part for each thread, with message queues between the parts.
//
// Each part alone writes the state of its vertices and of the arcs that leave them. What it wants
// of another's vertex, it sends in one step for the owner to receive in the next. So no update is
// atomic, and cache lines cross between cores in long runs and not one by one.
#pragma once

#include <algorithm>
#include <vector>

#include "core/base/preload.h"
#include "core/base/stoppable.h"
#include "core/flow/whole_graph/bag.h"
#include "core/graph/types.h"

namespace cutd {

template <class Message>  // With a member `to`, the vertex that it is for.
class VertexPartition {
 public:
  static constexpr int kMostParts = 64;
  // Large enough that neighbours mostly share a part, small enough that a wave of work spans many.
  static constexpr size_t kBlock = 512;

  VertexPartition(size_t vertex_count, int parts)
      : vertex_count_(vertex_count),
        parts_(parts),
        owners_(vertex_count / kBlock + 1),
        boxes_(parts * parts) {
    // Round robin, from a pseudo-random part in each round, so that no part gets the same stretch
    // of
    // every layer of a regular graph.
    for (size_t block = 0; block < owners_.size(); ++block) {
      const uint64_t start = (block / parts * 0x9E3779B97F4A7C15) >> 40;
      owners_[block] = static_cast<uint16_t>((start + block) % parts);
    }
  }

  template <class Visit>
  void ForEachVertex(int part, Visit visit) const {
    for (size_t block = 0; block < owners_.size(); ++block) {
      if (owners_[block] != part) continue;
      PollStop();
      const size_t end = std::min((block + 1) * kBlock, vertex_count_);
      for (Vertex v = block * kBlock; v < end; ++v) visit(v);
    }
  }

  // Comes first in a step that sends.
  void ForgetSent(int part) {
    for (size_t to = 0; to < parts_; ++to) boxes_[part * parts_ + to].messages.clear();
  }

  void SendIf(bool wanted, int part, const Message& message) {
    boxes_[part * parts_ + owners_[message.to / kBlock]].messages.AddIf(wanted, message);
  }

  // Calls visit(message) for each, having prefetched the address needs(message).
  template <class Needs, class Visit>
  void Receive(int part, Needs needs, Visit visit) const {
    for (size_t from = 0; from < parts_; ++from) {
      const Bag<Message>& box = boxes_[from * parts_ + part].messages;
      for (const Message *next = box.begin(), *end = box.end(); next != end; ++next) {
        PollStop();
        if (end - next > 128) Preload(next + 128);
        if (end - next > 24) Preload(needs(next[24]));
        visit(*next);
      }
    }
  }

 private:
  struct alignas(128) Box {
    Bag<Message> messages;
  };

  const size_t vertex_count_;
  const size_t parts_;
  Array<uint16_t> owners_;  // By block.
  std::vector<Box> boxes_;  // By sender, then receiver.
};

// A bit for each vertex. No two blocks of a VertexPartition share a cache line.
class VertexBits {
 public:
  explicit VertexBits(size_t vertex_count) : blocks_(vertex_count / 64 / kWords + 1) {}

  bool operator[](Vertex v) const {
    return blocks_[v / 64 / kWords].words[v / 64 % kWords] >> v % 64 & 1;
  }
  // The word that holds v's bit, which is bit v % 64.
  uint64_t& WordOf(Vertex v) { return blocks_[v / 64 / kWords].words[v / 64 % kWords]; }

 private:
  static constexpr size_t kWords = 8;

  struct alignas(128) Block {
    uint64_t words[kWords] = {};
  };

  std::vector<Block> blocks_;
};

}  // namespace cutd
