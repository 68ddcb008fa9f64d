// Graphs with their cut trees, for the tests of all that reads a tree.
#pragma once

#include <algorithm>
#include <numeric>
#include <random>
#include <vector>

#include "core/cut/gusfield.h"
#include "tests/support/graphs.h"

namespace cutd::test {

struct GraphWithTree {
  Graph graph;
  CutTree tree;
};

// For odd seeds some vertices, with repeats; else none, which means all.
inline std::vector<Vertex> TerminalsOfSeed(uint64_t seed, const Graph& graph) {
  std::mt19937_64 random(seed);
  std::vector<Vertex> terminals(seed % 2 == 0 ? 0 : 1 + random() % graph.vertex_count());
  for (Vertex& v : terminals) v = random() % graph.vertex_count();
  return terminals;
}

inline absl::StatusOr<CutTree> GusfieldTree(const Graph& graph,
                                            const std::vector<Vertex>& terminals = {},
                                            const Context& context = {},
                                            std::string_view algorithm = "dinitz-opt") {
  FlowNetwork network(graph);
  return BuildGusfieldTree(network, algorithm, terminals, context);
}

inline GraphWithTree RandomGraphWithTree(uint64_t seed, Vertex least, Vertex most) {
  Graph graph = RandomGraph(seed, least, most);
  CutTree tree = GusfieldTree(graph, TerminalsOfSeed(seed, graph)).value();
  return {std::move(graph), std::move(tree)};
}

// A graph that is a tree, and so its own cut tree. Each vertex hangs from one of the `reach` before
// it in a random order, so a reach of 1 makes a path.
inline GraphWithTree RandomTreeGraph(uint64_t seed, Vertex size, Vertex reach, uint64_t weights) {
  std::mt19937_64 random(seed);
  std::vector<Vertex> order(size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::shuffle(order, random);
  CutTree tree{.parents = Array<Vertex>(size, kNoVertex), .weights = Array<Amount>(size, 0)};
  std::vector<Edge> edges;
  for (Vertex i = 1; i < size; ++i) {
    const Vertex v = order[i];
    tree.parents[v] = order[i - 1 - random() % std::min(i, reach)];
    tree.weights[v] = random() % weights;
    edges.push_back({v, tree.parents[v], tree.weights[v]});
  }
  return {Undirected(size, edges), std::move(tree)};
}

// By node: the lightest weight on the path from `start`, by plain walks.
inline std::vector<Amount> LightestOnPaths(const CutTree& tree, Vertex start) {
  std::vector<Amount> lightest(tree.node_count(), -1);
  lightest[start] = kInfinite;
  for (Vertex node = start; tree.parents[node] != kNoVertex; node = tree.parents[node]) {
    lightest[tree.parents[node]] = std::min(lightest[node], tree.weights[node]);
  }
  std::vector<Vertex> path;
  for (Vertex end = 0; end < tree.node_count(); ++end) {
    for (Vertex node = end; lightest[node] < 0; node = tree.parents[node]) path.push_back(node);
    for (; !path.empty(); path.pop_back()) {
      const Vertex node = path.back();
      lightest[node] = std::min(lightest[tree.parents[node]], tree.weights[node]);
    }
  }
  return lightest;
}

}  // namespace cutd::test
