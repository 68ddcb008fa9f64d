// Busy nodes go first, which finds better clusters round hubs than a wholly random order does.
// Runs of nodes with equal degrees also let the processor foresee where each loop over arcs ends.
#include <array>
#include <bit>
#include <numeric>

#include "core/cluster/leiden/level.h"

namespace cutd::leiden {
namespace {

constexpr int kClasses = 48;

// Each small degree has a class of its own, and larger ones share one for each power of two.
int DegreeClass(const Node& node) {
  const Arc degree = node.end - node.begin;
  return kClasses - 1 - (degree < 16 ? degree : 11 + std::bit_width(degree));
}

}  // namespace

Array<Vertex> OrderOfTurns(const Level& level, Random& random) {
  std::array<Vertex, kClasses + 1> next = {};
  for (const Node& node : Polled(level.nodes)) ++next[DegreeClass(node) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  Array<Vertex> turns(level.size());
  for (Vertex v = 0; v < level.size(); ++v) {
    PollStop();
    turns[next[DegreeClass(level.nodes[v])]++] = v;
  }
  for (Vertex begin = 0; const Vertex end : next) {
    random.Shuffle(std::span(turns).subspan(begin, end - begin));
    begin = end;
  }
  return turns;
}

}  // namespace cutd::leiden
