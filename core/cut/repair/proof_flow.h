// Proves one tree edge by a flow, or finds a lighter cut between its ends.
//
// The edge from v to its parent p weighs w. Its *sinks* are the vertices that preceding edges join
// to p. If those edges hold, no cut lighter than w parts a sink from p, so a flow of w from v to
// the sinks shows that none parts v from p.
//
// The work starts from the edge's last proof, cut down to the capacities and sinks of now. That
// leaves some vertices with an excess and others with a deficit. A cut around v carries at least w
// less the excess inside it, so it is enough to send all excess to sinks or deficits. If some can
// reach neither, the vertices that it reaches are the side of a lighter cut.
//
// Excess moves along paths of falling labels, as in Ahuja and Orlin's shortest augmenting paths.
// Labels start at 1, which finds near sinks without any preparation. What is then left is sent in
// rounds. Each labels two balls, one around the excess and one around the parent, whose sizes
// double while they do not help. So a lighter cut costs about its smaller side.
#pragma once

#include "core/cut/repair/linked_tree.h"
#include "core/cut/repair/proofs.h"
#include "core/cut/repair/uncross.h"
#include "core/graph/graph.h"

namespace cutd::repair {

template <Capacity C>
class ProofFlow {
 public:
  static constexpr size_t kBytesPerVertex = 16 + sizeof(Sum<C>) + 7 * sizeof(Vertex);

  ProofFlow(const LinkedTree& tree, Proofs<C>& proofs, Effort& effort, MemoryBudget* memory)
      : tree_(tree), proofs_(proofs), effort_(effort), reservation_(memory) {}

  // The graph may be another at each call, and outlives the proofs that follow.
  void Attach(const Graph& graph) {
    graph_ = &graph;
    first_arcs_ = graph.first_arcs().data();
    heads_ = graph.heads().data();
    twins_ = graph.twins().data();
    capacities_ = std::get<Array<C>>(graph.parts().capacities).data();
    if (graph.arc_count() > flows_.size()) {
      flows_ = {};
      const size_t room = graph.arc_count() + graph.arc_count() / 64;  // For the next edits.
      HoldOrGiveUp(reservation_, room * sizeof(C) + BytesOf(used_));
      flows_.resize(room, 0);
    }
    visits_.reserve(graph.vertex_count());
    visits_.resize(graph.vertex_count(), {});
    excesses_.reserve(graph.vertex_count());
    excesses_.resize(graph.vertex_count(), 0);
  }

  // Keeps the flow as the edge's proof. If it falls short, returns a lighter cut, which lasts until
  // the next call.
  std::optional<Side> Prove(Vertex v) {
    Start(v);
    std::optional<Side> lighter;
    SendAll(kFirstSlack, kFirstPatience);
    for (uint64_t size = kFirstBall; !sources_.empty() && !(lighter = LabelBalls(v, size));) {
      const Sum<C> before = TotalExcess();
      SendAll(kLaterSlack, 4 * size);
      if (TotalExcess() > before / 2) size = std::min(2 * size, kLargestBall);
    }
    Finish(v);
    return lighter;
  }

 private:
  using Step = typename Proofs<C>::Step;

  // How far a source's label may rise before the labels are made afresh.
  static constexpr uint32_t kFirstSlack = 3;
  static constexpr uint32_t kLaterSlack = 6;
  // These count work, whose unit is an arc scanned.
  static constexpr uint64_t kFirstPatience = 500;
  static constexpr uint64_t kFirstBall = 512;
  static constexpr uint64_t kLargestBall = uint64_t{1} << 36;  // Holds any graph.
  static constexpr uint64_t kWorkOfVertex = 6;
  // In a deep tree, only sinks within so many edges are used.
  static constexpr int kLongestClimb = 64;
  static constexpr uint32_t kFar = UINT32_MAX;
  static constexpr uint32_t kInBall = kFar - 1;  // Scanned, but with no label yet.
  static constexpr uint32_t kQueued = kFar - 2;

  struct Visit {
    uint32_t flow = 0;   // The rest is void unless this is the number of the flow in hand.
    uint32_t label = 0;  // 0 for a sink or a deficit.
    Arc current = 0;
    bool sink = false;
    bool reached = false;  // By the ball around the parent.
  };

  C Residual(Arc a) const { return capacities_[a] - flows_[a]; }
  bool IsVisited(Vertex v) const { return visits_[v].flow == flow_; }

  bool IsSink(Vertex v) const {
    for (int climbed = 0; climbed < kLongestClimb; ++climbed, v = tree_.parent(v)) {
      if (!tree_.rank(v).Precedes(rank_)) return v == top_;
      if (v == top_ || IsVisited(v)) return v == top_ || visits_[v].sink;
    }
    return false;
  }

  Visit& At(Vertex v) {
    if (IsVisited(v)) return visits_[v];
    return Enter(v, IsSink(v));
  }

  Visit& Enter(Vertex v, bool sink) {
    if (!sink) visited_.push_back(v);
    return visits_[v] = {flow_, sink ? 0 : first_label_, first_arcs_[v], sink};
  }

  void Start(Vertex v) {
    if (++flow_ == 0) throw GaveUp();
    ++effort_.counters.flows;
    rank_ = tree_.rank(v);
    first_label_ = 1;
    Enter(top_ = tree_.parent(v), true);
    for (int climbed = 0; climbed < kLongestClimb && tree_.rank(top_).Precedes(rank_); ++climbed) {
      Enter(top_ = tree_.parent(top_), true);
    }
    Enter(v, false);
    excesses_[v] = std::min(rank_.weight, graph_->infinity());
    for (uint32_t i = 0; i < proofs_.step_count(v); ++i) {
      Anticipate(v, i);
      Resume(proofs_.step(v, i));
    }
    sources_.clear();
    deficits_.clear();
    for (const Vertex u : visited_) {
      if (excesses_[u] > 0) sources_.push_back(u);
      if (excesses_[u] < 0) deficits_.push_back(u);
    }
    for (const Vertex u : deficits_) visits_[u].label = 0;
    deficit_count_ = deficits_.size();
  }

  // A hub's steps lie all over memory, but which come next is known.
  void Anticipate(Vertex v, uint32_t i) const {
    if (i + 16 >= proofs_.step_count(v)) return;
    const Step& far = proofs_.step(v, i + 16);
    Preload(&first_arcs_[far.tail]);
    Preload(&visits_[far.head]);
    proofs_.Anticipate(far.head);
    Preload(&excesses_[far.head]);
    tree_.Anticipate(far.head);
    const Step& near = proofs_.step(v, i + 8);
    const Arc a = GuessArc(near);
    Preload(&heads_[a]);
    Preload(&capacities_[a]);
    Preload(flows_.data() + a);
    if (!near.into_sink) Preload(&twins_[a]);
  }

  Arc GuessArc(const Step& step) const {
    return std::min(first_arcs_[step.tail] + step.place, graph_->arc_count());
  }

  void Resume(const Step& step) {
    constexpr uint64_t kWorkOfLookUp = 20;  // With that of storing the step again.
    effort_.Spend(kWorkOfLookUp);
    std::optional<Arc> arc = GuessArc(step);
    if (*arc >= first_arcs_[step.tail + 1] || heads_[*arc] != step.head) {
      arc = graph_->FindArc(step.tail, step.head);
    }
    if (!arc || At(step.tail).sink) return;
    const C amount = std::min(step.amount, capacities_[*arc]);
    const bool into_sink = At(step.head).sink;
    Push(step.tail, *arc, amount, into_sink);
    excesses_[step.tail] -= amount;
    if (!into_sink) excesses_[step.head] += amount;
  }

  // No search leaves a sink, so the twin of an arc into one is left alone.
  void Push(Vertex tail, Arc a, C amount, bool into_sink) {
    if (flows_[a] == 0) {
      if (used_.size() == used_.capacity()) {
        HoldOrGiveUp(reservation_, BytesOf(flows_) + 3 * BytesOf(used_));
      }
      used_.push_back({tail, a});
    }
    flows_[a] += amount;
    if (!into_sink) flows_[twins_[a]] -= amount;
  }

  void Finish(Vertex v) {
    proofs_.Restart(v);
    for (const auto [tail, a] : Polled(used_)) {
      const C flow = std::exchange(flows_[a], 0);
      if (flow == 0) continue;
      const Vertex head = heads_[a];
      const bool into_sink = visits_[head].sink;
      if (!into_sink) flows_[twins_[a]] = 0;
      proofs_.Add(flow > 0 ? Step{flow, tail, head, a - first_arcs_[tail], v, into_sink}
                           : Step{-flow, head, tail, twins_[a] - first_arcs_[head], v, false});
    }
    for (const Vertex u : Polled(visited_)) excesses_[u] = 0;
    used_.clear();
    visited_.clear();
  }

  Sum<C> TotalExcess() const {
    Sum<C> total = 0;
    for (const Vertex v : sources_) total += excesses_[v];
    return total;
  }

  void SendAll(uint32_t slack, uint64_t patience) {
    for (const Vertex v : sources_) {
      if (visits_[v].label < kQueued) Send(v, visits_[v].label + slack, patience);
    }
    EraseIf(sources_, [&](Vertex v) { return excesses_[v] == 0; });
  }

  // Each path that it finds buys `patience` more work.
  void Send(Vertex source, uint32_t highest_label, uint64_t patience) {
    path_.clear();
    uint64_t last_work = effort_.spent() + patience + uint64_t{4} * graph_->degree(source);
    for (Vertex v = source; excesses_[source] > 0 && visits_[source].label <= highest_label &&
                            effort_.spent() <= last_work;) {
      const Arc a = NextArc(v);
      if (a == kNoArc) {
        ++effort_.counters.relabels;
        ++visits_[v].label;
        visits_[v].current = first_arcs_[v];
        if (!path_.empty()) path_.pop_back();
      } else if (path_.push_back(a); visits_[heads_[a]].label == 0) {
        Augment(source);
        last_work = std::min(last_work + patience, UINT64_MAX / 2);
      }
      v = path_.empty() ? source : heads_[path_.back()];
    }
  }

  // The next arc with room that leads to a lower label.
  Arc NextArc(Vertex v) {
    const uint32_t label = visits_[v].label;
    const Arc begin = visits_[v].current;
    const Arc end = first_arcs_[v + 1];
    Arc a = begin;
    if (label == 1 && deficit_count_ == 0) {
      // Most arcs are scanned here, where only the tree need be read.
      while (a < end && !(IsSink(heads_[a]) && Residual(a) > 0 && At(heads_[a]).sink)) ++a;
    } else {
      while (a < end && !(Residual(a) > 0 && At(heads_[a]).label < label)) ++a;
    }
    effort_.Spend(a - begin + kWorkOfVertex);
    visits_[v].current = a;
    return a < end ? a : kNoArc;
  }

  // Leaves the path as far as it still has room.
  void Augment(Vertex source) {
    ++effort_.counters.augmentations;
    effort_.Spend(kWorkOfVertex * path_.size());
    const Vertex end = heads_[path_.back()];
    const bool to_sink = visits_[end].sink;
    Sum<C> amount = to_sink ? excesses_[source] : std::min(excesses_[source], -excesses_[end]);
    for (const Arc a : path_) amount = std::min<Sum<C>>(amount, Residual(a));
    size_t open = path_.size() - 1;
    Vertex tail = source;
    for (size_t i = 0; i < path_.size(); tail = heads_[path_[i++]]) {
      Push(tail, path_[i], amount, to_sink && i + 1 == path_.size());
      if (Residual(path_[i]) == 0) open = std::min(open, i);
    }
    path_.resize(open);
    excesses_[source] -= amount;
    if (to_sink) return;
    excesses_[end] += amount;
    if (excesses_[end] < 0) return;
    visits_[end].label = first_label_;
    --deficit_count_;
  }

  // Labels what lies between the excess and the sinks or deficits, as far as two balls of about
  // `size` arcs show it. Returns a cut if either is closed and does not meet the other.
  std::optional<Side> LabelBalls(Vertex v, uint64_t size) {
    ++effort_.counters.global_relabels;
    ForgetLabels();
    const bool closed = GrowSinkBall(tree_.parent(v), size / 2);
    ball_ = sources_;
    EraseIf(ball_, [&](Vertex source) { return visits_[source].reached; });
    const bool met = ball_.size() < sources_.size();
    if (closed && !met) return Side{sink_ball_, /*complement=*/true};
    if (closed) return std::nullopt;
    if (GrowSourceBall(size) && exits_.empty() && !met) return Side{ball_};
    LabelFromExits();
    return std::nullopt;
  }

  void ForgetLabels() {
    if (std::exchange(first_label_, kFar) == 1) {
      ball_ = visited_;
      sink_ball_.clear();
    }
    for (const Array<Vertex>* ball : {&ball_, &sink_ball_}) {
      for (const Vertex v : Polled(*ball)) {
        visits_[v].reached = false;
        if (visits_[v].label > 0) visits_[v].label = kFar;
      }
    }
  }

  // Searches backwards from the parent and the deficits. Both searches say whether they ran out.
  bool GrowSinkBall(Vertex parent, uint64_t size) {
    sink_ball_.assign(1, parent);
    for (const Vertex v : deficits_) {
      if (excesses_[v] < 0) sink_ball_.push_back(v);
    }
    for (const Vertex v : sink_ball_) visits_[v].reached = true;
    const uint64_t last_work = effort_.spent() + size;
    for (size_t i = 0; i < sink_ball_.size(); ++i) {
      const Vertex v = sink_ball_[i];
      if (effort_.spent() + graph_->degree(v) > last_work) return false;
      effort_.Spend(graph_->degree(v) + kWorkOfVertex);
      const bool from_sink = visits_[v].sink;
      for (Arc a = first_arcs_[v]; a < first_arcs_[v + 1]; ++a) {
        if (capacities_[a] == (from_sink ? flows_[twins_[a]] : -flows_[a])) continue;
        Visit& visit = At(heads_[a]);
        if (std::exchange(visit.reached, true)) continue;
        if (!visit.sink) visit.label = visits_[v].label + 1;
        visit.current = first_arcs_[heads_[a]];
        sink_ball_.push_back(heads_[a]);
      }
    }
    return true;
  }

  // Lists and labels the exits: the vertices with an arc to one that has a label.
  bool GrowSourceBall(uint64_t size) {
    for (const Vertex v : ball_) visits_[v].label = kQueued;
    exits_.clear();
    const uint64_t last_work = effort_.spent() + size;
    for (size_t i = 0; i < ball_.size(); ++i) {
      if (effort_.spent() > last_work) return false;
      const Vertex v = ball_[i];
      effort_.Spend(graph_->degree(v) + kWorkOfVertex);
      uint32_t lowest = kInBall - 1;
      for (Arc a = first_arcs_[v]; a < first_arcs_[v + 1]; ++a) {
        if (Residual(a) == 0) continue;
        Visit& visit = At(heads_[a]);
        if (visit.label == 0 || visit.reached) lowest = std::min(lowest, visit.label);
        if (visit.label != kFar) continue;
        visit.label = kQueued;
        ball_.push_back(heads_[a]);
      }
      visits_[v].current = first_arcs_[v];
      visits_[v].label = lowest + 1;
      if (visits_[v].label != kInBall) exits_.push_back(v);
    }
    return true;
  }

  void LabelFromExits() {
    for (size_t i = 0; i < exits_.size(); ++i) {
      const Vertex v = exits_[i];
      effort_.Spend(graph_->degree(v) + kWorkOfVertex);
      for (Arc a = first_arcs_[v]; a < first_arcs_[v + 1]; ++a) {
        const Vertex u = heads_[a];
        if (visits_[u].label != kInBall || !IsVisited(u) || capacities_[a] == -flows_[a]) continue;
        visits_[u].label = visits_[v].label + 1;
        exits_.push_back(u);
      }
    }
  }

  struct UsedArc {
    Vertex tail;
    Arc arc;
  };

  const LinkedTree& tree_;
  Proofs<C>& proofs_;
  Effort& effort_;
  Reservation reservation_;  // For the arrays by arc.
  const Graph* graph_ = nullptr;
  const Arc* first_arcs_ = nullptr;
  const Vertex* heads_ = nullptr;
  const Arc* twins_ = nullptr;
  const C* capacities_ = nullptr;

  // Between flows, these two hold only zeros.
  Array<C> flows_;
  Array<Sum<C>> excesses_;
  Array<Visit> visits_;

  uint32_t flow_ = 0;
  Rank rank_{};
  Vertex top_ = 0;  // The highest sink.
  uint32_t first_label_ = 1;
  size_t deficit_count_ = 0;
  Array<UsedArc> used_;
  Array<Vertex> visited_;  // Without the sinks.
  Array<Vertex> sources_;  // Those with an excess.
  Array<Vertex> deficits_;
  Array<Arc> path_;
  Array<Vertex> ball_;
  Array<Vertex> exits_;
  Array<Vertex> sink_ball_;
};

}  // namespace cutd::repair
