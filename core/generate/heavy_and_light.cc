// Heavy structure among light edges: the families that are hard for cut trees.
#include <algorithm>
#include <bit>
#include <cmath>

#include "core/generate/network_draft.h"

namespace cutd {
namespace {

constexpr int64_t kLight = 100;
constexpr int64_t kHeavy = 100'000;

// Random pairs, for this mean degree. Pairs that come twice add up.
template <class CapacityOf>
absl::Status AddRandomEdges(NetworkDraft& draft, Vertex n, double degree, CapacityOf capacity_of) {
  return draft.Each(static_cast<size_t>(degree * n / 2), [&](size_t /*edge*/) {
    const Vertex u = draft.random().Below(n);
    const Vertex v = draft.random().Below(n);
    if (u != v) draft.Add(u, v, capacity_of(u, v));
  });
}

// One layer of a mixture: a random shape, whose capacities have a random size and spread.
class Layer {
 public:
  static constexpr int kMostEdgesPerVertex = 5;

  Layer(NetworkDraft& draft, Vertex vertex_count)
      : draft_(draft),
        random_(draft.random()),
        n_(vertex_count),
        shape_(static_cast<Shape>(random_.Below(kShapes))),
        bits_(random_.Below(30)),
        spread_(random_.Below(2) == 0 ? random_.Below(2) : random_.Below(24)),
        count_(1 + random_.Below(kMostEdgesPerVertex)),
        group_size_(Vertex{2} << random_.Below(std::bit_width(n_))) {}

  void AddEdgesOf(Vertex v) {
    const auto side = static_cast<Vertex>(std::sqrt(n_));
    for (Vertex i = 0; i < count_; ++i) {
      if (shape_ == kRing) Join(v, (v + i + 1) % n_);
      if (shape_ == kBand && v > i) Join(v, v - i - 1);
      if (shape_ == kHubs && i < (count_ + 1) / 2) Join(v, n_ / kMostEdgesPerVertex * i);
      if (shape_ == kRandom) Join(v, random_.Below(n_));
      if (shape_ == kGroups)
        Join(v, (v / group_size_ * group_size_ + random_.Below(group_size_)) % n_);
    }
    if (shape_ == kTree && v > 0) Join(v, v - 1 - random_.Below(std::min(v, group_size_)));
    if (shape_ == kGrid && v % side > 0) Join(v, v - 1);
    if (shape_ == kGrid && v >= side) Join(v, v - side);
  }

 private:
  enum Shape { kRing, kBand, kHubs, kRandom, kGroups, kTree, kGrid, kShapes };

  // With no spread, all capacities are equal.
  void Join(Vertex u, Vertex v) {
    const int64_t least = int64_t{1} << (bits_ + (spread_ > 0 ? random_.Below(spread_) : 0));
    if (u != v) draft_.Add(u, v, spread_ > 0 ? random_.Between(least, 2 * least) : least);
  }

  NetworkDraft& draft_;
  Random& random_;
  const Vertex n_;
  const Shape shape_;
  const int bits_;
  const int spread_;
  const Vertex count_;
  const Vertex group_size_;
};

}  // namespace

absl::Status DrawWheel(NetworkDraft& draft) {
  const Vertex n = draft.Whole("rim");
  const Vertex hubs = draft.Whole("hubs");
  const int64_t capacity = draft.Whole("capacity");
  CUTD_RETURN_IF_ERROR(draft.Start(1.0 * n + hubs, (1.0 + hubs) * n));
  return draft.Each(n, [&](Vertex v) {
    draft.Add(v, (v + 1) % n, draft.random().Between(capacity, 2 * capacity));
    for (Vertex hub = n; hub < n + hubs; ++hub)
      draft.Add(v, hub, draft.random().Between(1, kLight));
  });
}

absl::Status DrawGroups(NetworkDraft& draft) {
  const Vertex n = draft.Whole("vertices");
  const Vertex groups = draft.Whole("groups");
  CUTD_RETURN_IF_ERROR(draft.Start(n, draft.Real("degree") * n / 2));
  return AddRandomEdges(draft, n, draft.Real("degree"), [&](Vertex u, Vertex v) {
    return draft.random().Between(1, u % groups == v % groups ? kHeavy : kLight);
  });
}

absl::Status DrawHeavyTree(NetworkDraft& draft) {
  const Vertex n = draft.Whole("vertices");
  const Vertex inner = draft.Whole("inner");
  const bool path = draft.Whole("path") == 1;
  CUTD_RETURN_IF_ERROR(draft.Start(n, (1 + draft.Real("degree") / 2) * n));
  CUTD_RETURN_IF_ERROR(draft.Each(n - 1, [&](Vertex last) {
    const Vertex v = last + 1;
    const Vertex parent = path && v < inner ? last : draft.random().Below(std::min(v, inner));
    draft.Add(v, parent, draft.random().Between(1, kHeavy));
  }));
  return AddRandomEdges(draft, n, draft.Real("degree"),
                        [&](Vertex, Vertex) { return draft.random().Between(1, kLight); });
}

absl::Status DrawMixture(NetworkDraft& draft) {
  const Vertex n = draft.Whole("vertices");
  const int layers = draft.Whole("layers");
  CUTD_RETURN_IF_ERROR(draft.Start(n, 1.0 * n * layers * Layer::kMostEdgesPerVertex));
  // All are chosen first, so that a seed gives the same kind of graph at any size.
  std::vector<Layer> chosen;
  chosen.reserve(layers);
  for (int i = 0; i < layers; ++i) chosen.emplace_back(draft, n);
  for (Layer& layer : chosen) {
    CUTD_RETURN_IF_ERROR(draft.Each(n, [&](Vertex v) { layer.AddEdgesOf(v); }));
  }
  return absl::OkStatus();
}

}  // namespace cutd
