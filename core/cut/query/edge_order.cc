#include "core/cut/query/edge_order.h"

#include <array>
#include <numeric>

#include "core/base/status.h"
#include "core/base/stoppable.h"

namespace cutd {

void SortByWeight(Array<Vertex>& items, std::span<const Amount> weights) {
  Amount finite_bits = 0;
  for (const Vertex item : Polled(items)) {
    if (weights[item] != kInfinite) finite_bits |= weights[item];
  }

  // An infinite weight is all ones, so one bit beyond those of the finite ones sorts it last.
  constexpr int kDigitBits = 11;
  constexpr size_t kDigits = size_t{1} << kDigitBits;
  Array<Vertex> sorted(items.size());
  for (int shift = 0; shift < 127 && (shift == 0 || finite_bits >> (shift - 1) != 0);
       shift += kDigitBits) {
    const auto digit = [&](Vertex item) {
      return static_cast<size_t>(weights[item] >> shift) % kDigits;
    };
    std::array<Vertex, kDigits> next = {};
    for (const Vertex item : Polled(items)) ++next[digit(item)];
    std::exclusive_scan(next.begin(), next.end(), next.begin(), Vertex{0});
    for (const Vertex item : Polled(items)) sorted[next[digit(item)]++] = item;
    items.swap(sorted);
  }
}

absl::StatusOr<Array<Vertex>> EdgesByWeight(const CutTree& tree, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<Array<Vertex>> {
    Array<Vertex> edges;
    edges.reserve(tree.node_count());
    for (Vertex node = 0; node < tree.node_count(); ++node) {
      PollStop();
      if (tree.parents[node] != kNoVertex) edges.push_back(node);
    }
    SortByWeight(edges, tree.weights);
    return edges;
  });
}

}  // namespace cutd
