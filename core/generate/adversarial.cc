// Flow networks that are made to be very easy or very hard for some solver.
#include <numeric>

#include "core/generate/network_draft.h"

namespace cutd {
namespace {

// All inner vertices are joined both ways at full capacity. Of two random lists of capacities, the
// one with the larger sum goes to the sink's arcs (easy) or to the source's (hard).
absl::Status DrawComplete(NetworkDraft& draft, bool easy) {
  const double vertices = draft.Real("vertices");
  CUTD_RETURN_IF_ERROR(draft.Start(vertices, vertices * vertices));
  const int64_t capacity = draft.Whole("capacity");
  Array<int64_t> supply(draft.sink() - 1, 0);
  Array<int64_t> demand(supply.size(), 0);
  for (int64_t& amount : supply) amount = draft.random().Between(1, capacity);
  for (int64_t& amount : demand) amount = draft.random().Between(1, capacity);
  const int64_t surplus =
      std::reduce(supply.begin(), supply.end()) - std::reduce(demand.begin(), demand.end());
  if ((surplus > 0) == easy) supply.swap(demand);
  return draft.Each(supply.size(), [&](Vertex i) {
    draft.Add(0, 1 + i, supply[i]);
    draft.Add(1 + i, draft.sink(), demand[i]);
    for (Vertex j = 0; j < i; ++j) draft.AddBothWays(1 + j, 1 + i, capacity);
  });
}

}  // namespace

absl::Status DrawCompleteEasy(NetworkDraft& draft) { return DrawComplete(draft, true); }
absl::Status DrawCompleteHard(NetworkDraft& draft) { return DrawComplete(draft, false); }

absl::Status DrawDenseAcyclic(NetworkDraft& draft) {
  const double vertices = draft.Real("vertices");
  CUTD_RETURN_IF_ERROR(draft.Start(vertices, vertices * (vertices - 1) / 2));
  const int64_t capacity = draft.Whole("capacity");
  return draft.Each(draft.sink() + 1, [&](Vertex head) {
    for (Vertex tail = 0; tail < head; ++tail) {
      draft.Add(tail, head, draft.random().Between(1, capacity));
    }
  });
}

// Two parts lie side by side. In one, a narrowing path leaks a unit at each vertex into the start
// of a second path. In the other, a path is bridged by nested shortcuts of one unit each.
absl::Status DrawAk(NetworkDraft& draft) {
  CUTD_RETURN_IF_ERROR(draft.Start(4 * draft.Real("size") + 6, 6 * draft.Real("size") + 7));
  const Vertex k = draft.Whole("size");
  const Vertex leaky = 1;
  const Vertex drain = leaky + k + 1;
  const Vertex bridged = drain + k + 1;
  const Vertex last = draft.sink() - 1;
  for (const Vertex start : {leaky, bridged}) draft.Add(0, start, k + 2);
  for (const Vertex end : {drain + k, last}) draft.Add(end, draft.sink(), k + 2);
  draft.Add(leaky + k, drain, 1);
  draft.Add(leaky + k, drain + k, 1);
  draft.Add(last - 1, last, k);
  return draft.Each(k, [&](Vertex i) {
    draft.Add(leaky + i, leaky + i + 1, k + 1 - i);
    draft.Add(leaky + i, drain, 1);
    draft.Add(drain + i, drain + i + 1, k + 1);
    draft.Add(bridged + 2 * i, bridged + 2 * i + 1, k);
    draft.Add(bridged + 2 * i + 1, bridged + 2 * i + 2, k);
    draft.Add(bridged + i, last - i, 1);
  });
}

}  // namespace cutd
