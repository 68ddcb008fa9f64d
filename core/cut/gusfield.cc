#include "core/cut/gusfield.h"

#include <algorithm>
#include <cassert>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cut/build_tree.h"
#include "core/cut/query/edge_order.h"
#include "core/flow/algorithms.h"
#include "core/flow/max_flow.h"

namespace cutd {
namespace {

// The distinct terminals by rising index.
Array<Vertex> ListTerminals(const Graph& graph, std::span<const Vertex> terminals) {
  std::vector<bool> chosen(graph.vertex_count(), terminals.empty());
  for (const Vertex v : terminals) chosen[v] = true;
  Array<Vertex> listed;
  listed.reserve(terminals.empty() ? graph.vertex_count() : terminals.size());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    PollStop();
    if (chosen[v]) listed.push_back(v);
  }
  return listed;
}

Array<Vertex> ByFallingDegree(const Graph& graph, Array<Vertex> vertices) {
  Array<Amount> degrees(graph.vertex_count());
  for (const Vertex v : Polled(vertices)) {
    degrees[v] = 0;
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
      degrees[v] += graph.capacity(a);
    }
  }
  SortByWeight(vertices, degrees);
  std::ranges::reverse(vertices);
  return vertices;
}

// `tree` is indexed by vertex.
void SplitOff(Vertex v, const FlowAnswer& cut, CutTree& tree) {
  const Vertex parent = tree.parents[v];
  assert(std::ranges::binary_search(cut.source_side, v) &&
         !std::ranges::binary_search(cut.source_side, parent));
  for (const Vertex w : Polled(cut.source_side)) {
    if (w != v && tree.parents[w] == parent) tree.parents[w] = v;
  }
  tree.weights[v] = cut.value;
  if (std::ranges::binary_search(cut.source_side, tree.parents[parent])) {
    tree.parents[v] = std::exchange(tree.parents[parent], v);
    std::swap(tree.weights[v], tree.weights[parent]);
  }
}

// Turns a tree that is indexed by vertex into one whose nodes are the terminals.
void KeepTerminals(Array<Vertex> terminals, CutTree& tree) {
  tree.homes.assign(tree.parents.size(), kNoVertex);
  for (Vertex node = 0; node < terminals.size(); ++node) {
    PollStop();
    tree.homes[terminals[node]] = node;
  }
  for (Vertex v = 0; v < tree.homes.size(); ++v) {
    PollStop();
    if (tree.homes[v] == kNoVertex) tree.homes[v] = tree.homes[tree.parents[v]];
  }
  Array<Vertex> parents(terminals.size());
  Array<Amount> weights(terminals.size());
  for (Vertex node = 0; node < terminals.size(); ++node) {
    PollStop();
    const Vertex parent = tree.parents[terminals[node]];
    parents[node] = parent == kNoVertex ? kNoVertex : tree.homes[parent];
    weights[node] = tree.weights[terminals[node]];
  }
  tree.parents = std::move(parents);
  tree.weights = std::move(weights);
  tree.terminals = std::move(terminals);
}

}  // namespace

absl::StatusOr<CutTree> BuildGusfieldTree(FlowNetwork& network, std::string_view algorithm,
                                          std::span<const Vertex> terminals,
                                          const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<CutTree> {
    const Graph& graph = network.graph();
    CUTD_RETURN_IF_ERROR(CheckTreeRequest(graph, terminals));
    CUTD_RETURN_IF_ERROR(FindAlgorithm(algorithm).status());
    CutTree tree;
    if (graph.vertex_count() == 0) return tree;
    CUTD_ASSIGN_OR_RETURN(
        tree.reservation,
        context.Reserve(size_t{29} * graph.vertex_count() + 28 * terminals.size(), "a cut tree"));
    Array<Vertex> nodes = ListTerminals(graph, terminals);
    const Array<Vertex> turns = ByFallingDegree(graph, nodes);
    tree.parents.assign(graph.vertex_count(), turns[0]);
    tree.parents[turns[0]] = kNoVertex;
    tree.weights.assign(graph.vertex_count(), 0);

    context.StartStage("building the tree", turns.size() - 1);
    FlowQuery query{.algorithm = std::string(algorithm), .wanted = {.source_side = true}};
    for (const Vertex v : std::span(turns).subspan(1)) {
      query.sources = {v};
      query.sinks = {tree.parents[v]};
      CUTD_ASSIGN_OR_RETURN(const FlowAnswer cut,
                            MaxFlow(network, query, context.Part(context.threads)));
      SplitOff(v, cut, tree);
      tree.counters += cut.counters;
      context.Advance(1);
    }

    if (nodes.size() < graph.vertex_count()) KeepTerminals(std::move(nodes), tree);
    tree.reservation.ShrinkTo(BytesOf(tree.parents) + BytesOf(tree.weights) +
                              BytesOf(tree.terminals) + BytesOf(tree.homes));
    return tree;
  });
}

}  // namespace cutd
