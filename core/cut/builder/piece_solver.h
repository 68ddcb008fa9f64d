// Solves a piece and all the pieces that come of it.
//
// A large piece is a job of its own, in which idle threads join. A small one is taken to its end
// by the thread that made it. A piece is freed before its parts are solved, so pieces that exist
// at one time overlap only in their contracted vertices.
#pragma once

#include <memory>
#include <vector>

#include "core/base/parallel/mutex.h"
#include "core/cut/builder/split.h"

namespace cutd::builder {

template <Capacity C>
class PieceSolver {
 public:
  PieceSolver(Links<C>& links, Team& team) : links_(links), team_(team), workers_(team.size()) {}

  Counters Solve(Piece<C> first) {
    team_.Await([&] { SolveLarge(std::move(first)); });
    Counters counters;
    for (const Worker& worker : workers_) counters += worker.cutter.counters();
    return counters;
  }

 private:
  using Pieces = std::vector<Piece<C>>;

  static constexpr size_t kPassBytesPerVertex = 60 + 2 * sizeof(C);

  // What outlasts a piece's cuts, until its parts have been made.
  struct Pass {
    RootCuts<C> cuts;
    Split<C> split;
  };

  // A stack that the threads of one pass add to.
  class SharedPieces {
   public:
    void Push(Piece<C> piece) {
      const Lock lock(mutex_);
      pieces_.push_back(std::move(piece));
    }
    std::optional<Piece<C>> Take() {
      const Lock lock(mutex_);
      return pieces_.empty() ? std::nullopt : std::optional(Pop(pieces_));
    }

   private:
    Mutex mutex_;
    Pieces pieces_ ABSL_GUARDED_BY(mutex_);
  };

  // One thread's own.
  struct alignas(128) Worker {
    Cutter<C> cutter;
    Contractor<C> contractor;
    Pass pass;
    Pieces small;
  };

  Worker& worker() { return workers_[team_.thread()]; }

  static Piece<C> Pop(Pieces& pieces) {
    Piece<C> piece = std::move(pieces.back());
    pieces.pop_back();
    return piece;
  }

  void FindCuts(const Piece<C>& piece, Pass& pass) {
    pass.cuts.Find(piece, team_, [&]() -> Cutter<C>& { return worker().cutter; });
  }

  void SolveLarge(Piece<C> first) {
    SharedPieces pieces;
    SplitLarge(std::move(first), pieces);
    while (std::optional<Piece<C>> next = pieces.Take()) {
      if (team_.size() == 1) {
        SplitLarge(*std::move(next), pieces);
      } else {
        team_.Spawn([this, piece = std::make_shared<Piece<C>>(*std::move(next))] {
          SolveLarge(std::move(*piece));
        });
      }
    }
  }

  void SplitLarge(Piece<C> piece, SharedPieces& large) {
    Reservation reservation;
    team_.Hold(reservation, piece.network.vertex_count * kPassBytesPerVertex);
    Pass pass;
    FindCuts(piece, pass);
    // What only flows read makes room for the parts.
    pass.cuts.FreeSinks();
    piece.twins = {};
    team_.context().Advance(pass.split.Settle(piece, pass.cuts, links_, team_));
    const std::span<const Rank> sides = pass.split.unsolved();
    team_.ForRanges(sides.size(), sides.size() / 1024 + 1, [&](size_t begin, size_t end) {
      size_t edges = 0;
      for (const Rank rank : sides.subspan(begin, end - begin))
        edges += MakePart(piece, pass, rank);
      for (Pieces& small = worker().small; !small.empty();) {
        Piece<C> part = Pop(small);
        if (part.network.vertex_count < kLargePiece) {
          edges += SplitSmall(part);
        } else {
          large.Push(std::move(part));
        }
      }
      team_.context().Advance(edges);
    });
  }

  // These two return how many tree edges they weighed.
  size_t SplitSmall(const Piece<C>& piece) {
    Pass& pass = worker().pass;
    FindCuts(piece, pass);
    size_t edges = pass.split.Settle(piece, pass.cuts, links_, team_);
    for (const Rank rank : pass.split.unsolved()) edges += MakePart(piece, pass, rank);
    return edges;
  }

  size_t MakePart(const Piece<C>& piece, const Pass& pass, Rank rank) {
    if (pass.split.SettleIfPair(piece, pass.cuts, links_, rank)) return 1;
    worker().small.push_back(
        pass.split.Contract(piece, pass.cuts, links_, rank, worker().contractor, team_));
    return 0;
  }

  Links<C>& links_;
  Team& team_;
  std::vector<Worker> workers_;
};

}  // namespace cutd::builder
