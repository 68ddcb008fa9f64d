// In order of degree, clusters vary less with the seed and take fewer sweeps than in a wholly
// random order. Runs of equal degrees also let the processor foresee where each loop over arcs
// ends.
#include <array>
#include <bit>
#include <numeric>

#include "core/cluster/leiden/level.h"

namespace cutd::leiden {
namespace {

constexpr int kClasses = 48;
constexpr Arc kLeastHubDegree = 16;
constexpr Vertex kLongestRun = 32;

// Each small degree has a class of its own, and larger ones share one for each power of two.
int DegreeClass(const Node& node) {
  const Arc degree = node.end - node.begin;
  return kClasses - 1 - (degree < kLeastHubDegree ? degree : 11 + std::bit_width(degree));
}

}  // namespace

Array<Vertex> OrderOfTurns(const Level& level, Random& random) {
  std::array<Vertex, kClasses + 1> next = {};
  for (const Node& node : Polled(level.nodes)) ++next[DegreeClass(node) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  Array<Vertex> turns(level.size());
  // Nodes are shuffled in short runs, which lie together in memory.
  const Vertex run = std::clamp<Vertex>(level.size() / 1024, 1, kLongestRun);
  Array<Vertex> runs = CountingUp<Vertex>((level.size() + run - 1) / run);
  random.Shuffle(std::span(runs));
  for (const Vertex i : Polled(runs)) {
    for (Vertex v = i * run; v < std::min(level.size(), (i + 1) * run); ++v) {
      turns[next[DegreeClass(level.nodes[v])]++] = v;
    }
  }
  // Hubs that are numbered alike tend to be neighbours, which should not move at the same time.
  for (Vertex begin = 0; const Vertex end : std::span(next).first(kClasses - kLeastHubDegree)) {
    random.Shuffle(std::span(turns).subspan(begin, end - begin));
    begin = end;
  }
  return turns;
}

}  // namespace cutd::leiden
