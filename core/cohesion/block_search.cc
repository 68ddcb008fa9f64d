#include "core/cohesion/block_search.h"

#include <algorithm>

namespace cutd {

BlockForest SearchBlocks(const Graph& graph, std::span<const Vertex> left_out) {
  constexpr Vertex kUnseen = 0;
  struct Step {
    Vertex vertex;
    Arc next;
    Vertex low;    // The least number that its subtree has an edge to.
    Vertex place;  // In `unplaced`.
  };
  BlockForest forest;
  Array<Vertex> numbers(graph.vertex_count(), kUnseen);
  for (const Vertex v : Polled(left_out)) numbers[v] = kNoVertex;  // Too high to matter.
  Array<Step> path;
  Array<Vertex> unplaced;
  Vertex count = 0;

  const auto enter = [&](Vertex v) {
    numbers[v] = ++count;
    path.push_back({v, graph.first_arc(v), count, static_cast<Vertex>(unplaced.size())});
    unplaced.push_back(v);
  };
  const auto leave = [&] {
    const Step done = path.pop_back();
    if (path.empty()) return;
    Step& above = path.back();
    above.low = std::min(above.low, done.low);
    if (done.low < numbers[above.vertex]) return;
    unplaced.push_back(above.vertex);
    forest.blocks.Add(std::span(unplaced).subspan(done.place));
    forest.hanging.push_back(count + 1 - numbers[done.vertex]);
    unplaced.resize(done.place);
  };
  for (Vertex root = 0; root < graph.vertex_count(); ++root) {
    PollStop();
    if (numbers[root] != kUnseen) continue;
    for (enter(root); !path.empty();) {
      PollStop();
      Step& step = path.back();
      const Arc end = graph.first_arc(step.vertex + 1);
      for (; step.next < end && numbers[graph.head(step.next)] != kUnseen; ++step.next) {
        step.low = std::min(step.low, numbers[graph.head(step.next)]);
      }
      step.next == end ? leave() : enter(graph.head(step.next));
    }
    unplaced.clear();
    forest.component_sizes.resize(forest.blocks.size(), count + 1 - numbers[root]);
  }
  return forest;
}

}  // namespace cutd
