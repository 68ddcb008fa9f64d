// The flows that prove a tree's edges, found by their edge or by a vertex that they enter.
//
// A proof is a run of steps in a store that only grows, and each vertex lists the steps that enter
// it. A proof that is replaced stays in the lists, stale, until the store is compacted.
#pragma once

#include <array>
#include <span>

#include "core/base/preload.h"
#include "core/cut/repair/block_list.h"
#include "core/graph/types.h"

namespace cutd::repair {

template <Capacity C>
class Proofs {
 public:
  static constexpr size_t kBytesPerVertex = 32;

  // The flow on one arc.
  struct Step {
    C amount;
    Vertex tail;
    Vertex head;
    Arc place;            // Among the tail's arcs, unless an edit has changed those since.
    uint32_t owner : 31;  // The tree edge that it proves.
    uint32_t into_sink : 1;
  };

  explicit Proofs(MemoryBudget* memory) : memory_(memory), steps_(memory), chunks_(memory) {}

  void Resize(Vertex vertex_count) {
    runs_.reserve(vertex_count);
    runs_.resize(vertex_count, {});
    lists_.reserve(vertex_count);
    lists_.resize(vertex_count, {});
  }

  uint32_t step_count(Vertex owner) const { return runs_[owner].size; }
  const Step& step(Vertex owner, uint32_t i) const { return steps_[runs_[owner].begin + i]; }
  void Anticipate(Vertex head) const { Preload(&lists_[head]); }

  // Calls visit(owner) for the steps into v that are `picked`. Returns how many it tested.
  template <class Picked, class Visit>
  size_t FindOwners(Vertex v, Picked picked, Visit visit) const {
    size_t count = 0;
    for (uint32_t at = lists_[v].last; at != kEnd; at = chunks_[at].earlier) {
      const Chunk& chunk = chunks_[at];
      const std::span indices(chunk.steps.data(), count == 0 ? lists_[v].filled : kChunkSize);
      for (const uint32_t i : indices) Preload(&steps_[i]);
      for (const uint32_t i : indices) {
        const Vertex owner = steps_[i].owner;
        if (picked(steps_[i]) && i - runs_[owner].begin < runs_[owner].size) visit(owner);
      }
      count += indices.size();
    }
    return count;
  }

  // Empties the edge's proof. Until the next call, Add() then adds to it.
  void Restart(Vertex owner) { stale_ += std::exchange(runs_[owner], {steps_.size(), 0}).size; }
  void Add(const Step& step) {
    List& list = lists_[step.head];
    if (list.filled == kChunkSize) list = {chunks_.Add({.earlier = list.last}), 0};
    chunks_[list.last].steps[list.filled++] = steps_.Add(step);
    ++runs_[step.owner].size;
  }

  // Whether stale steps outnumber the others so many times, and are worth a pass over the vertices.
  bool IsStale(uint64_t times) const {
    return stale_ > times * (steps_.size() - stale_) + runs_.size();
  }

  void Compact() {
    Proofs kept(memory_);
    kept.Resize(runs_.size());
    for (Vertex v = 0; v < runs_.size(); ++v) {
      PollStop();
      kept.Restart(v);
      for (uint32_t i = 0; i < step_count(v); ++i) kept.Add(step(v, i));
    }
    *this = std::move(kept);
  }

  // A step at a vertex that goes becomes a loop, which no graph has.
  void Renumber(std::span<const Vertex> new_indices, Vertex new_count) {
    for (uint32_t i = 0; i < steps_.size(); ++i) {
      PollStop();
      Step& step = steps_[i];
      const Vertex owner = new_indices[step.owner];
      step.owner = owner == kNoVertex ? 0 : owner;
      step.tail = new_indices[step.tail];
      step.head = new_indices[step.head];
      if (step.tail == kNoVertex || step.head == kNoVertex) step.tail = step.head = 0;
    }
    for (Vertex v = 0; v < runs_.size(); ++v) {
      if (new_indices[v] == kNoVertex) Restart(v);
      if (new_indices[v] >= v) continue;
      runs_[new_indices[v]] = runs_[v];
      lists_[new_indices[v]] = lists_[v];
    }
    runs_.resize(new_count);
    lists_.resize(new_count);
  }

 private:
  static constexpr uint32_t kEnd = UINT32_MAX;
  // The steps of a chunk are fetched together, where a chain would miss the cache at each in turn.
  static constexpr uint32_t kChunkSize = 7;

  struct Run {
    uint32_t begin = 0;
    uint32_t size = 0;
  };
  struct Chunk {
    std::array<uint32_t, kChunkSize> steps;
    uint32_t earlier;
  };
  struct List {
    uint32_t last = kEnd;
    uint32_t filled = kChunkSize;  // Of the last chunk.
  };

  MemoryBudget* memory_;
  BlockList<Step> steps_;
  BlockList<Chunk> chunks_;
  uint32_t stale_ = 0;
  Array<Run> runs_;    // By owner.
  Array<List> lists_;  // By vertex.
};

}  // namespace cutd::repair
