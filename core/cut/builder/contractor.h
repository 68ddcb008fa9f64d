// Builds the network of a new piece from a run of an old piece's vertices.
//
// The first vertices of the run stay as they are, each later group becomes one vertex, and all
// that is outside the run becomes a last one. Parallel arcs merge. Not thread-safe.
#pragma once

#include <algorithm>

#include "core/base/array.h"
#include "core/base/parallel/team.h"
#include "core/base/stoppable.h"
#include "core/cut/builder/piece.h"

namespace cutd::builder {

template <Capacity C>
class Contractor {
 public:
  void Begin(std::span<const Vertex> members, Vertex kept) {
    members_ = members;
    kept_ = kept;
    group_ends_.clear();
    groups_.clear();
  }
  // The next group reaches up to this offset in the run.
  void AddGroup(Vertex end) {
    groups_.resize(end - kept_, group_ends_.size());
    group_ends_.push_back(end);
  }

  // An old vertex v is at offset places[v] - begin. `part` has its tags, one for each new vertex.
  void Build(const Network<C>& old, const uint32_t* places, uint32_t begin, Piece<C>& part,
             Team& team) {
    const Vertex count = part.tags.size();
    const auto offset_of = [=](Vertex v) { return places[v] - begin; };
    links_.clear();
    latest_.assign(group_ends_.size() + 1, 0);
    groups_.push_back(group_ends_.size());
    next_.assign(count, 0);
    // The contracted vertices seldom have more arcs than there are vertices.
    size_t arcs = count + group_ends_.size();
    for (const Vertex v : Polled(members_.first(kept_))) arcs += old.first[v + 1] - old.first[v];
    part.MakeRoom(count, arcs, team);
    CopyKeptRows(old, offset_of, part);
    LinkGroups(old, offset_of, count);
    AddContractedRows(part, team);
    part.LinkTwins(next_);
  }

 private:
  // An edge with a contracted vertex at its higher end.
  struct Link {
    Vertex low;
    Vertex high;
    C capacity;
  };

  // Each arc is written before it is known whether it stays, which spares a branch.
  template <class OffsetOf>
  void CopyKeptRows(const Network<C> old, OffsetOf offset_of, Piece<C>& part) {
    Vertex* const heads = part.heads.data();
    C* const capacities = part.capacities.data();
    const Vertex kept = kept_;
    size_t place = 0;
    for (Vertex tail = 0; tail < kept; ++tail) {
      PollStop();
      const Vertex v = members_[tail];
      const size_t first = old.first[v];
      const size_t end = old.first[v + 1];
      const size_t full = place + end - first;
      part.first[tail] = place;
      for (size_t a = first; a < end; ++a) {
        const Vertex head = offset_of(old.heads[a]);
        heads[place] = head, capacities[place] = old.capacities[a];
        place += head < kept;
      }
      if (place == full) continue;
      const size_t earlier = links_.size();
      LinkRow(old, offset_of, v, tail, kept, earlier);
      for (const Link& link : SortedLinksSince(earlier)) {
        heads[place] = link.high, capacities[place++] = link.capacity;
      }
    }
    part.first[kept] = place;
  }

  // Links are found at their lower ends, so the last vertex's members need no look.
  template <class OffsetOf>
  void LinkGroups(const Network<C> old, OffsetOf offset_of, Vertex count) {
    for (Vertex low = kept_, offset = kept_; low + 1 < count; ++low) {
      const Vertex end = group_ends_[low - kept_];
      const size_t earlier = links_.size();
      for (; offset < end; ++offset) {
        PollStop();
        LinkRow(old, offset_of, members_[offset], low, end, earlier);
      }
      next_[low] += SortedLinksSince(earlier).size();
    }
  }

  // Adds v's arcs to offsets from `least` on to the links of `low`, which start at `earlier`.
  template <class OffsetOf>
  [[gnu::always_inline]] void LinkRow(const Network<C>& old, OffsetOf offset_of, Vertex v,
                                      Vertex low, Vertex least, size_t earlier) {
    for (size_t a = old.first[v], end = old.first[v + 1]; a < end; ++a) {
      const Vertex offset = offset_of(old.heads[a]);
      if (offset < least) continue;
      const Vertex group = groups_[std::min<size_t>(offset, members_.size()) - kept_];
      if (latest_[group] > earlier) {
        links_[latest_[group] - 1].capacity += old.capacities[a];
        continue;
      }
      links_.push_back({low, kept_ + group, old.capacities[a]});
      latest_[group] = links_.size();
      ++next_[kept_ + group];
    }
  }

  std::span<const Link> SortedLinksSince(size_t earlier) {
    const auto links = std::span(links_).subspan(earlier);
    if (links.size() > 1) std::ranges::sort(links, Polling(), &Link::high);
    return links;
  }

  void AddContractedRows(Piece<C>& part, Team& team) {
    const Vertex count = next_.size();
    for (Vertex v = kept_; v < count; ++v) {
      PollStop();
      part.first[v + 1] = part.first[v] + std::exchange(next_[v], part.first[v]);
    }
    part.MakeRoom(count, part.first[count], team);
    const auto add = [&](Vertex tail, Vertex head, C capacity) {
      part.heads[next_[tail]] = head, part.capacities[next_[tail]++] = capacity;
    };
    for (const auto [low, high, capacity] : Polled(links_)) {
      add(high, low, capacity);
      if (low >= kept_) add(low, high, capacity);
    }
  }

  std::span<const Vertex> members_;
  Vertex kept_ = 0;
  Array<Vertex> group_ends_;
  Array<Vertex> groups_;    // By offset past the kept vertices, and one more for the outside.
  Array<Arc> next_;         // By contracted vertex: its arcs; then where its next arc goes.
  Array<uint32_t> latest_;  // By group: one past the last link that led to it.
  Array<Link> links_;
};

}  // namespace cutd::builder
