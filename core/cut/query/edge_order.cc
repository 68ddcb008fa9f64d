#include "core/cut/query/edge_order.h"

#include <array>
#include <numeric>

#include "core/base/polled_loop.h"
#include "core/base/status.h"

namespace cutd {

absl::StatusOr<Array<Vertex>> EdgesByWeight(const CutTree& tree, const Context& context) {
  Array<Vertex> edges;
  edges.reserve(tree.node_count());
  Amount finite_bits = 0;
  CUTD_RETURN_IF_ERROR(PolledLoop(context, tree.node_count(), [&](Vertex node) {
    if (tree.parents[node] == kNoVertex) return;
    edges.push_back(node);
    if (tree.weights[node] != kInfinite) finite_bits |= tree.weights[node];
  }));

  // An infinite weight is all ones, so one digit beyond the finite ones' bits sorts it last.
  constexpr int kDigitBits = 11;
  constexpr size_t kDigits = size_t{1} << kDigitBits;
  Array<Vertex> sorted(edges.size());
  for (int shift = 0; shift < 127 && (shift == 0 || finite_bits >> (shift - 1) != 0);
       shift += kDigitBits) {
    const auto digit = [&](size_t i) {
      return static_cast<size_t>(tree.weights[edges[i]] >> shift) % kDigits;
    };
    std::array<Vertex, kDigits> next = {};
    CUTD_RETURN_IF_ERROR(PolledLoop(context, edges.size(), [&](size_t i) { ++next[digit(i)]; }));
    std::exclusive_scan(next.begin(), next.end(), next.begin(), Vertex{0});
    CUTD_RETURN_IF_ERROR(
        PolledLoop(context, edges.size(), [&](size_t i) { sorted[next[digit(i)]++] = edges[i]; }));
    edges.swap(sorted);
  }
  return edges;
}

}  // namespace cutd
