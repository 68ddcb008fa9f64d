#include "core/cut/global/balanced_cut.h"

#include <random>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cut/global/cut_chain.h"
#include "core/cut/global/even_split.h"
#include "core/graph/components.h"

namespace cutd {
namespace {

// For the sides, the layers and their search.
constexpr size_t kBalanceBytesPerVertex = 96;

template <Capacity C>
class BalancedSearch {
 public:
  BalancedSearch(const Graph& graph, std::span<const C> capacities, CutSide& best,
                 Counters& counters, const Context& context)
      : graph_(graph),
        capacities_(capacities),
        total_(graph.vertex_count()),
        minimum_(best.capacity),
        best_(best.vertices),
        source_(graph, capacities, capacities, counters) {
    source_.AllowWaves(context);
  }

  void Run(Vertex root) {
    for (size_t patience = 4; !Sweep(root, patience); patience += patience / 2) {
      root = MoreCentralRoot();
    }
  }

 private:
  size_t Score(size_t size) const { return std::min(size, total_ - size); }
  bool PassesHalf(size_t size) const { return 2 * size > total_; }
  void Absorb(std::span<const Vertex> vertices) { source_.Absorb(vertices, minimum_ + 1); }

  void Offer(std::span<const Vertex> side) {
    if (Score(side.size()) > Score(best_.size())) best_.assign(side.begin(), side.end());
  }

  // Whether a minimum cut parts v from the source. If so, the largest one is in side_.
  bool FindChain(Vertex v) {
    if (source_.Gather(v, minimum_ + 1)) return false;
    FindWidestCut(graph_, capacities_, source_, side_);
    return true;
  }

  // Gives up, and returns false, at a chain that passes the half after `patience` others did.
  bool Sweep(Vertex root, size_t patience) {
    source_.Reset();
    Absorb({&root, 1});
    for (Vertex v = 0; Score(best_.size()) < total_ / 2 && (v = source_.Next()) != kNoVertex;) {
      if (!FindChain(v)) {
        Absorb({&v, 1});
      } else if (!PassesHalf(side_.size())) {
        Offer(side_);
        Absorb(side_);
      } else if (patience-- > 0) {
        SettleLargeChain(v);
      } else {
        return false;
      }
    }
    return true;
  }

  void SettleLargeChain(Vertex v) {
    const VertexSets layers = FindLayers(graph_, source_, side_);
    OfferPrefixes(layers);
    OfferRuns(layers);
    Array<Vertex> settled = Complement(side_, graph_.vertex_count());
    settled.push_back(v);
    for (size_t i = 0; i < layers.size(); ++i) {
      if (layers[i].size() > Score(best_.size())) continue;
      settled.append(layers[i]);
    }
    Absorb(settled);
  }

  // The first layer with which the chain passes the half.
  size_t MiddleLayer(const VertexSets& layers) const {
    return std::ranges::upper_bound(layers.ends, total_ / 2) - layers.ends.begin();
  }

  void OfferPrefixes(const VertexSets& layers) {
    const size_t middle = MiddleLayer(layers);
    if (middle > 0) Offer({layers.vertices.data(), layers.ends[middle - 1]});
    if (middle < layers.size()) Offer({layers.vertices.data(), layers.ends[middle]});
  }

  // Layers that are minimum cuts, each joined to the last by half of the minimum, lie on a cycle,
  // and any run of them is a minimum cut too.
  void OfferRuns(const VertexSets& layers) {
    const Array<Vertex> layer_of = LayerOfEachVertex(layers);
    std::span<const Vertex> best;
    const auto consider = [&](size_t first, size_t last) {
      const std::span<const Vertex> run(layers[first].data(),
                                        layers.vertices.data() + layers.ends[last]);
      if (Score(run.size()) > Score(best.size())) best = run;
      return run.size();
    };
    for (size_t first = 0, last = 0; last < layers.size(); ++last) {
      Sum<C> degree = 0;
      Sum<C> link = 0;
      for (const Vertex v : Polled(layers[last])) {
        for (Arc a = graph_.first_arc(v); a < graph_.first_arc(v + 1); ++a) {
          const size_t other = layer_of[graph_.head(a)];
          if (other != last) degree += capacities_[a];
          if (other + 1 == last) link += capacities_[a];
        }
      }
      if (degree != minimum_) first = last + 1;
      if (2 * link != minimum_) first = std::max(first, last);
      while (first <= last && PassesHalf(consider(first, last))) ++first;
    }
    Offer(best);
  }

  Array<Vertex> LayerOfEachVertex(const VertexSets& layers) const {
    Array<Vertex> layer_of(graph_.vertex_count(), kNoVertex);
    for (size_t i = 0; i < layers.size(); ++i) {
      for (const Vertex v : Polled(layers[i])) layer_of[v] = i;
    }
    return layer_of;
  }

  // The cuts around a random vertex of the large side probably lead past the centre. The new root
  // lies just inside the smallest of them that passes the half. Any root is right, if slower.
  Vertex MoreCentralRoot() {
    const Vertex far = side_[random_() % side_.size()];
    if (!FindChain(far)) return far;
    const VertexSets layers = FindLayers(graph_, source_, side_);
    const size_t middle = MiddleLayer(layers);
    if (middle == layers.size()) return far;
    const Array<Vertex> layer_of = LayerOfEachVertex(layers);
    for (const Vertex v : Polled(layers[middle])) {
      for (Arc a = graph_.first_arc(v); a < graph_.first_arc(v + 1); ++a) {
        if (layer_of[graph_.head(a)] > middle) return v;
      }
    }
    return far;
  }

  const Graph& graph_;
  const std::span<const C> capacities_;
  const size_t total_;
  const Sum<C> minimum_;
  Array<Vertex>& best_;
  GrowingSource<C> source_;
  Array<Vertex> side_;
  std::minstd_rand random_;
};

template <Capacity C>
absl::Status SearchBalanced(const Graph& graph, std::span<const C> capacities, CutSide& cut,
                            Counters& counters, const Context& context) {
  const size_t bytes =
      GrowingSource<C>::Bytes(graph) + graph.vertex_count() * kBalanceBytesPerVertex;
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation, context.Reserve(bytes, "a balanced cut"));
  BalancedSearch<C>(graph, capacities, cut, counters, context).Run(BusiestVertex(graph));
  return absl::OkStatus();
}

absl::Status BalanceComponents(const Graph& graph, CutSide& cut, const Context& context) {
  CUTD_ASSIGN_OR_RETURN(
      const Reservation reservation,
      context.Reserve(graph.vertex_count() * kBalanceBytesPerVertex, "a balanced cut"));
  CUTD_ASSIGN_OR_RETURN(const VertexSets components,
                        Components(graph, Joined::kByCapacity, {}, context));
  cut.vertices = EvenSplit(components);
  return absl::OkStatus();
}

}  // namespace

absl::Status Balance(const Graph& graph, CutSide& cut, Counters& counters, const Context& context) {
  const Vertex n = graph.vertex_count();
  if (cut.vertices.size() == n / 2 || cut.vertices.size() == n - n / 2) return absl::OkStatus();
  return Stoppable(context, [&] {
    if (cut.capacity == 0) return BalanceComponents(graph, cut, context);
    if (cut.capacity >= graph.infinity()) {
      cut.vertices = CountingUp<Vertex>(n / 2);
      return absl::OkStatus();
    }
    return graph.WithCapacities(
        [&](auto capacities) { return SearchBalanced(graph, capacities, cut, counters, context); });
  });
}

}  // namespace cutd
