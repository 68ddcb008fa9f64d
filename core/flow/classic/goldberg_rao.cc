// Goldberg and Rao's binary blocking flow.
//
// With F a bound on the flow still missing and L = min(n^(2/3), m^(1/2)), a round sends at most
// delta = F / L. An arc with room for 3 delta has length 0 and any other length 1, so that wide
// arcs never hold the distance up. Cycles of length 0 are contracted, and the round finds a
// blocking flow, or one of delta, along shortest paths. O(L) rounds bring a cut that halves F.
//
// The blocking flow is Sleator and Tarjan's, not Goldberg and Tarjan's. It simply stops at delta,
// and makes the time O(L m log n log(m U)) where the paper has log(n^2 / m) for log n.
//
// Goldberg and Rao, "Beyond the Flow Decomposition Barrier", 1998.
#include <cmath>

#include "core/base/stoppable.h"
#include "core/flow/classic/arc_forest.h"
#include "core/flow/classic/wide_components.h"

namespace cutd {
namespace {

// One round's flow through the acyclic network of components, and then inside them.
template <Capacity C>
class ContractedFlow {
 public:
  static constexpr size_t kBytesPerVertex =
      WideComponents<C>::kBytesPerVertex + 4 * sizeof(Vertex) + sizeof(Sum<C>) + 1;

  ContractedFlow(ClassicNetwork<C>& net, ArcForest<C>& forest, std::span<const uint32_t> distances,
                 std::span<const uint8_t> wide)
      : net_(net),
        forest_(forest),
        distances_(distances),
        wide_(wide),
        components_(net, wide),
        firsts_(net.size()),
        currents_(net.FirstArcs()),
        sinks_(net.size(), kNoVertex),
        blocked_(net.size(), 0),
        surpluses_(net.size()) {}

  // From the sources at this distance. Returns how much of `most` it sent.
  Sum<C> Send(uint32_t distance, Sum<C> most) {
    for (Vertex i = 0; i < net_.size(); ++i) {
      PollStop();
      firsts_[components_.members()[i]] = i;
    }
    places_ = firsts_;
    for (const Vertex v : net_.sinks) sinks_[components_.root(v)] = v;
    for (Vertex v = 0; v < net_.size(); ++v) surpluses_[v] = -net_.ResidualDegree(v);
    Sum<C> left = most;
    for (const Vertex source : net_.sources) {
      if (distances_[source] == distance) left -= SendFrom(source, left);
    }
    forest_.CutAll();
    for (Vertex v = 0; v < net_.size(); ++v) surpluses_[v] += net_.ResidualDegree(v);
    components_.Balance(surpluses_);
    return most - left;
  }

 private:
  Sum<C> SendFrom(Vertex source, Sum<C> most) {
    const Vertex start = components_.root(source);
    Sum<C> sent = 0;
    while (sent < most && blocked_[start] == 0) {
      PollStop();
      const Vertex end = forest_.Root(start);
      if (sinks_[end] == kNoVertex) {
        Advance(end);
        continue;
      }
      const Sum<C> amount =
          end == start ? most - sent : forest_.Send(start, most - sent, [](Arc) {});
      surpluses_[source] += amount;
      surpluses_[sinks_[end]] -= amount;
      sent += amount;
      ++net_.counters.augmentations;
    }
    return sent;
  }

  // Links a component to the next one on a shortest path, or else blocks it.
  void Advance(Vertex component) {
    const auto node_of = [&](Vertex v) { return components_.root(v); };
    const auto member = [&](Vertex place) {
      const bool inside = place < net_.size() && node_of(components_.members()[place]) == component;
      return inside ? components_.members()[place] : kNoVertex;
    };
    for (Vertex v = 0; (v = member(places_[component])) != kNoVertex; ++places_[component]) {
      const auto leads_on = [&](Arc a) {
        const Vertex w = net_.graph.head(a);
        return net_.residuals[a] > 0 && (wide_[a] != 0 || distances_[w] < distances_[v]) &&
               node_of(w) != component && blocked_[node_of(w)] == 0;
      };
      if (!net_.Seek(v, currents_[v], leads_on)) continue;
      return forest_.Link(component, node_of(net_.graph.head(currents_[v])), currents_[v]);
    }
    blocked_[component] = 1;
    for (Vertex place = firsts_[component]; member(place) != kNoVertex; ++place) {
      forest_.CutInto(member(place), node_of);
    }
  }

  ClassicNetwork<C>& net_;
  ArcForest<C>& forest_;
  const std::span<const uint32_t> distances_;
  const std::span<const uint8_t> wide_;
  WideComponents<C> components_;
  Array<Vertex> firsts_;  // By component: where its members begin...
  Array<Vertex> places_;  // ...and the one whose arcs it is trying.
  Array<Arc> currents_;
  Array<Vertex> sinks_;  // By component: a sink in it, if any.
  Array<uint8_t> blocked_;
  Array<Sum<C>> surpluses_;
};

template <class C>
class GoldbergRao {
 public:
  static constexpr size_t kBytesPerVertex =
      ContractedFlow<C>::kBytesPerVertex + ArcForest<C>::kBytesPerVertex + 4 * sizeof(Vertex);
  static constexpr size_t kBytesPerArc = 1;

  explicit GoldbergRao(ClassicNetwork<C>& net)
      : net_(net), graph_(net.graph), forest_(net), wide_(net.graph.arc_count()) {}

  void Run() {
    const auto rounds = static_cast<Sum<C>>(
        std::min(std::pow(net_.size(), 2.0 / 3), std::sqrt(graph_.arc_count() + 1.0)));
    Sum<C> missing = 0;
    for (const Vertex v : net_.sources) missing += net_.ResidualDegree(v);
    while (missing > 0) {
      ++net_.counters.phases;
      delta_ = (missing - 1) / rounds + 1;
      for (const Sum<C> half = missing / 2; missing > half;) {
        const uint32_t distance = FindDistances();
        if (distance == kFarAway) return;
        missing = std::min(missing, NarrowestLayer(distance));
        if (missing <= half) break;
        MarkWideArcs();
        missing -= ContractedFlow<C>(net_, forest_, distances_, wide_).Send(distance, delta_);
      }
    }
  }

 private:
  bool HasRoom(Arc a, int deltas) const { return net_.residuals[a] / deltas >= delta_; }

  // To the sinks. Returns that of the nearest source.
  uint32_t FindDistances() {
    distances_.assign(net_.size(), kFarAway);
    for (const Vertex v : net_.sinks) distances_[v] = 0;
    Array<Vertex> layer(net_.sinks.begin(), net_.sinks.end());
    Array<Vertex> next_layer;
    for (uint32_t distance = 0; !layer.empty(); ++distance, layer.swap(next_layer)) {
      while (!layer.empty()) {
        PollStop();
        const Vertex v = layer.back();
        layer.pop_back();
        if (distances_[v] != distance) continue;  // It was found again, at length 0.
        for (const Arc a : net_.Scan(v)) {
          const Vertex w = graph_.head(a);
          const uint32_t length = HasRoom(graph_.twin(a), 3) ? 0 : 1;
          if (net_.residuals[graph_.twin(a)] == 0 || distances_[w] <= distance + length) continue;
          distances_[w] = distance + length;
          (length == 0 ? layer : next_layer).push_back(w);
        }
      }
    }
    uint32_t nearest = kFarAway;
    for (const Vertex v : net_.sources) nearest = std::min(nearest, distances_[v]);
    return nearest;
  }

  // The least residual capacity from one distance to the next, each of which is a cut.
  Sum<C> NarrowestLayer(uint32_t distance) {
    Array<Sum<C>> cuts(distance + 1, 0);
    for (Vertex v = 0; v < net_.size(); ++v) {
      PollStop();
      if (distances_[v] > distance) continue;
      for (const Arc a : net_.Scan(v)) {
        if (distances_[graph_.head(a)] < distances_[v]) cuts[distances_[v]] += net_.residuals[a];
      }
    }
    cuts[0] = kLargest<Sum<C>>;
    return *std::ranges::min_element(cuts);
  }

  // The arcs of length 0 on shortest paths. One counts too if flow on its twin could make it so
  // within the round; otherwise a blocking flow might leave the distance as it is.
  void MarkWideArcs() {
    for (Vertex v = 0; v < net_.size(); ++v) {
      PollStop();
      for (const Arc a : net_.Scan(v)) {
        wide_[a] = distances_[v] == distances_[graph_.head(a)] &&
                   (HasRoom(a, 3) || (HasRoom(a, 2) && HasRoom(graph_.twin(a), 3)));
      }
    }
  }

  ClassicNetwork<C>& net_;
  const Graph& graph_;
  ArcForest<C> forest_;
  Sum<C> delta_ = 0;
  Array<uint32_t> distances_;
  Array<uint8_t> wide_;
};

}  // namespace

absl::Status SolveGoldbergRao(FlowProblem& problem) { return RunClassic<GoldbergRao>(problem); }

}  // namespace cutd
