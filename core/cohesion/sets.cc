#include "core/cohesion/sets.h"

#include <algorithm>

#include "core/base/growing_list.h"

namespace cutd {

absl::Status CheckUndirectedFor(const Graph& graph, std::string_view answer) {
  if (!graph.directed()) return absl::OkStatus();
  return FailedPrecondition("{} need an undirected graph; derive one, or load it with --undirected",
                            answer);
}

absl::Status AddSet(VertexSets& sets, std::span<const Vertex> set, Reservation& reservation) {
  CUTD_RETURN_IF_ERROR(MakeRoom(sets.vertices, set.size(), reservation));
  CUTD_RETURN_IF_ERROR(MakeRoom(sets.ends, 1, reservation));
  sets.Add(set);
  return absl::OkStatus();
}

void SortSets(VertexSets& sets) {
  Vertex* begin = sets.vertices.data();
  for (const size_t end : Polled(sets.ends)) {
    const std::span set(begin, sets.vertices.data() + end);
    if (!std::ranges::is_sorted(set, Polling())) std::ranges::sort(set, Polling());
    begin += set.size();
  }
  Array<size_t> order = CountingUp<size_t>(sets.size());
  std::ranges::sort(order, Polling([&](size_t a, size_t b) {
                      if (sets[a].size() != sets[b].size()) return sets[a].size() > sets[b].size();
                      return std::ranges::lexicographical_compare(sets[a], sets[b]);
                    }));
  VertexSets sorted;
  sorted.vertices.reserve(sets.vertices.size());
  sorted.ends.reserve(sets.size());
  for (const size_t i : order) sorted.Add(sets[i]);
  sets = std::move(sorted);
}

}  // namespace cutd
