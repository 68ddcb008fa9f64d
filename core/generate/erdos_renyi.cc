// G(n, p) in time linear in its size, after Batagelj and Brandes: jump from edge to edge in the
// list of all pairs.
#include <algorithm>

#include "core/generate/network_draft.h"

namespace cutd {
namespace {

// Draws how many pairs in a row are no edges, digit by binary digit, without a logarithm.
class Jumps {
 public:
  Jumps(double edge_chance, double pairs) {
    double chance = 1 - edge_chance;
    for (uint64_t length = 1; chance > 0x1p-53 && static_cast<double>(length) <= pairs;
         length *= 2) {
      all_missing_.push_back(chance);
      chance *= chance;
    }
  }

  uint64_t Draw(Random& random) const {
    const double luck = random.Fraction();
    uint64_t jump = 0;
    double chance = 1;
    for (size_t digit = all_missing_.size(); digit-- > 0;) {
      if (chance * all_missing_[digit] <= luck) continue;
      chance *= all_missing_[digit];
      jump += uint64_t{1} << digit;
    }
    return jump;
  }

 private:
  std::vector<double> all_missing_;  // [k]: the chance that 2^k pairs hold no edge.
};

}  // namespace

absl::Status DrawErdosRenyi(NetworkDraft& draft) {
  const double vertices = draft.Real("vertices");
  const double pairs = vertices * (vertices - 1) / 2;
  const double chance = std::min(1.0, draft.Real("degree") / std::max(1.0, vertices - 1));
  const int64_t capacity = draft.Whole("capacity");
  CUTD_RETURN_IF_ERROR(draft.Start(vertices, pairs * chance));
  const Jumps jumps(chance, pairs);
  uint64_t next = jumps.Draw(draft.random());
  return draft.Each(draft.Whole("vertices"), [&](Vertex v) {
    for (; next < v; next += 1 + jumps.Draw(draft.random())) {
      draft.Add(next, v, draft.random().Between(1, capacity));
    }
    next -= v;
  });
}

}  // namespace cutd
