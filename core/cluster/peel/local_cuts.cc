#include "core/cluster/peel/local_cuts.h"

#include "core/base/stoppable.h"

namespace cutd {
namespace {

// How far one search may get ahead of the other, at least.
constexpr size_t kArcsPerTurn = 8;

}  // namespace

template <Capacity C>
LocalCuts<C>::LocalCuts(const Graph& graph, std::span<const C> capacities, const WorkBudget& budget)
    : budget_(budget),
      vertex_count_(graph.vertex_count()),
      nodes_(vertex_count_),
      links_(graph.arc_count()),
      roles_(vertex_count_, Role::kFar) {
  for (Search& search : searches_) search.queue.resize(vertex_count_ + 1);
  for (Vertex v = 0; v < vertex_count_; ++v) {
    PollStop();
    nodes_[v] = {graph.first_arc(v), graph.first_arc(v + 1), 0, kNoArc};
    for (Arc a = nodes_[v].begin; a < nodes_[v].end; ++a) {
      links_[a] = {graph.head(a), graph.twin(a), {capacities[a], capacities[a]}};
    }
  }
  for (Vertex v = 0; v < vertex_count_; ++v) {
    PollStop();
    for (Arc a = nodes_[v].end; a-- > nodes_[v].begin;) {
      if (links_[a].room[kForward] == 0) Unlink(v, a);
    }
  }
}

// v's last link takes the place, and the two are swapped so that every twin stays right.
template <Capacity C>
void LocalCuts<C>::Unlink(Vertex v, Arc a) {
  const Arc last = --nodes_[v].end;
  std::swap(links_[a], links_[last]);
  links_[links_[a].twin].twin = a;
  links_[links_[last].twin].twin = last;
}

template <Capacity C>
void LocalCuts<C>::Remove(std::span<const Vertex> vertices) {
  for (const Vertex v : Polled(vertices)) {
    for (const Link& link : LinksOf(v)) Unlink(link.head, link.twin);
  }
  vertex_count_ -= vertices.size();
}

// One turn of a search. Gives the link, in the direction of flow, at which it meets the other.
template <Capacity C>
template <typename LocalCuts<C>::Direction kDirection>
Arc LocalCuts<C>::Advance(Ways ways) {
  Search& search = searches_[kDirection];
  Vertex* const queue = search.queue.data();
  Node* const nodes = nodes_.data();
  const Link* const links = links_.data();
  const uint32_t own = stamp_ + kDirection;
  const uint32_t other = own ^ 1;
  const uint32_t stamp = stamp_;
  const C against_flow = ways == Ways::kAgainstFlow ? ~C{0} : 0;
  size_t reached = search.reached;
  size_t expanded = search.expanded;
  Arc a = search.next;
  Arc end = nodes[queue[expanded]].end;
  const size_t turn = kArcsPerTurn + search.work / 4;
  search.work += turn;
  for (size_t left = turn; left > 0; --left, ++a) {
    while (a == end) {
      if (++expanded == reached) {
        search.work -= left;
        search.reached = search.expanded = reached;
        return kNoArc;
      }
      a = nodes[queue[expanded]].begin;
      end = nodes[queue[expanded]].end;
    }
    const Link& link = links[a];
    Node& node = nodes[link.head];
    const bool shut = link.room[kDirection] <= (link.room[1 - kDirection] & against_flow);
    const uint32_t visit = node.visit | -uint32_t{shut};
    if (visit == other) {
      search.work -= left - 1;
      return kDirection == kForward ? a : link.twin;
    }
    // Without a branch, which would be guessed wrong half of the time.
    const uint32_t fresh = -uint32_t{visit < stamp};
    node.visit ^= (node.visit ^ own) & fresh;
    node.parent ^= (node.parent ^ a) & fresh;
    queue[reached] = link.head;
    reached += fresh & 1;
  }
  search.reached = reached;
  search.expanded = expanded;
  search.next = a;
  return kNoArc;
}

// The link at which searches from both ends meet, or kNoArc if one of them runs dry.
template <Capacity C>
Arc LocalCuts<C>::Connect(Vertex from, Vertex to, Ways ways) {
  if (stamp_ >= kNever - 4) {
    for (Node& node : nodes_) node.visit = node.visit == kNever ? kNever : 0;
    stamp_ = 0;
  }
  stamp_ += 2;
  for (const Direction direction : {kForward, kBackward}) {
    const Vertex v = direction == kForward ? from : to;
    Search& search = searches_[direction];
    search.queue[0] = v;
    search.reached = 1;
    search.expanded = search.work = 0;
    search.next = nodes_[v].begin;
    nodes_[v].visit = stamp_ + direction;
    nodes_[v].parent = kNoArc;
  }
  Arc meeting = kNoArc;
  for (Direction direction = dry_; meeting == kNoArc;) {
    PollStop();
    meeting = direction == kForward ? Advance<kForward>(ways) : Advance<kBackward>(ways);
    if (searches_[direction].expanded == searches_[direction].reached) {
      dry_ = direction;
      break;
    }
    direction = direction == kForward ? kBackward : kForward;
  }
  budget_.counters().arcs_scanned += searches_[kForward].work + searches_[kBackward].work;
  return meeting;
}

template <Capacity C>
Amount LocalCuts<C>::Augment(Arc meeting, Amount most) {
  const size_t first = used_.size();
  used_.push_back(meeting);
  const auto tail = [&](Arc a) { return links_[links_[a].twin].head; };
  for (Arc a = meeting; (a = nodes_[tail(a)].parent) != kNoArc;) used_.push_back(a);
  for (Arc a = meeting; (a = nodes_[links_[a].head].parent) != kNoArc;) {
    used_.push_back(a = links_[a].twin);
  }
  const auto path = std::span(used_).subspan(first);
  for (const Arc a : Polled(path)) most = std::min<Amount>(most, links_[a].room[kForward]);
  assert(most > 0);
  for (const Arc a : Polled(path)) {
    std::array<C, 2>& room = links_[a].room;
    room[kForward] -= most;
    room[kBackward] += most;
    links_[links_[a].twin].room = {room[kBackward], room[kForward]};
  }
  // However many paths there are, the log need not hold more than every link.
  if (used_.size() > 2 * links_.size()) used_ = CountingUp<Arc>(links_.size());
  ++budget_.counters().augmentations;
  return most;
}

template <Capacity C>
void LocalCuts<C>::EncloseDrySearch() {
  const std::span<const Vertex> found(searches_[dry_].queue.data(), searches_[dry_].reached);
  for (const Vertex v : Polled(found)) {
    roles_[v] = Role::kEnclosed;
    nodes_[v].visit = kNever;
  }
  enclosed_.append(found);
  for (const Vertex v : Polled(found)) {
    for (const Link& link : LinksOf(v)) {
      if (roles_[link.head] != Role::kFar) continue;
      roles_[link.head] = Role::kBorder;
      border_.push_back(link.head);
    }
  }
}

// One way is often back along the flow, which is found without reading what lies beside it.
template <Capacity C>
bool LocalCuts<C>::StronglyConnected(Vertex v, Vertex pivot) {
  if (Connect(v, pivot, Ways::kAgainstFlow) != kNoArc) return Connect(pivot, v) != kNoArc;
  if (Connect(pivot, v, Ways::kAgainstFlow) != kNoArc) return Connect(v, pivot) != kNoArc;
  return Connect(v, pivot) != kNoArc && Connect(pivot, v) != kNoArc;
}

// Encloses vertices until the others are one strong component. Fails if that takes over half.
template <Capacity C>
bool LocalCuts<C>::EncloseAllCuts(Vertex source, Vertex sink) {
  const auto outside = [&](Vertex v) { return roles_[v] != Role::kEnclosed; };
  const auto may_go_on = [&] {
    return 2 * enclosed_.size() <= vertex_count_ && !budget_.exhausted();
  };
  EncloseDrySearch();
  Vertex pivot = outside(source) ? source : sink;
  for (size_t i = 0; i < border_.size() && may_go_on();) {
    const Vertex v = border_[i];
    // All that were strongly connected to an enclosed pivot are enclosed with it.
    if (!outside(pivot)) pivot = v;
    if (outside(v) && v != pivot && !StronglyConnected(v, pivot)) {
      EncloseDrySearch();
    } else {
      ++i;
    }
  }
  return may_go_on();
}

// The enclosed vertices that searches in this direction cannot reach from outside.
template <Capacity C>
Array<Vertex> LocalCuts<C>::LargestSide(Direction direction) {
  Array<Vertex> tied;
  const auto tie = [&](Vertex v) {
    roles_[v] = Role::kTied;
    tied.push_back(v);
  };
  const auto enters = [&](const Link& link) {
    return link.room[1 - direction] > 0 && roles_[link.head] == Role::kBorder;
  };
  for (const Vertex v : Polled(enclosed_)) {
    if (std::ranges::any_of(LinksOf(v), enters)) tie(v);
  }
  for (size_t next = 0; next < tied.size(); ++next) {
    PollStop();
    for (const Link& link : LinksOf(tied[next])) {
      if (link.room[direction] > 0 && roles_[link.head] == Role::kEnclosed) tie(link.head);
    }
  }
  Array<Vertex> side;
  for (const Vertex v : Polled(enclosed_)) {
    if (std::exchange(roles_[v], Role::kEnclosed) == Role::kEnclosed) side.push_back(v);
  }
  return side;
}

template <Capacity C>
void LocalCuts<C>::Clear() {
  for (const Arc a : Polled(used_)) {
    const C capacity = (links_[a].room[kForward] + links_[a].room[kBackward]) / 2;
    links_[a].room = links_[links_[a].twin].room = {capacity, capacity};
  }
  for (const Vertex v : Polled(border_)) roles_[v] = Role::kFar;
  for (const Vertex v : Polled(enclosed_)) {
    roles_[v] = Role::kFar;
    nodes_[v].visit = 0;
  }
  used_.clear();
  border_.clear();
  enclosed_.clear();
}

template <Capacity C>
LocalCut LocalCuts<C>::Between(Vertex source, Vertex sink, Amount limit) {
  ++budget_.counters().flows;
  LocalCut cut{0, {}};
  for (Arc meeting = 0; meeting != kNoArc && cut.capacity < limit && !budget_.exhausted();) {
    if (meeting = Connect(source, sink); meeting != kNoArc) {
      cut.capacity += Augment(meeting, limit - cut.capacity);
    } else if (EncloseAllCuts(source, sink)) {
      cut.side = LargestSide(kForward);
      Array<Vertex> other = LargestSide(kBackward);
      if (other.size() > cut.side.size()) cut.side = std::move(other);
    }
  }
  Clear();
  return cut;
}

template class LocalCuts<int32_t>;
template class LocalCuts<int64_t>;
template class LocalCuts<Amount>;

}  // namespace cutd
