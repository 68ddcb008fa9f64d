#include "core/cluster/peel/local_cuts.h"

#include "core/base/stoppable.h"

namespace cutd {

LocalCuts::LocalCuts(const Remainder& remainder, Counters& counters)
    : remainder_(remainder),
      graph_(remainder.piece()),
      counters_(counters),
      arcs_(CountingUp<Arc>(graph_.arc_count())),
      live_counts_(graph_.vertex_count()),
      visits_(graph_.vertex_count(), 0),
      parents_(graph_.vertex_count()),
      roles_(graph_.vertex_count(), Role::kFar) {
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    PollStop();
    live_counts_[v] = graph_.degree(v);
  }
  graph_.WithCapacities([&](auto stored) { residuals_.assign(stored.begin(), stored.end()); });
}

// v's arc of this index among those with some capacity to the remainder, or kNoArc after the last.
// Others are dropped as they are met, so a hub pays once for each neighbour that it loses.
Arc LocalCuts::LiveArc(Vertex v, Arc index) {
  Arc* const arcs = arcs_.data() + graph_.first_arc(v);
  for (; index < live_counts_[v]; arcs[index] = arcs[--live_counts_[v]]) {
    PollStop();
    const Arc a = arcs[index];
    if (remainder_.has(graph_.head(a)) && (residuals_[a] > 0 || graph_.capacity(a) > 0)) return a;
  }
  return kNoArc;
}

// The residual arc at which searches from both ends meet, or kNoArc if one of them runs dry.
Arc LocalCuts::Connect(Vertex from, Vertex to) {
  stamp_ += 2;
  const auto visit = [&](Vertex v, int direction, Arc parent) {
    visits_[v] = stamp_ + direction;
    parents_[v] = parent;
    searches_[direction].queue.push_back(v);
  };
  for (Search& search : searches_) {
    search.queue.clear();
    search.expanded = search.next = 0;
  }
  visit(from, kForward, kNoArc);
  visit(to, kBackward, kNoArc);
  for (int direction = kForward;; direction = 1 - direction) {
    PollStop();
    Search& search = searches_[direction];
    if (search.expanded == search.queue.size()) {
      dry_ = direction;
      return kNoArc;
    }
    const Arc a = LiveArc(search.queue[search.expanded], search.next++);
    if (a == kNoArc) {
      ++search.expanded;
      search.next = 0;
      continue;
    }
    ++counters_.arcs_scanned;
    const Vertex u = graph_.head(a);
    if (visits_[u] == stamp_ + direction || roles_[u] == Role::kEnclosed) continue;
    if (residuals_[Carrier(a, direction)] == 0) continue;
    if (visits_[u] >= stamp_) return Carrier(a, direction);
    visit(u, direction, a);
  }
}

Amount LocalCuts::Augment(Arc meeting, Amount most) {
  const size_t first = used_.size();
  used_.push_back(meeting);
  for (const int direction : {kForward, kBackward}) {
    Vertex v = graph_.tail(Carrier(meeting, direction));
    for (; parents_[v] != kNoArc; v = graph_.tail(parents_[v])) {
      PollStop();
      used_.push_back(Carrier(parents_[v], direction));
    }
  }
  const auto path = std::span(used_).subspan(first);
  for (const Arc a : Polled(path)) most = std::min(most, residuals_[a]);
  assert(most > 0);
  for (const Arc a : Polled(path)) {
    residuals_[a] -= most;
    residuals_[graph_.twin(a)] += most;
  }
  // However many paths there are, the log need not hold more than every arc.
  if (used_.size() > 2 * arcs_.size()) used_ = CountingUp<Arc>(arcs_.size());
  ++counters_.augmentations;
  return most;
}

void LocalCuts::EncloseDrySearch() {
  const Array<Vertex>& found = searches_[dry_].queue;
  for (const Vertex v : Polled(found)) roles_[v] = Role::kEnclosed;
  enclosed_.append(found);
  for (const Vertex v : found) {
    for (Arc i = 0, a = 0; (a = LiveArc(v, i)) != kNoArc; ++i) {
      if (roles_[graph_.head(a)] != Role::kFar) continue;
      roles_[graph_.head(a)] = Role::kBorder;
      border_.push_back(graph_.head(a));
    }
  }
}

// Encloses vertices until the others are one strong component. Fails if that takes over half.
bool LocalCuts::EncloseAllCuts(Vertex source, Vertex sink) {
  const auto outside = [&](Vertex v) { return roles_[v] != Role::kEnclosed; };
  const auto is_small = [&] { return 2 * enclosed_.size() <= remainder_.size(); };
  EncloseDrySearch();
  Vertex pivot = outside(source) ? source : sink;
  for (size_t i = 0; i < border_.size() && is_small();) {
    const Vertex v = border_[i];
    // All that were strongly connected to an enclosed pivot are enclosed with it.
    if (!outside(pivot)) pivot = v;
    if (outside(v) && v != pivot && (Connect(v, pivot) == kNoArc || Connect(pivot, v) == kNoArc)) {
      EncloseDrySearch();
    } else {
      ++i;
    }
  }
  return is_small();
}

// The enclosed vertices that searches in this direction cannot reach from outside.
Array<Vertex> LocalCuts::LargestSide(Direction direction) {
  Array<Vertex> tied;
  const auto tie = [&](Vertex v) {
    roles_[v] = Role::kTied;
    tied.push_back(v);
  };
  for (const Vertex v : Polled(enclosed_)) {
    for (Arc i = 0, a = 0; roles_[v] == Role::kEnclosed && (a = LiveArc(v, i)) != kNoArc; ++i) {
      const bool enters = residuals_[Carrier(graph_.twin(a), direction)] > 0;
      if (enters && roles_[graph_.head(a)] == Role::kBorder) tie(v);
    }
  }
  for (size_t next = 0; next < tied.size(); ++next) {
    for (Arc i = 0, a = 0; (a = LiveArc(tied[next], i)) != kNoArc; ++i) {
      const bool leaves = residuals_[Carrier(a, direction)] > 0;
      if (leaves && roles_[graph_.head(a)] == Role::kEnclosed) tie(graph_.head(a));
    }
  }
  Array<Vertex> side;
  for (const Vertex v : Polled(enclosed_)) {
    if (std::exchange(roles_[v], Role::kEnclosed) == Role::kEnclosed) side.push_back(v);
  }
  return side;
}

void LocalCuts::Clear() {
  for (const Arc a : Polled(used_)) residuals_[a] = residuals_[graph_.twin(a)] = graph_.capacity(a);
  for (const Vertex v : Polled(border_)) roles_[v] = Role::kFar;
  for (const Vertex v : Polled(enclosed_)) roles_[v] = Role::kFar;
  used_.clear();
  border_.clear();
  enclosed_.clear();
}

LocalCut LocalCuts::Between(Vertex source, Vertex sink, Amount limit) {
  ++counters_.flows;
  LocalCut cut{0, {}};
  for (Arc meeting = 0; cut.capacity < limit && (meeting = Connect(source, sink)) != kNoArc;) {
    cut.capacity += Augment(meeting, limit - cut.capacity);
  }
  if (cut.capacity < limit && EncloseAllCuts(source, sink)) {
    cut.side = LargestSide(kForward);
    Array<Vertex> other = LargestSide(kBackward);
    if (other.size() > cut.side.size()) cut.side = std::move(other);
  }
  Clear();
  return cut;
}

}  // namespace cutd
