// Random points in a square, each tied to its nearest neighbours by a similarity score.
#include <algorithm>
#include <cmath>

#include "core/generate/network_draft.h"

namespace cutd {
namespace {

struct Point {
  double x;
  double y;
};

double SquareDistance(Point a, Point b) {
  const double across = (a.x - b.x) * (a.x - b.x);
  const double along = (a.y - b.y) * (a.y - b.y);
  return across + along;
}

// The points by the cell of a grid that they lie in.
class PointGrid {
 public:
  PointGrid(const Array<Point>& points, size_t per_cell)
      : points_(points),
        side_(std::max(1, static_cast<int>(std::sqrt(1.0 * points.size() / per_cell)))),
        firsts_(static_cast<size_t>(side_) * side_, kNoVertex),
        nexts_(points.size()) {
    for (Vertex v = 0; v < points.size(); ++v) {
      PollStop();
      nexts_[v] = std::exchange(firsts_[Line(points[v].x) * side_ + Line(points[v].y)], v);
    }
  }

  // Appends the `count` nearest others to `nearest`.
  void FindNearest(Vertex v, size_t count, Array<Vertex>& nearest) {
    for (int reach = 1;; reach *= 2) {
      ListWithin(v, reach);
      if (listed_.size() < count) continue;
      std::ranges::partial_sort(listed_, listed_.begin() + count, Polling());
      const double sure = 1.0 * reach / side_;  // No point this near was missed.
      if (reach >= side_ || listed_[count - 1].first <= sure * sure) break;
    }
    for (size_t i = 0; i < count; ++i) nearest.push_back(listed_[i].second);
  }

 private:
  int Line(double coordinate) const { return std::min<int>(coordinate * side_, side_ - 1); }

  void ListWithin(Vertex v, int reach) {
    listed_.clear();
    const int row = Line(points_[v].x);
    const int column = Line(points_[v].y);
    for (int i = std::max(0, row - reach); i < std::min(side_, row + reach + 1); ++i) {
      for (int j = std::max(0, column - reach); j < std::min(side_, column + reach + 1); ++j) {
        for (Vertex u = firsts_[i * side_ + j]; u != kNoVertex; u = nexts_[u]) {
          if (u != v) listed_.push_back({SquareDistance(points_[u], points_[v]), u});
        }
      }
    }
  }

  const Array<Point>& points_;
  const int side_;
  Array<Vertex> firsts_;  // By cell: the start of a list,
  Array<Vertex> nexts_;   // which goes on by point.
  Array<std::pair<double, Vertex>> listed_;
};

// Close to e^-x.
double Decay(double x) {
  double power = 1 / (1 + x / 1024);
  for (int squarings = 0; squarings < 10; ++squarings) power *= power;
  return power;
}

}  // namespace

absl::Status DrawNeighbours(NetworkDraft& draft) {
  const Vertex n = draft.Whole("points");
  const size_t k = std::min<size_t>(draft.Whole("neighbours"), n - 1);
  const double hub = draft.Real("hub");
  CUTD_RETURN_IF_ERROR(draft.Start(n + (hub > 0), 1.0 * n * (0.6 * k + (hub > 0)), 32 + 4 * k));
  const double one = draft.UseDecimalPlaces(draft.Whole("digits"));
  Array<Point> points(n);
  for (Point& point : Polled(points))
    point = {draft.random().Fraction(), draft.random().Fraction()};
  PointGrid grid(points, (k + 1) / 2);
  Array<Vertex> nearest;
  nearest.reserve(n * k);
  CUTD_RETURN_IF_ERROR(draft.Each(n, [&](Vertex v) { grid.FindNearest(v, k, nearest); }));
  const auto nearest_to = [&](Vertex v) { return std::span(nearest).subspan(v * k, k); };
  // A disc that holds half of the neighbours has a square radius of about k / (6.28 n).
  const double sharpness = draft.Real("sharpness") * 6.28 * n / k;
  return draft.Each(n, [&](Vertex v) {
    for (const Vertex u : Polled(nearest_to(v))) {
      if (u < v && std::ranges::find(nearest_to(u), v) != nearest_to(u).end()) continue;
      const double score = Decay(sharpness * SquareDistance(points[u], points[v]));
      draft.Add(v, u, std::max<int64_t>(1, one * score));
    }
    if (hub > 0) draft.Add(v, n, std::max<int64_t>(1, one * hub / n));
  });
}

}  // namespace cutd
