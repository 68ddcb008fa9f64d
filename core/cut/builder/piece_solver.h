// Solves a piece and all the pieces that come of it.
//
// A large piece is a job of its own, in which idle threads join. A small one is taken to its end
// by the thread that made it. A piece is freed before its parts are solved, so pieces that exist
// at one time overlap only in their contracted vertices.
#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "core/cut/builder/split.h"

namespace cutd::builder {

template <Capacity C>
class PieceSolver {
 public:
  PieceSolver(Links& links, Team& team) : links_(links), team_(team), desks_(team.size()) {}

  Counters Solve(Piece<C> first) {
    team_.Await([&] { SolveLarge(std::move(first)); });
    Counters counters;
    for (const Desk& desk : desks_) counters += desk.cutter.counters();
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

  // One thread's own.
  struct alignas(128) Desk {
    Cutter<C> cutter;
    Contractor<C> contractor;
    Pass pass;
    Pieces small;
  };

  Desk& desk() { return desks_[team_.thread()]; }

  static Piece<C> Pop(Pieces& pieces) {
    Piece<C> piece = std::move(pieces.back());
    pieces.pop_back();
    return piece;
  }

  void SolveLarge(Piece<C> first) {
    Pieces pieces;
    for (pieces.push_back(std::move(first)); !pieces.empty();) {
      SplitLarge(Pop(pieces), pieces);
      while (team_.size() > 1 && !pieces.empty()) {
        team_.Spawn([this, piece = std::make_shared<Piece<C>>(Pop(pieces))] {
          SolveLarge(std::move(*piece));
        });
      }
    }
  }

  void SplitLarge(const Piece<C> piece, Pieces& large) {
    Reservation reservation;
    team_.Hold(reservation, piece.network.vertex_count * kPassBytesPerVertex);
    Pass pass;
    team_.context().Advance(Cut(piece, pass));
    const std::span<const Rank> sets = pass.split.unsolved();
    std::mutex mutex;  // Guards `large`.
    team_.ForRanges(sets.size(), sets.size() / 1024 + 1, [&](size_t begin, size_t end) {
      size_t edges = 0;
      for (const Rank rank : sets.subspan(begin, end - begin)) edges += MakePart(piece, pass, rank);
      for (Pieces& small = desk().small; !small.empty();) {
        Piece<C> part = Pop(small);
        if (part.network.vertex_count < kLargePiece) {
          edges += SplitSmall(part);
        } else {
          const std::lock_guard lock(mutex);
          large.push_back(std::move(part));
        }
      }
      team_.context().Advance(edges);
    });
  }

  // These three return how many tree edges they weighed.
  size_t SplitSmall(const Piece<C>& piece) {
    Pass& pass = desk().pass;
    size_t edges = Cut(piece, pass);
    for (const Rank rank : pass.split.unsolved()) edges += MakePart(piece, pass, rank);
    return edges;
  }

  size_t Cut(const Piece<C>& piece, Pass& pass) {
    pass.cuts.Find(piece, team_, [&]() -> Cutter<C>& { return desk().cutter; });
    return pass.split.Settle(piece, pass.cuts, links_, team_);
  }

  size_t MakePart(const Piece<C>& piece, const Pass& pass, Rank rank) {
    if (pass.split.SettleIfPair(piece, pass.cuts, links_, rank)) return 1;
    desk().small.push_back(
        pass.split.Contract(piece, pass.cuts, links_, rank, desk().contractor, team_));
    return 0;
  }

  Links& links_;
  Team& team_;
  std::vector<Desk> desks_;
};

}  // namespace cutd::builder
