// The Boost Graph Library, on adjacency lists with 64-bit capacities.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>

#include <memory>

#include "bench/measure/contestants.h"

namespace cutd::bench {
namespace {

using BoostTraits = boost::adjacency_list_traits<boost::vecS, boost::vecS, boost::directedS>;

struct BoostArc {
  int64_t capacity;
  int64_t residual;
  BoostTraits::edge_descriptor twin;
};

using BoostGraph =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, BoostArc>;

// solve(graph, source, sink, capacities, residuals, twins) gives a flow's value.
template <class Solve>
Work BoostWork(const Instance& instance, Solve solve) {
  auto graph = std::make_shared<BoostGraph>(instance.graph.vertex_count());
  for (const auto& [tail, head, amount] : PeerEdges(instance.graph)) {
    const auto capacity = static_cast<int64_t>(amount);
    const auto arc = add_edge(tail, head, *graph).first;
    const auto twin = add_edge(head, tail, *graph).first;
    (*graph)[arc] = {capacity, 0, twin};
    (*graph)[twin] = {instance.graph.directed() ? 0 : capacity, 0, arc};
  }
  return [&instance, graph, solve] {
    Outcome outcome;
    for (const auto [source, sink] : instance.pairs) {
      outcome.values.push_back(solve(*graph, source, sink, get(&BoostArc::capacity, *graph),
                                     get(&BoostArc::residual, *graph),
                                     get(&BoostArc::twin, *graph)));
    }
    return outcome;
  };
}

}  // namespace

// Runs only the first phase, which gives the value. Boost offers that in its detail namespace.
Work BoostPushRelabelFlows(const Instance& instance) {
  return BoostWork(instance, [](BoostGraph& graph, Vertex source, Vertex sink, auto capacities,
                                auto residuals, auto twins) {
    const auto indices = get(boost::vertex_index, graph);
    return boost::detail::push_relabel<BoostGraph, decltype(capacities), decltype(residuals),
                                       decltype(twins), std::decay_t<decltype(indices)>, int64_t>(
               graph, capacities, residuals, twins, source, sink, indices)
        .maximum_preflow();
  });
}

Work BoostBoykovKolmogorovFlows(const Instance& instance) {
  return BoostWork(instance, [](BoostGraph& graph, Vertex source, Vertex sink, auto... maps) {
    return boost::boykov_kolmogorov_max_flow(graph, maps..., get(boost::vertex_index, graph),
                                             source, sink);
  });
}

}  // namespace cutd::bench
