// Removes the vertices with one or two neighbours, which need no flow, for as long as there are
// any.
//
// Let v have an edge of a to x, and at most one other, of b ≤ a to y. No cut between other vertices
// gains by parting v from x, so v can go, leaving an edge of b between x and y. Later v returns to
// the tree of what was left, in which x and y have some cut λ:
//  - If λ ≥ 2b, the lightest cut around v is v alone, and it hangs from x.
//  - Otherwise x and y are neighbours in every cut tree, since the edge between them is over half
//    of their cut. The lightest cut between v and x then has v on y's side, and v splits that tree
//    edge into λ - b + a towards x and λ towards y.
//
// This takes away pendant trees, paths, cycles and all else that is series-parallel.
#pragma once

#include "core/base/parallel/team.h"
#include "core/cut/builder/piece.h"
#include "core/cut/cut_tree.h"

namespace cutd::builder {

// In place of a vertex's number of arcs.
inline constexpr Arc kRemoved = kNoArc;

template <Capacity C>
class Reduction {
 public:
  // Changes the piece's arcs in place: those that go have capacity 0, and rows are left unsorted.
  // Returns how many arcs each vertex still has, or kRemoved. A terminal goes only between
  // terminals.
  Array<Arc> Run(Piece<C>& piece, const Array<uint8_t>& is_terminal, Team& team) {
    piece_ = &piece;
    const Vertex n = piece.network.vertex_count;
    counts_.resize(n);
    team.ForEach(n, [&](Vertex v) {
      const C* const capacities = piece.capacities.data();
      counts_[v] = std::count_if(capacities + piece.first[v], capacities + piece.first[v + 1],
                                 [](C capacity) { return capacity > 0; });
    });
    for (Vertex v = 0; v < n; ++v) {
      PollStop();
      if (counts_[v] > 2) continue;
      for (due_.push_back(v); !due_.empty();) TryRemoving(due_.pop_back(), is_terminal, team);
    }
    MergeInLongRows();
    return std::move(counts_);
  }

  // Completes a tree of the terminals that were left, and their homes if it has any. Its nodes are
  // still vertices, and its weights as stored.
  void PutBack(CutTree& tree, const Array<uint8_t>& is_terminal) const {
    for (const auto& [v, x, y, a, b] : Polled(std::views::reverse(removed_))) {
      if (!tree.homes.empty()) tree.homes[v] = is_terminal[v] ? v : tree.homes[x];
      if (!is_terminal[v]) continue;
      const Vertex child = y == x ? v : tree.parents[y] == x ? y : tree.parents[x] == y ? x : v;
      if (child == v || tree.weights[child] >= 2 * b) {
        tree.parents[v] = x;
        tree.weights[v] = a + b;
        continue;
      }
      tree.parents[v] = std::exchange(tree.parents[child], v);
      tree.weights[v] = tree.weights[child];
      tree.weights[child == x ? x : v] += a - b;
    }
  }

 private:
  // Longer rows are not searched for a parallel arc until the end.
  static constexpr Arc kLongestSearch = 16;

  // As in the header. With one neighbour, y is x.
  struct Removed {
    Vertex v;
    Vertex x;
    Vertex y;
    C a;
    C b;
  };

  Arc row_length(Vertex v) const { return piece_->first[v + 1] - piece_->first[v]; }

  void TryRemoving(Vertex v, const Array<uint8_t>& is_terminal, Team& team) {
    PollStop();
    if (counts_[v] == kRemoved) return;
    if (counts_[v] == 0) {
      // One terminal without edges stays, and the others hang from it.
      if (isolated_ == kNoVertex && is_terminal[v]) isolated_ = v;
      if (isolated_ != kNoVertex && isolated_ != v) Remove({v, isolated_, isolated_, 0, 0}, team);
      return;
    }
    Piece<C>& piece = *piece_;
    Arc heavy = piece.first[v];
    Arc light = piece.first[v + 1] - 1;
    while (piece.capacities[heavy] == 0) ++heavy;
    while (piece.capacities[light] == 0) --light;
    if (piece.capacities[heavy] < piece.capacities[light]) std::swap(heavy, light);
    const Vertex x = piece.heads[heavy];
    const Vertex y = piece.heads[light];
    if (is_terminal[v] && !(is_terminal[x] && is_terminal[y])) return;
    Remove({v, x, y, piece.capacities[heavy], light == heavy ? 0 : piece.capacities[light]}, team);
    if (x != y) return Splice(x, piece.twins[heavy], y, piece.twins[light]);
    Drop(x, piece.twins[heavy]);
    if (light != heavy) Drop(x, piece.twins[light]);
  }

  void Remove(const Removed& removed, Team& team) {
    if (removed_.size() == removed_.capacity()) {
      team.Hold(reservation_, 3 * removed_.size() * sizeof(Removed));
    }
    removed_.push_back(removed);
    counts_[removed.v] = kRemoved;
  }

  void Drop(Vertex tail, Arc a) {
    piece_->capacities[a] = 0;
    if (--counts_[tail] <= 2) due_.push_back(tail);
  }

  // Makes one edge of the arcs by which x and y led to a removed vertex.
  void Splice(Vertex x, Arc from_x, Vertex y, Arc from_y) {
    Piece<C>& piece = *piece_;
    piece.capacities[from_x] = piece.capacities[from_y];
    if (row_length(x) > row_length(y)) std::swap(x, y), std::swap(from_x, from_y);
    Arc parallel = kNoArc;
    if (row_length(x) > kLongestSearch) {
      unmerged_.push_back(x);
    } else {
      for (Arc a = piece.first[x]; a < piece.first[x + 1]; ++a) {
        if (piece.heads[a] == y && piece.capacities[a] > 0) parallel = a;
      }
    }
    piece.heads[from_x] = y, piece.twins[from_x] = from_y;
    piece.heads[from_y] = x, piece.twins[from_y] = from_x;
    if (parallel != kNoArc) Merge(x, from_x, parallel);
  }

  void Merge(Vertex tail, Arc a, Arc into) {
    Piece<C>& piece = *piece_;
    piece.capacities[piece.twins[into]] = piece.capacities[into] += piece.capacities[a];
    Drop(tail, a);
    Drop(piece.heads[a], piece.twins[a]);
  }

  void MergeInLongRows() {
    if (unmerged_.empty()) return;
    const Piece<C>& piece = *piece_;
    Array<uint8_t> done(counts_.size(), false);
    Array<Arc> latest(counts_.size(), kNoArc);  // By head.
    for (const Vertex v : Polled(unmerged_)) {
      if (counts_[v] == kRemoved || std::exchange(done[v], true)) continue;
      for (Arc a = piece.first[v]; a < piece.first[v + 1]; ++a) {
        if (piece.capacities[a] == 0) continue;
        Arc& earlier = latest[piece.heads[a]];
        if (earlier >= piece.first[v] && earlier < a) {
          Merge(v, a, earlier);
        } else {
          earlier = a;
        }
      }
    }
    unmerged_ = {};
  }

  Piece<C>* piece_ = nullptr;
  Array<Arc> counts_;
  Vertex isolated_ = kNoVertex;
  Array<Vertex> due_;
  Array<Vertex> unmerged_;  // Their rows may hold parallel arcs.
  Array<Removed> removed_;
  Reservation reservation_;
};

}  // namespace cutd::builder
