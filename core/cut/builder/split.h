// Turns the nested sets of a piece into tree edges and smaller pieces.
//
// A set's own vertices are those in no smaller set. If only one of them is a terminal, all fall
// with it. Otherwise the set becomes a piece: its own vertices, one vertex for each set just
// inside it, and one for everything outside (Gomory and Hu's contraction).
#pragma once

#include "core/cut/builder/links.h"
#include "core/cut/builder/root_cuts.h"

namespace cutd::builder {

// What one thread writes while it contracts.
template <Capacity C>
struct ContractionScratch {
  struct Link {
    Vertex low;
    Vertex high;
    C capacity;
  };
  Array<uint32_t> starts;  // By new vertex: where its members begin.
  Array<uint32_t> latest;  // By new vertex: the last link that led to it.
  Array<Link> links;
};

template <Capacity C>
class Split {
 public:
  // Records in `links` all that `cuts` settles, and returns how many terminals that finishes.
  size_t Settle(const Piece<C>& piece, const RootCuts<C>& cuts, Links& links) {
    Count(piece, cuts);
    const auto tag_of = [&](Rank rank) { return piece.tags[cuts.terminal(rank)]; };
    size_t leaders = 0;
    unsolved_.clear();
    for (Rank rank = 1; rank < cuts.terminal_count(); ++rank) {
      if (sets_[rank].own == 0) continue;
      ++leaders;
      const Vertex leader = tag_of(rank);
      const Rank parent = cuts.parent(rank);
      links.Weigh(leader, cuts.value(rank));
      if (solved(parent)) links.Settle(links.outer_end(leader), tag_of(parent));
      if (solved(rank)) {
        links.Settle(links.inner_end(leader), leader);
      } else {
        unsolved_.push_back(rank);
      }
    }
    for (Vertex v = 0; v < piece.network.vertex_count; ++v) {
      if (solved(cuts.owner(v))) links.Settle(piece.tags[v], tag_of(cuts.owner(v)));
    }
    if (!unsolved_.empty()) Arrange(piece, cuts);
    return leaders;
  }

  // The sets that must become pieces.
  std::span<const Rank> unsolved() const { return unsolved_; }
  Vertex own_count(Rank rank) const { return sets_[rank].own; }

  Piece<C> Contract(const Piece<C>& piece, const RootCuts<C>& cuts, const Links& links, Rank rank,
                    ContractionScratch<C>& scratch) const {
    const Set& set = sets_[rank];
    Piece<C> part;
    part.tags.reserve(set.own + 2);
    part.terminals.reserve(set.terminals);
    part.root = places_[cuts.terminal(rank)] - set.begin;
    scratch.starts.clear();
    for (uint32_t place = set.begin; place < set.begin + set.size;) {
      scratch.starts.push_back(place);
      const Vertex v = members_[place];
      const Rank owner = cuts.owner(v);
      if (owner == rank && cuts.is_terminal(v)) part.terminals.push_back(part.tags.size());
      part.tags.push_back(owner == rank ? piece.tags[v]
                                        : links.outer_end(piece.tags[cuts.terminal(owner)]));
      place += owner == rank ? 1 : sets_[owner].size;
    }
    scratch.starts.push_back(set.begin + set.size);
    part.tags.push_back(links.inner_end(piece.tags[cuts.terminal(rank)]));
    MergeArcs(piece.network, set, scratch);
    LayOut(scratch, part);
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
    sets_.assign(cuts.terminal_count(), Set{});
    for (Vertex v = 0; v < piece.network.vertex_count; ++v) {
      Set& set = sets_[cuts.owner(v)];
      ++set.own;
      set.terminals += cuts.is_terminal(v);
    }
  }

  void Arrange(const Piece<C>& piece, const RootCuts<C>& cuts) {
    for (Rank rank = 1; rank < sets_.size(); ++rank) {
      if (sets_[rank].own > 0) sets_[cuts.parent(rank)].size += sets_[rank].size += sets_[rank].own;
    }
    sets_[kRootRank].begin = sets_[kRootRank].size += sets_[kRootRank].own;
    // Each set is filled from its end, outer sets first, so `begin` comes to rest at its start.
    for (Rank rank = sets_.size() - 1; rank > kRootRank; --rank) {
      if (sets_[rank].own == 0) continue;
      Set& parent = sets_[cuts.parent(rank)];
      sets_[rank].begin = parent.begin;
      parent.begin -= sets_[rank].size;
    }
    members_.resize(piece.network.vertex_count);
    places_.resize(piece.network.vertex_count);
    for (Vertex v = piece.network.vertex_count; v-- > 0;) {
      members_[places_[v] = --sets_[cuts.owner(v)].begin] = v;
    }
  }

  // Lists each pair of adjacent new vertices once, from the lower one. The outside is the last.
  void MergeArcs(const Network<C>& network, const Set& set, ContractionScratch<C>& scratch) const {
    auto& [starts, latest, links] = scratch;
    const Vertex outside = starts.size() - 1;
    const auto new_vertex = [&](Vertex v) -> Vertex {
      const uint32_t offset = places_[v] - set.begin;
      if (offset < set.own) return offset;
      if (offset >= set.size) return outside;
      return std::upper_bound(starts.begin() + set.own, starts.end(), places_[v]) - starts.begin() -
             1;
    };
    latest.assign(outside + 1, 0);
    links.clear();
    for (Vertex low = 0; low < outside; ++low) {
      const size_t before = links.size();
      for (uint32_t place = starts[low]; place < starts[low + 1]; ++place) {
        const Vertex v = members_[place];
        for (Arc a = network.first[v]; a < network.first[v + 1]; ++a) {
          const Vertex w = network.heads[a];
          if (places_[w] - set.begin < starts[low + 1] - set.begin || network.capacities[a] == 0)
            continue;
          const Vertex high = new_vertex(w);
          if (latest[high] > before) {
            links[latest[high] - 1].capacity += network.capacities[a];
          } else {
            links.push_back({low, high, network.capacities[a]});
            latest[high] = links.size();
          }
        }
      }
    }
  }

  static void LayOut(const ContractionScratch<C>& scratch, Piece<C>& part) {
    const Vertex count = part.tags.size();
    const size_t arcs = 2 * scratch.links.size();
    part.structure.resize(count + 1 + 2 * arcs);
    part.capacities.resize(arcs);
    Arc* first = part.structure.data();
    Vertex* heads = first + count + 1;
    Arc* twins = heads + arcs;
    std::fill_n(first, count + 1, 0);
    for (const auto& link : scratch.links) ++first[link.low], ++first[link.high];
    std::partial_sum(first, first + count + 1, first);
    for (size_t i = scratch.links.size(); i-- > 0;) {
      const auto& link = scratch.links[i];
      const Arc up = --first[link.low];
      const Arc down = --first[link.high];
      heads[up] = link.high, twins[up] = down, part.capacities[up] = link.capacity;
      heads[down] = link.low, twins[down] = up, part.capacities[down] = link.capacity;
    }
    part.network = {first, heads, twins, part.capacities.data(), count};
  }

  Array<Set> sets_;  // By rank; empty for a terminal that does not lead.
  Array<Rank> unsolved_;
  Array<Vertex> members_;
  Array<uint32_t> places_;  // By vertex: where it is in members_.
};

}  // namespace cutd::builder
