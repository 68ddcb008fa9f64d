// igraph's C library. Its default handler aborts on an error, so no call here can return one.
#include <igraph.h>

#include <cstdio>
#include <memory>

#include "bench/measure/contestants.h"

namespace cutd::bench {
namespace {

struct Igraph {
  explicit Igraph(const Graph& ours) {
    std::vector<igraph_integer_t> ends;
    for (const auto& [tail, head, amount] : PeerEdges(ours)) {
      ends.insert(ends.end(), {tail, head});
      amounts.push_back(static_cast<double>(amount));
    }
    igraph_vector_int_t view;
    igraph_create(&graph, igraph_vector_int_view(&view, ends.data(), ends.size()),
                  ours.vertex_count(), ours.directed());
    igraph_vector_view(&capacities, amounts.data(), amounts.size());
  }
  Igraph(const Igraph&) = delete;
  ~Igraph() { igraph_destroy(&graph); }

  igraph_t graph;
  std::vector<double> amounts;
  igraph_vector_t capacities;  // A view of `amounts`.
};

}  // namespace

Work IgraphTree(const Instance& instance) {
  return [peer = std::make_shared<Igraph>(instance.graph)] {
    igraph_t tree;
    igraph_vector_t weights;
    igraph_vector_init(&weights, 0);
    igraph_gomory_hu_tree(&peer->graph, &tree, &weights, &peer->capacities);
    Outcome outcome;
    for (igraph_integer_t i = 0; i < igraph_vector_size(&weights); ++i) {
      outcome.values.push_back(static_cast<Amount>(VECTOR(weights)[i]));
    }
    igraph_vector_destroy(&weights);
    igraph_destroy(&tree);
    return outcome;
  };
}

Work IgraphGlobalCut(const Instance& instance) {
  return [peer = std::make_shared<Igraph>(instance.graph)] {
    double value = 0;
    igraph_mincut_value(&peer->graph, &value, &peer->capacities);
    return Outcome{{static_cast<Amount>(value)}};
  };
}

Work IgraphLoad(const Instance& instance) {
  return [text = BareEdgeList(instance.graph)]() mutable {
    FILE* file = fmemopen(text.data(), text.size(), "r");
    igraph_t graph;
    igraph_read_graph_edgelist(&graph, file, 0, false);
    std::fclose(file);
    Outcome outcome{{igraph_ecount(&graph)}};
    igraph_destroy(&graph);
    return outcome;
  };
}

}  // namespace cutd::bench
