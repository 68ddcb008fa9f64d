// Solves a piece and all the pieces that come of it.
//
// The threads work on a large piece together, terminal by terminal. Small pieces are dealt out
// whole, and one thread takes each to its end.
#pragma once

#include <mutex>
#include <vector>

#include "core/cut/builder/split.h"

namespace cutd::builder {

template <Capacity C>
class PieceSolver {
 public:
  PieceSolver(Links& links, const Context& context)
      : links_(links), context_(context), workers_(context.threads), desks_(context.threads) {}

  Counters Solve(Piece<C> first) {
    std::vector<Piece<C>> large;
    large.push_back(std::move(first));
    while (!large.empty()) {
      const Piece<C> piece = Pop(large);
      SolveTogether(piece, large);
    }
    Counters counters;
    for (Worker<C>& worker : workers_) counters += worker.flow.counters();
    return counters;
  }

 private:
  static constexpr Vertex kLargePiece = 4096;

  struct alignas(128) Desk {
    RootCuts<C> cuts;
    Split<C> split;
    ContractionScratch<C> scratch;
    std::vector<Piece<C>> pieces;
  };

  static Piece<C> Pop(std::vector<Piece<C>>& pieces) {
    Piece<C> piece = std::move(pieces.back());
    pieces.pop_back();
    return piece;
  }

  void SolveTogether(const Piece<C>& piece, std::vector<Piece<C>>& large) {
    cuts_.Find(piece, workers_, context_);
    context_.Advance(split_.Settle(piece, cuts_, links_));
    const std::span<const Rank> sets = split_.unsolved();
    std::mutex mutex;  // Guards `large`.
    ForRanges(context_.threads, sets.size(), 16, [&](size_t begin, size_t end, int thread) {
      for (const Rank rank : sets.subspan(begin, end - begin)) {
        Piece<C> part = split_.Contract(piece, cuts_, links_, rank, desks_[thread].scratch);
        if (part.network.vertex_count < kLargePiece) {
          SolveAlone(std::move(part), thread);
        } else {
          const std::lock_guard lock(mutex);
          large.push_back(std::move(part));
        }
      }
    });
  }

  void SolveAlone(Piece<C> first, int thread) {
    auto& [cuts, split, scratch, pieces] = desks_[thread];
    size_t finished = 0;
    for (pieces.push_back(std::move(first)); !pieces.empty();) {
      const Piece<C> piece = Pop(pieces);
      cuts.Find(piece, {&workers_[thread], 1}, context_);
      finished += split.Settle(piece, cuts, links_);
      for (const Rank rank : split.unsolved()) {
        pieces.push_back(split.Contract(piece, cuts, links_, rank, scratch));
      }
    }
    context_.Advance(finished);
  }

  Links& links_;
  const Context& context_;
  std::vector<Worker<C>> workers_;
  std::vector<Desk> desks_;
  RootCuts<C> cuts_;
  Split<C> split_;
};

}  // namespace cutd::builder
