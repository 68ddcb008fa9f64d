// Prints the maximum flow between the vertices a and c of a file, without any daemon.
#include <cstdio>

#include "core/flow/max_flow.h"
#include "core/io/read_graph.h"

int main(int /*argc*/, char** argv) {
  const cutd::Graph graph = cutd::ReadGraph(*cutd::OpenFile(argv[1]).value()).value().graph;
  cutd::FlowNetwork network(graph);
  const cutd::FlowQuery query{{*graph.names().Find("a")}, {*graph.names().Find("c")}};
  const cutd::FlowAnswer answer = cutd::MaxFlow(network, query).value();
  std::puts(cutd::ToString(answer.ToDecimal(answer.value)).c_str());
}
