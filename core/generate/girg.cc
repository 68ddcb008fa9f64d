// Bringmann, Keusch and Lengler's geometric inhomogeneous random graphs, in one dimension and at
// temperature 0: vertices get power-law weights and places on a circle, and two are adjacent if
// their distance is at most a constant times the product of their weights.
//
// Vertices are sorted into layers whose weights differ by less than a factor of 2. Each looks into
// its own and the lighter layers as far as their heaviest possible weight reaches, so about half of
// the pairs that it looks at are edges.
//
// Bringmann, Keusch and Lengler, "Geometric Inhomogeneous Random Graphs", 2019.
#include <algorithm>
#include <cmath>

#include "core/generate/network_draft.h"

namespace cutd {
namespace {

struct Site {
  double place;  // On a circle as long as there are vertices.
  double weight;
  Vertex vertex;
};

// Layer k holds the weights in [2^k, 2^(k+1)), by rising place.
struct Layers {
  std::vector<Array<Site>> sites;
  double total_weight = 0;
};

// base^exponent for an exponent in [0, 1), from the square roots that its binary digits select.
double FractionalPower(double base, double exponent) {
  double power = 1;
  for (int digit = 0; digit < 16; ++digit) {
    base = std::sqrt(base);
    exponent *= 2;
    if (exponent < 1) continue;
    power *= base;
    exponent -= 1;
  }
  return power;
}

absl::StatusOr<Layers> ScatterSites(NetworkDraft& draft, Vertex count) {
  Random& random = draft.random();
  Array<Vertex> in_cell(count, 0);
  Array<Vertex> vertices(count);  // Shuffled, so that an index says nothing of a place.
  CUTD_RETURN_IF_ERROR(draft.Each(count, [&](Vertex i) {
    ++in_cell[random.Below(count)];
    random.ExtendShuffle(vertices, i);
  }));
  const double tail = 1 / (draft.Real("exponent") - 1);
  Layers layers;
  std::vector<double> places;
  Vertex next = 0;
  CUTD_RETURN_IF_ERROR(draft.Each(count, [&](Vertex cell) {
    places.resize(in_cell[cell]);
    for (double& place : places) place = cell + random.Fraction();
    std::ranges::sort(places);
    for (const double place : places) {
      const double weight = FractionalPower(1 / (1 - random.Fraction()), tail);
      const size_t layer = std::ilogb(weight);
      if (layer >= layers.sites.size()) layers.sites.resize(layer + 1);
      layers.sites[layer].push_back({place, weight, vertices[next++]});
      layers.total_weight += weight;
    }
  }));
  return layers;
}

// Calls visit(site, distance) for the sites within `radius` of `place`.
template <class Visit>
void ForEachSiteNear(const Array<Site>& sites, double place, double radius, double circle,
                     Visit&& visit) {
  radius = std::min(radius, circle / 2);
  for (const double centre : {place - circle, place, place + circle}) {
    if (centre + radius < 0 || centre - radius > circle) continue;
    auto site = std::ranges::lower_bound(sites, centre - radius, {}, &Site::place);
    for (; site != sites.end() && site->place < centre + radius; ++site) {
      visit(*site, std::abs(site->place - centre));
    }
  }
}

}  // namespace

absl::Status DrawGirg(NetworkDraft& draft) {
  const double circle = draft.Real("vertices");
  const double degree = draft.Real("degree");
  const int64_t capacity = draft.Whole("capacity");
  CUTD_RETURN_IF_ERROR(
      draft.Start(circle, circle * std::min(degree, circle) / 2, 8 + 3 * sizeof(Site)));
  CUTD_ASSIGN_OR_RETURN(const Layers layers, ScatterSites(draft, draft.Whole("vertices")));
  const double mean_weight = layers.total_weight / circle;
  const double reach = degree / (2 * mean_weight * mean_weight);

  for (size_t heavy = 0; heavy < layers.sites.size(); ++heavy) {
    for (size_t light = 0; light <= heavy; ++light) {
      const double heaviest = std::ldexp(2.0, static_cast<int>(light));
      CUTD_RETURN_IF_ERROR(draft.Each(layers.sites[heavy].size(), [&](size_t i) {
        const Site& from = layers.sites[heavy][i];
        const auto join = [&](const Site& to, double distance) {
          if ((light < heavy || &to < &from) && distance <= reach * from.weight * to.weight) {
            draft.Add(from.vertex, to.vertex, draft.random().Between(1, capacity));
          }
        };
        ForEachSiteNear(layers.sites[light], from.place, reach * from.weight * heaviest, circle,
                        join);
      }));
    }
  }
  return absl::OkStatus();
}

}  // namespace cutd
