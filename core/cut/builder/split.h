// Turns the nested sets of a piece into tree edges and smaller pieces.
//
// A set's own vertices are those in no smaller set. If only one of them is a terminal, all fall
// with it. Otherwise the set becomes a piece: its own vertices, one vertex for each set just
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
  size_t Settle(const Piece<C>& piece, const RootCuts<C>& cuts, Links& links, Team& team) {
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
    for (Rank rank = 0; rank < sets_.size(); ++rank) {
      PollStop();
      leaders += sets_[rank].own > 0;
      if (sets_[rank].terminals > 1) unsolved_.push_back(rank);
    }
    if (!unsolved_.empty()) Arrange(piece, cuts);
    return leaders - 1;
  }

  // The sets with several terminals of their own.
  std::span<const Rank> unsolved() const { return unsolved_; }

  // The commonest set is two terminals and nothing else. Their cut is around the lighter one,
  // so the outside falls with the heavier.
  bool SettleIfPair(const Piece<C>& piece, const RootCuts<C>& cuts, Links& links, Rank rank) const {
    if (sets_[rank].size != 2 || rank == kRootRank) return false;
    const Vertex leader = cuts.terminal(rank);
    const Vertex other = members_[sets_[rank].begin] ^ members_[sets_[rank].begin + 1] ^ leader;
    const Tag leader_tag = piece.tags[leader];
    const Tag other_tag = piece.tags[other];
    links.HangLeaf(other_tag, leader_tag, std::min(piece.degrees[leader], piece.degrees[other]));
    links.Settle(leader_tag, leader_tag);
    links.Settle(links.inner_end(leader_tag),
                 piece.degrees[other] > piece.degrees[leader] ? other_tag : leader_tag);
    return true;
  }

  Piece<C> Contract(const Piece<C>& piece, const RootCuts<C>& cuts, const Links& links, Rank rank,
                    Contractor<C>& contractor, Team& team) const {
    const Set& set = sets_[rank];
    const Vertex whole = piece.network.vertex_count;
    Piece<C> part;
    part.root = places_[cuts.terminal(rank)] - set.begin;
    const bool stalled = set.own > whole - whole / 8;
    part.stalls = stalled ? piece.stalls + 1 : set.own > whole / 8 ? std::min(piece.stalls, 1U) : 0;
    part.tags.reserve(set.own + 2);
    part.tags.resize(set.own);
    const Vertex* members = members_.data() + set.begin;
    for (Vertex v = 0; v < set.own; ++v) {
      PollStop();
      part.tags[v] = piece.tags[members[v]];
    }
    part.terminals = VerticesWhere(set.own, [&](Vertex v) { return cuts.is_terminal(members[v]); });

    contractor.Begin({members, set.size}, set.own);
    for (Vertex offset = set.own; offset < set.size;) {
      PollStop();
      const Rank inner = cuts.owner(members[offset]);
      part.tags.push_back(links.outer_end(piece.tags[cuts.terminal(inner)]));
      contractor.AddGroup(offset += sets_[inner].size);
    }
    if (rank != kRootRank) part.tags.push_back(links.inner_end(piece.tags[cuts.terminal(rank)]));
    contractor.Build(piece.network, places_.data(), set.begin, part, team);
    part.degrees.resize(part.tags.size());
    for (Vertex v = 0; v < part.tags.size(); ++v) {
      PollStop();
      part.degrees[v] = v < set.own ? piece.degrees[members[v]] : part.network.WeightedDegree(v);
    }
    // If sets crossed, the members of this one would not add up to its cut.
    assert(rank == kRootRank || part.degrees.back() == cuts.value(rank));
    return part;
  }

 private:
  // A set's members are consecutive in members_: first its own, then each inner set's.
  struct Set {
    Vertex own;
    Vertex terminals;  // Among its own.
    Vertex size;
    uint32_t begin;
  };

  bool solved(Rank rank) const { return sets_[rank].terminals == 1; }

  void Count(const Piece<C>& piece, const RootCuts<C>& cuts) {
    sets_.assign(cuts.last() + 1, Set{});
    for (Vertex v = 0; v < piece.network.vertex_count; ++v) {
      PollStop();
      Set& set = sets_[cuts.owner(v)];
      ++set.own;
      set.terminals += cuts.is_terminal(v);
    }
  }

  void Arrange(const Piece<C>& piece, const RootCuts<C>& cuts) {
    for (Rank rank = 1; rank < sets_.size(); ++rank) {
      PollStop();
      if (sets_[rank].own > 0) sets_[cuts.parent(rank)].size += sets_[rank].size += sets_[rank].own;
    }
    sets_[kRootRank].begin = sets_[kRootRank].size += sets_[kRootRank].own;
    // Each set is filled from its end, outer sets first, so `begin` comes to rest at its start.
    for (Rank rank = sets_.size() - 1; rank > kRootRank; --rank) {
      PollStop();
      if (sets_[rank].own == 0) continue;
      Set& parent = sets_[cuts.parent(rank)];
      sets_[rank].begin = parent.begin;
      parent.begin -= sets_[rank].size;
    }
    members_.resize(piece.network.vertex_count);
    places_.resize(piece.network.vertex_count);
    for (Vertex v = piece.network.vertex_count; v-- > 0;) {
      PollStop();
      members_[places_[v] = --sets_[cuts.owner(v)].begin] = v;
    }
  }

  Array<Set> sets_;  // By rank; empty for a terminal that does not lead.
  Array<Rank> unsolved_;
  Array<Vertex> members_;
  Array<uint32_t> places_;  // By vertex: where it is in members_.
};

}  // namespace cutd::builder
