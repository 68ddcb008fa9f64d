#include "core/cut/query/edge_order.h"

#include <array>
#include <numeric>

#include "core/base/polled_loop.h"
#include "core/base/status.h"

namespace cutd {

absl::Status SortByWeight(Array<Vertex>& items, std::span<const Amount> weights,
                          const Context& context) {
  Amount finite_bits = 0;
  CUTD_RETURN_IF_ERROR(PolledLoop(context, items.size(), [&](size_t i) {
    if (weights[items[i]] != kInfinite) finite_bits |= weights[items[i]];
  }));

  // An infinite weight is all ones, so one bit beyond those of the finite ones sorts it last.
  constexpr int kDigitBits = 11;
  constexpr size_t kDigits = size_t{1} << kDigitBits;
  Array<Vertex> sorted(items.size());
  for (int shift = 0; shift < 127 && (shift == 0 || finite_bits >> (shift - 1) != 0);
       shift += kDigitBits) {
    const auto digit = [&](size_t i) {
      return static_cast<size_t>(weights[items[i]] >> shift) % kDigits;
    };
    std::array<Vertex, kDigits> next = {};
    CUTD_RETURN_IF_ERROR(PolledLoop(context, items.size(), [&](size_t i) { ++next[digit(i)]; }));
    std::exclusive_scan(next.begin(), next.end(), next.begin(), Vertex{0});
    CUTD_RETURN_IF_ERROR(
        PolledLoop(context, items.size(), [&](size_t i) { sorted[next[digit(i)]++] = items[i]; }));
    items.swap(sorted);
  }
  return absl::OkStatus();
}

absl::StatusOr<Array<Vertex>> EdgesByWeight(const CutTree& tree, const Context& context) {
  Array<Vertex> edges;
  edges.reserve(tree.node_count());
  CUTD_RETURN_IF_ERROR(PolledLoop(context, tree.node_count(), [&](Vertex node) {
    if (tree.parents[node] != kNoVertex) edges.push_back(node);
  }));
  CUTD_RETURN_IF_ERROR(SortByWeight(edges, tree.weights, context));
  return edges;
}

}  // namespace cutd
