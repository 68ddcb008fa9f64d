// Turns the nested sides of a piece into tree edges and smaller pieces.
//
// A side's own vertices are those in no smaller side. If only one of them is a terminal, all fall
// with it. Otherwise the side becomes a piece: its own vertices, one vertex for each side just
// inside it, and one for everything outside (Gomory and Hu's contraction).
#pragma once

#include "core/base/stoppable.h"
#include "core/cut/builder/contractor.h"
#include "core/cut/builder/links.h"
#include "core/cut/builder/root_cuts.h"

namespace cutd::builder {

template <Capacity C>
class Split {
 public:
  // Records in `links` all that `cuts` settles, and returns how many tree edges that weighs.
  size_t Settle(const Piece<C>& piece, const RootCuts<C>& cuts, Links<C>& links, Team& team) {
    Count(piece, cuts);
    const auto tag_of = [&](Rank rank) { return piece.tags[cuts.terminal(rank)]; };
    team.ForEach(piece.network.vertex_count, [&](Vertex v) {
      const Rank rank = cuts.owner(v);
      if (solved(rank)) links.Settle(piece.tags[v], tag_of(rank));
      if (rank == kRootRank || v != cuts.terminal(rank)) return;
      const Vertex leader = piece.tags[v];
      assert(cuts.Nests(rank));
      links.Weigh(leader, cuts.value(rank));
      if (solved(rank)) links.Settle(links.inner_end(leader), leader);
      if (solved(cuts.parent(rank))) {
        links.Settle(links.outer_end(leader), tag_of(cuts.parent(rank)));
      }
    });
    size_t leaders = 0;
    unsolved_.clear();
    for (Rank rank = 0; rank < sides_.size(); ++rank) {
      PollStop();
      leaders += sides_[rank].own > 0;
      if (sides_[rank].terminals > 1) unsolved_.push_back(rank);
    }
    if (!unsolved_.empty()) Arrange(piece, cuts);
    return leaders - 1;
  }

  // The sides with several terminals of their own.
  std::span<const Rank> unsolved() const { return unsolved_; }

  // The commonest side is two terminals and nothing else. Their cut is around the lighter one,
  // so the outside falls with the heavier.
  bool SettleIfPair(const Piece<C>& piece, const RootCuts<C>& cuts, Links<C>& links,
                    Rank rank) const {
    if (sides_[rank].size != 2 || rank == kRootRank) return false;
    const Vertex leader = cuts.terminal(rank);
    const Vertex other = members_[sides_[rank].begin] ^ members_[sides_[rank].begin + 1] ^ leader;
    const Tag leader_tag = piece.tags[leader];
    const Tag other_tag = piece.tags[other];
    links.HangLeaf(other_tag, leader_tag, std::min(piece.degrees[leader], piece.degrees[other]));
    links.Settle(leader_tag, leader_tag);
    links.Settle(links.inner_end(leader_tag),
                 piece.degrees[other] > piece.degrees[leader] ? other_tag : leader_tag);
    return true;
  }

  Piece<C> Contract(const Piece<C>& piece, const RootCuts<C>& cuts, const Links<C>& links,
                    Rank rank, Contractor<C>& contractor, Team& team) const {
    const Side& side = sides_[rank];
    const Vertex whole = piece.network.vertex_count;
    Piece<C> part;
    part.root = places_[cuts.terminal(rank)] - side.begin;
    const bool stalled = side.own > whole - whole / 8;
    part.stalls = stalled                ? piece.stalls + 1
                  : side.own > whole / 8 ? std::min(piece.stalls, 1U)
                                         : 0;
    part.tags.reserve(side.own + 2);
    part.tags.resize(side.own);
    const Vertex* members = members_.data() + side.begin;
    for (Vertex v = 0; v < side.own; ++v) {
      PollStop();
      part.tags[v] = piece.tags[members[v]];
    }
    part.terminals =
        VerticesWhere(side.own, [&](Vertex v) { return cuts.is_terminal(members[v]); });
    part.first_contracted =
        std::lower_bound(members, members + side.own, piece.first_contracted) - members;

    contractor.Begin({members, side.size}, side.own);
    for (Vertex offset = side.own; offset < side.size;) {
      PollStop();
      const Rank inner = cuts.owner(members[offset]);
      part.tags.push_back(links.outer_end(piece.tags[cuts.terminal(inner)]));
      contractor.AddGroup(offset += sides_[inner].size);
    }
    if (rank != kRootRank) part.tags.push_back(links.inner_end(piece.tags[cuts.terminal(rank)]));
    contractor.Build(piece.network, places_.data(), side.begin, part, team);
    part.degrees.resize(part.tags.size());
    for (Vertex v = 0; v < part.tags.size(); ++v) {
      PollStop();
      part.degrees[v] = v < side.own ? piece.degrees[members[v]] : part.network.WeightedDegree(v);
    }
    // If sides crossed, the members of this one would not add up to its cut.
    assert(rank == kRootRank || part.degrees.back() == cuts.value(rank));
    return part;
  }

 private:
  // A side's members are consecutive in members_: first its own, then each inner side's.
  struct Side {
    Vertex own;
    Vertex terminals;  // Among its own.
    Vertex size;
    uint32_t begin;
  };

  bool solved(Rank rank) const { return sides_[rank].terminals == 1; }

  void Count(const Piece<C>& piece, const RootCuts<C>& cuts) {
    sides_.assign(cuts.last() + 1, Side{});
    for (Vertex v = 0; v < piece.network.vertex_count; ++v) {
      PollStop();
      Side& side = sides_[cuts.owner(v)];
      ++side.own;
      side.terminals += cuts.is_terminal(v);
    }
  }

  void Arrange(const Piece<C>& piece, const RootCuts<C>& cuts) {
    for (Rank rank = 1; rank < sides_.size(); ++rank) {
      PollStop();
      if (sides_[rank].own > 0)
        sides_[cuts.parent(rank)].size += sides_[rank].size += sides_[rank].own;
    }
    sides_[kRootRank].begin = sides_[kRootRank].size += sides_[kRootRank].own;
    // Each side is filled from its end, outer sides first, so `begin` comes to rest at its start.
    for (Rank rank = sides_.size() - 1; rank > kRootRank; --rank) {
      PollStop();
      if (sides_[rank].own == 0) continue;
      Side& parent = sides_[cuts.parent(rank)];
      sides_[rank].begin = parent.begin;
      parent.begin -= sides_[rank].size;
    }
    members_.resize(piece.network.vertex_count);
    places_.resize(piece.network.vertex_count);
    for (Vertex v = piece.network.vertex_count; v-- > 0;) {
      PollStop();
      members_[places_[v] = --sides_[cuts.owner(v)].begin] = v;
    }
  }

  Array<Side> sides_;  // By rank; empty for a terminal that does not lead.
  Array<Rank> unsolved_;
  Array<Vertex> members_;
  Array<uint32_t> places_;  // By vertex: where it is in members_.
};

}  // namespace cutd::builder
