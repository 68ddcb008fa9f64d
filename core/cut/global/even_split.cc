#include "core/cut/global/even_split.h"

#include <algorithm>
#include <bit>
#include <map>

#include "core/base/stoppable.h"

namespace cutd {
namespace {

using CountBySize = std::map<size_t, size_t>;

// Several sets of one size, taken together.
struct SetBundle {
  size_t set_size;
  size_t count;

  size_t weight() const { return set_size * count; }
};

std::vector<SetBundle> BundleSets(const VertexSets& sets) {
  CountBySize counts;
  for (size_t i = 0; i < sets.size(); ++i) {
    PollStop();
    ++counts[sets[i].size()];
  }
  std::vector<SetBundle> bundles;
  for (auto [size, left] : counts) {
    for (size_t count = 1; left > 0; count *= 2) {
      bundles.push_back({size, std::min(count, left)});
      left -= bundles.back().count;
    }
  }
  return bundles;
}

// How many sets of each size to take for the largest sum up to `limit`.
CountBySize ChooseBundles(std::span<const SetBundle> bundles, size_t limit) {
  Array<uint64_t> sums(limit / 64 + 1, 0);
  Array<uint32_t> last_bundle(sums.size() * 64);  // By sum: the bundle that first made it.
  const auto made = [&](size_t sum) { return (sums[sum / 64] >> (sum % 64) & 1) != 0; };
  sums[0] = 1;
  for (size_t b = 0; b < bundles.size() && !made(limit); ++b) {
    PollStop();
    const size_t words = bundles[b].weight() / 64;
    const size_t bits = bundles[b].weight() % 64;
    for (size_t w = sums.size(); w-- > words;) {
      uint64_t shifted = sums[w - words] << bits;
      if (bits > 0 && w > words) shifted |= sums[w - words - 1] >> (64 - bits);
      for (uint64_t fresh = shifted & ~sums[w]; fresh != 0; fresh &= fresh - 1) {
        last_bundle[w * 64 + std::countr_zero(fresh)] = b;
      }
      sums[w] |= shifted;
    }
  }
  size_t sum = limit;
  while (!made(sum)) --sum;
  CountBySize taken;
  while (sum > 0) {
    const SetBundle& bundle = bundles[last_bundle[sum]];
    taken[bundle.set_size] += bundle.count;
    sum -= bundle.weight();
  }
  return taken;
}

}  // namespace

Array<Vertex> EvenSplit(const VertexSets& sets) {
  CountBySize taken = ChooseBundles(BundleSets(sets), sets.vertices.size() / 2);
  Array<Vertex> side;
  for (size_t i = 0; i < sets.size(); ++i) {
    PollStop();
    size_t& left = taken[sets[i].size()];
    if (left == 0) continue;
    --left;
    side.append(sets[i]);
  }
  return side;
}

}  // namespace cutd
