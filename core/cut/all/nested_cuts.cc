#include "core/cut/all/nested_cuts.h"

#include <random>

#include "core/base/status.h"
#include "core/cut/all/strong_components.h"
#include "core/cut/global/cut_chain.h"
#include "core/cut/global/lightest_cut.h"

namespace cutd {
namespace {

// How a layer joins the side that the layers before it make.
enum class Joint : uint8_t {
  kAround,  // It is no side itself. Together they make a new one.
  kBeside,  // It is a side. The two start a row.
  kLeft,    // It lengthens the row.
  kRight,
};

// A part of the order whose inner cuts are yet to be found.
struct Region {
  Vertex begin;
  Vertex end;
  Vertex owner;  // The smallest side that holds it.
};

// Writes the layers of a widest cut into the order, and records their sides.
class LayerPlacer {
 public:
  explicit LayerPlacer(NestedCuts& cuts) : cuts_(cuts) {}

  Array<Region>& regions() { return regions_; }

  Vertex AddSide(Vertex begin, Vertex end, Vertex parent) {
    cuts_.sides.push_back({begin, end, parent});
    return cuts_.sides.size() - 1;
  }

  // Works inwards from `side`, which all layers together fill. `pivot` is in the first layer.
  void Place(const VertexSets& layers, std::span<const Joint> joints, Vertex pivot, Vertex side) {
    Vertex begin = cuts_.sides[side].begin;
    Vertex end = cuts_.sides[side].end;
    for (size_t i = layers.size() - 1; i > 0; --i) {
      const Vertex size = layers[i].size();
      const bool left = joints[i] == Joint::kLeft;
      const Vertex at = left ? (begin += size) - size : end -= size;
      const Vertex owner = joints[i] == Joint::kAround ? side : AddSide(at, at + size, side);
      Write(layers[i], at, owner);
      if (size > 1) regions_.push_back({at, at + size, owner});
      (left ? lefts_ : rights_).push_back(owner);
      if (left || joints[i] == Joint::kRight) continue;
      const Vertex inner = AddSide(begin, end, side);
      EndRow(std::exchange(side, inner), inner);
    }
    Write(layers[0], begin, side);
    std::iter_swap(std::find(&cuts_.order[begin], &cuts_.order[end - 1], pivot),
                   &cuts_.order[end - 1]);
    if (end - begin > 1) regions_.push_back({begin, end - 1, side});
  }

 private:
  void Write(std::span<const Vertex> layer, Vertex at, Vertex owner) {
    for (const Vertex v : Polled(layer)) {
      cuts_.order[at++] = v;
      cuts_.homes[v] = owner;
    }
  }

  void EndRow(Vertex side, Vertex inner) {
    if (lefts_.size() + rights_.size() >= 2) {
      Array<Vertex>& ring = cuts_.rings.vertices;
      ring.push_back(side);
      ring.append(lefts_);
      ring.push_back(inner);
      std::ranges::reverse(rights_);
      cuts_.rings.Add(rights_);
    }
    lefts_.clear();
    rights_.clear();
  }

  NestedCuts& cuts_;
  Array<Region> regions_;
  Array<Vertex> lefts_;  // Of the row, from the outside in.
  Array<Vertex> rights_;
};

template <Capacity C>
class NestedSearch {
 public:
  static size_t Bytes(const Graph& graph) {
    return GrowingSource<C>::Bytes(graph) +
           graph.vertex_count() * (StrongComponents::kBytesPerVertex + 96);
  }

  NestedSearch(const Graph& graph, std::span<const C> capacities, Amount minimum,
               Counters& counters, const Context& context)
      : graph_(graph),
        capacities_(capacities),
        minimum_(minimum),
        source_(graph, capacities, capacities, counters),
        components_(graph),
        layer_of_(graph.vertex_count(), kNoVertex),
        supplies_(graph.vertex_count()) {
    source_.AllowWaves(context);
  }

  std::optional<NestedCuts> Run() && {
    const Vertex n = graph_.vertex_count();
    cuts_.order = CountingUp<Vertex>(n);
    cuts_.homes.assign(n, 0);
    placer_.AddSide(0, n, kNoVertex);
    source_.Reset();
    source_.Absorb(BusiestVertex(graph_), minimum_ + 1);
    if (!Sweep({0, n, 0}, source_.Next())) return std::nullopt;
    while (!placer_.regions().empty()) {
      const Region region = placer_.regions().pop_back();
      const auto vertices = std::span(cuts_.order).subspan(region.begin, region.end - region.begin);
      StartWithin(vertices);
      if (!Sweep(region, vertices[random_() % vertices.size()])) return std::nullopt;
    }
    return std::move(cuts_);
  }

 private:
  // Makes all other vertices the source.
  void StartWithin(std::span<const Vertex> vertices) {
    for (const Vertex v : Polled(vertices)) layer_of_[v] = 0;
    for (const Vertex v : Polled(vertices)) {
      supplies_[v] = 0;
      for (Arc a = graph_.first_arc(v); a < graph_.first_arc(v + 1); ++a) {
        if (layer_of_[graph_.head(a)] != 0) supplies_[v] += capacities_[a];
      }
    }
    for (const Vertex v : Polled(vertices)) layer_of_[v] = kNoVertex;
    source_.ResetWithin(vertices, supplies_);
  }

  // Puts the region's widest cuts first, and then the vertices that lie in none. Fails on a lighter
  // cut.
  bool Sweep(Region region, Vertex first) {
    members_.assign(cuts_.order.begin() + region.begin, cuts_.order.begin() + region.end);
    const NestedCuts::Side whole = cuts_.sides[region.owner];
    Vertex at = region.begin;
    for (Vertex v = first; v != kNoVertex; v = source_.Next()) {
      if (source_.Gather(v, minimum_ + 1)) {
        source_.Absorb(v, minimum_ + 1);
        continue;
      }
      if (source_.supply(v) < minimum_) return false;
      FindWidestCut(graph_, capacities_, source_, widest_);
      const Vertex end = at + widest_.size();
      const bool known = at == whole.begin && end == whole.end;
      SplitIntoLayers();
      placer_.Place(layers_, joints_, v,
                    known ? region.owner : placer_.AddSide(at, end, region.owner));
      source_.Absorb(widest_, minimum_ + 1);
      at = end;
    }
    for (size_t i = 0; at < region.end; ++i) {
      PollStop();
      if (cuts_.homes[members_[i]] == region.owner) cuts_.order[at++] = members_[i];
    }
    return true;
  }

  void SplitIntoLayers() {
    layers_.vertices.clear();
    layers_.ends.clear();
    if (widest_.size() == 1) return layers_.Add(widest_);
    for (const Vertex v : Polled(widest_)) components_.Include(v);
    for (const Vertex v : Polled(widest_)) {
      components_.Search(
          v, [this](Arc a) { return source_.room_in(a) > 0; }, layers_);
    }
    for (Vertex i = 0; i < layers_.size(); ++i) {
      for (const Vertex v : Polled(layers_[i])) layer_of_[v] = i;
    }
    FindJoints();
    for (const Vertex v : Polled(widest_)) layer_of_[v] = kNoVertex;
  }

  void FindJoints() {
    joints_.resize(layers_.size());
    // The ends of the row, if there is one. The left one is a layer, or all before the row's start.
    Vertex left_begin = 0;
    Vertex left_end = 0;
    Vertex right = kNoVertex;
    for (Vertex i = 1; i < layers_.size(); ++i) {
      Sum<C> degree = 0;
      Sum<C> to_left = 0;
      Sum<C> to_right = 0;
      for (const Vertex v : Polled(layers_[i])) {
        for (Arc a = graph_.first_arc(v); a < graph_.first_arc(v + 1); ++a) {
          const Vertex other = layer_of_[graph_.head(a)];
          if (other != i) degree += capacities_[a];
          if (other >= left_begin && other < left_end) to_left += capacities_[a];
          if (other == right) to_right += capacities_[a];
        }
      }
      if (degree != minimum_) {
        joints_[i] = Joint::kAround;
        right = kNoVertex;
      } else if (right != kNoVertex && 2 * to_left == minimum_) {
        joints_[i] = Joint::kLeft;
        left_begin = i;
        left_end = i + 1;
      } else if (right != kNoVertex && 2 * to_right == minimum_) {
        joints_[i] = Joint::kRight;
        right = i;
      } else {
        joints_[i] = Joint::kBeside;
        left_begin = 0;
        left_end = right = i;
      }
    }
  }

  const Graph& graph_;
  const std::span<const C> capacities_;
  const Sum<C> minimum_;
  GrowingSource<C> source_;
  StrongComponents components_;
  NestedCuts cuts_;
  LayerPlacer placer_{cuts_};
  std::minstd_rand random_;

  Array<Vertex> members_;  // Of the region.
  Array<Vertex> widest_;
  VertexSets layers_;
  Array<Joint> joints_;     // By layer.
  Array<Vertex> layer_of_;  // kNoVertex between uses.
  Array<Sum<C>> supplies_;
};

template <Capacity C>
absl::StatusOr<std::optional<NestedCuts>> SearchNested(const Graph& graph,
                                                       std::span<const C> capacities,
                                                       Amount minimum, Counters& counters,
                                                       const Context& context) {
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                        context.Reserve(NestedSearch<C>::Bytes(graph), "all minimum cuts"));
  return NestedSearch<C>(graph, capacities, minimum, counters, context).Run();
}

}  // namespace

absl::StatusOr<std::optional<NestedCuts>> FindNestedCuts(const Graph& graph, Amount minimum,
                                                         Counters& counters,
                                                         const Context& context) {
  return Stoppable(context, [&] {
    return graph.WithCapacities([&](auto capacities) {
      return SearchNested(graph, capacities, minimum, counters, context);
    });
  });
}

}  // namespace cutd
