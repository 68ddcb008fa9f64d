// Families that lie flat: grids, roads, ladders and pictures.
#include <cstdlib>

#include "core/generate/network_draft.h"

namespace cutd {
namespace {

int64_t Lanes(Vertex line) { return line % 64 == 0 ? 4 : line % 8 == 0 ? 2 : 1; }

// A zigzag between -100 and 100.
int64_t Wave(int64_t x, int64_t period) {
  return std::abs(400 * (x % period) / period - 200) - 100;
}

}  // namespace

absl::Status DrawGrid(NetworkDraft& draft) {
  const int64_t columns = draft.Whole("columns");
  const int64_t capacity = draft.Whole("capacity");
  const double vertices = draft.Real("rows") * draft.Real("columns");
  CUTD_RETURN_IF_ERROR(draft.Start(vertices, 2 * vertices));
  return draft.Each(draft.sink() + 1, [&](Vertex v) {
    if (v % columns > 0) draft.Add(v - 1, v, draft.random().Between(1, capacity));
    if (v >= columns) draft.Add(v - columns, v, draft.random().Between(1, capacity));
  });
}

// Each crossing has a street to the north or to the west, which keeps the map connected, and
// sometimes both. Main roads have no gaps. One street in four has a bend.
absl::Status DrawRoads(NetworkDraft& draft) {
  const Vertex side = draft.Whole("side");
  const double crossings = draft.Real("side") * side;
  CUTD_RETURN_IF_ERROR(draft.Start(crossings, 1.9 * crossings));
  Random& random = draft.random();
  const auto street = [&](Vertex from, Vertex to, int64_t lanes) {
    if (random.Below(4) == 0) {
      const Vertex bend = draft.NewVertex();
      draft.Add(std::exchange(from, bend), bend, lanes);
    }
    draft.Add(from, to, lanes);
  };
  return draft.Each(size_t{side} * side, [&](Vertex v) {
    const Vertex row = v / side;
    const Vertex column = v % side;
    const uint64_t die = random.Below(10);
    if (row > 0 && (die < 7 || Lanes(column) > 1)) street(v - side, v, Lanes(column));
    if (column > 0 && (die >= 3 || Lanes(row) > 1)) street(v - 1, v, Lanes(row));
  });
}

absl::Status DrawLadder(NetworkDraft& draft) {
  const int64_t rungs = draft.Whole("rungs");
  CUTD_RETURN_IF_ERROR(draft.Start(2 * draft.Real("rungs"), 3 * draft.Real("rungs")));
  return draft.Each(rungs, [&](Vertex rung) {
    const Vertex left = 2 * rung;
    draft.Add(left, left + 1, 4 * rungs);
    if (rung == 0) return;
    draft.Add(left - 2, left, rungs - rung);
    draft.Add(left - 1, left + 1, rungs - rung);
  });
}

// Faint blobs under strong noise. Neighbouring pixels pay for being parted.
absl::Status DrawSegmentation(NetworkDraft& draft) {
  const Vertex side = draft.Whole("side");
  const double pixels = draft.Real("side") * side;
  CUTD_RETURN_IF_ERROR(draft.Start(pixels + 2, 5 * pixels));
  Random& random = draft.random();
  return draft.Each(size_t{side} * side, [&](Vertex pixel) {
    const Vertex v = pixel + 1;
    int64_t lean = Wave(pixel / side, 160) * Wave(pixel % side, 210) / 400;
    for (int draw = 0; draw < 3; ++draw) lean += random.Between(-64, 64);
    if (lean > 0) draft.Add(0, v, lean);
    if (lean < 0) draft.Add(v, draft.sink(), -lean);
    if (pixel % side > 0) draft.AddBothWays(v - 1, v, random.Between(16, 80));
    if (pixel >= side) draft.AddBothWays(v - side, v, random.Between(16, 80));
  });
}

}  // namespace cutd
