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

Work IgraphVertexCut(const Instance& instance) {
  return [peer = std::make_shared<Igraph>(instance.graph)] {
    igraph_integer_t value = 0;
    igraph_vertex_connectivity(&peer->graph, &value, /*checks=*/true);
    return Outcome{{value}};
  };
}

// The ends of an edge have -1.
Work IgraphVertexPairs(const Instance& instance) {
  return [&instance, peer = std::make_shared<Igraph>(instance.graph)] {
    Outcome outcome;
    for (const auto& [source, sink] : instance.pairs) {
      igraph_integer_t value = 0;
      igraph_st_vertex_connectivity(&peer->graph, &value, source, sink, IGRAPH_VCONN_NEI_NEGATIVE);
      outcome.values.push_back(value);
    }
    return outcome;
  };
}

Work IgraphSeparators(const Instance& instance) {
  return [peer = std::make_shared<Igraph>(instance.graph)] {
    igraph_vector_int_list_t separators;
    igraph_vector_int_list_init(&separators, 0);
    igraph_minimum_size_separators(&peer->graph, &separators);
    Outcome outcome{{igraph_vector_int_list_size(&separators)}};
    igraph_vector_int_list_destroy(&separators);
    return outcome;
  };
}

Work IgraphCohesiveBlocks(const Instance& instance) {
  return [peer = std::make_shared<Igraph>(instance.graph)] {
    igraph_vector_int_t cohesions;
    igraph_vector_int_init(&cohesions, 0);
    igraph_cohesive_blocks(&peer->graph, nullptr, &cohesions, nullptr, nullptr);
    Outcome outcome{{igraph_vector_int_max(&cohesions)}};
    igraph_vector_int_destroy(&cohesions);
    return outcome;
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
