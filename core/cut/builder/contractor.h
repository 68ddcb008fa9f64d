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
  }
  // The next group reaches up to this offset in the run.
  void AddGroup(Vertex end) { group_ends_.push_back(end); }

  // An old vertex v is at offset places[v] - begin. `part` has its tags, one for each new vertex.
  void Build(const Network<C>& old, const uint32_t* places, uint32_t begin, Piece<C>& part,
             Team& team) {
    const Vertex count = part.tags.size();
    const auto offset_of = [=](Vertex v) { return places[v] - begin; };
    degrees_.assign(count + 1, 0);
    Survey(old, offset_of);
    const size_t arcs = std::accumulate(degrees_.begin(), degrees_.end(), size_t{0});
    const size_t bytes =
        (3 * size_t{count} + 2 * arcs) * sizeof(Vertex) + (count + arcs) * sizeof(C);
    if (bytes > kUnaccountedBytes) team.Hold(part.reservation, bytes);
    part.structure.resize(count + 1 + 2 * (arcs + kPadding));
    part.capacities.resize(arcs + kPadding);
    Arc* first = part.structure.data();
    for (Arc v = 0, placed = 0; v <= count; ++v) {
      PollStop();
      first[v] = placed;
      placed += std::exchange(degrees_[v], placed);
    }
    part.network = {first, first + count + 1, first + count + 1 + arcs + kPadding,
                    part.capacities.data(), count};
    Fill(old, offset_of, part);
  }

 private:
  static constexpr size_t kUnaccountedBytes = 16 << 10;

  // An edge with a contracted vertex at its higher end.
  struct Link {
    Vertex low;
    Vertex high;
    C capacity;
  };

  // Counts each new vertex's arcs, and lists the links.
  template <class OffsetOf>
  void Survey(const Network<C> old, OffsetOf offset_of) {
    links_.clear();
    latest_.assign(group_ends_.size() + 1, 0);
    const Vertex kept = kept_;
    // Links are found at their lower ends, so the last vertex's members need no look.
    const Vertex looked_at = std::max<Vertex>(kept, degrees_.size() - 2);
    for (Vertex low = 0, offset = 0; low < looked_at; ++low) {
      const Vertex end = low < kept ? low + 1 : group_ends_[low - kept];
      const Vertex linked_from = std::max(end, kept);
      const size_t earlier_links = links_.size();
      Arc plain = 0;
      for (; offset < end; ++offset) {
        PollStop();
        const Vertex v = members_[offset];
        for (Arc a = old.first[v], last = old.first[v + 1]; a < last; ++a) {
          const Vertex other = offset_of(old.heads[a]);
          const bool real = old.capacities[a] > 0;
          plain += real & (other < kept);
          if (real & (other >= linked_from)) AddLink(low, other, old.capacities[a], earlier_links);
        }
      }
      if (low < kept) degrees_[low] += plain;
      if (links_.size() > earlier_links + 1) {
        std::ranges::sort(links_.begin() + earlier_links, links_.end(), Polling(), &Link::high);
      }
    }
  }

  void AddLink(Vertex low, Vertex offset, C capacity, size_t earlier_links) {
    const Vertex group = offset >= members_.size()
                             ? group_ends_.size()
                             : std::ranges::upper_bound(group_ends_, offset) - group_ends_.begin();
    if (latest_[group] > earlier_links) {
      links_[latest_[group] - 1].capacity += capacity;
      return;
    }
    links_.push_back({low, kept_ + group, capacity});
    latest_[group] = links_.size();
    ++degrees_[low];
    ++degrees_[kept_ + group];
  }

  template <class OffsetOf>
  void Fill(const Network<C> old, OffsetOf offset_of, Piece<C>& part) {
    Arc* const next = degrees_.data();
    Vertex* const heads = part.structure.data() + part.network.vertex_count + 1;
    Arc* const twins = heads + part.network.arc_count() + kPadding;
    C* const capacities = part.capacities.data();
    const Vertex kept = kept_;
    // Rows stay sorted, so the arcs into a vertex come in the order of its own. Each arc is written
    // before it is known whether it stays, which spares a branch.
    for (Vertex tail = 0; tail < kept; ++tail) {
      PollStop();
      const Vertex v = members_[tail];
      size_t place = part.network.first[tail];
      for (size_t a = old.first[v], last = old.first[v + 1]; a < last; ++a) {
        const Vertex head = std::min(offset_of(old.heads[a]), kept);
        const C capacity = old.capacities[a];
        const bool stays = (head < kept) & (capacity > 0);
        heads[place] = head, twins[place] = next[head], capacities[place] = capacity;
        next[head] += stays;
        place += stays;
      }
    }
    for (const auto [low, high, capacity] : Polled(links_)) {
      const Arc up = next[low]++;
      const Arc down = next[high]++;
      heads[up] = high, twins[up] = down, capacities[up] = capacity;
      heads[down] = low, twins[down] = up, capacities[down] = capacity;
    }
  }

  std::span<const Vertex> members_;
  Vertex kept_ = 0;
  Array<Vertex> group_ends_;
  Array<Arc> degrees_;      // By new vertex; then where its next arc goes.
  Array<uint32_t> latest_;  // By group: one past the last link that led to it.
  Array<Link> links_;
};

}  // namespace cutd::builder
