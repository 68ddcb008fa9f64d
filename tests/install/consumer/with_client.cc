// Prints the maximum flow between the vertices a and c of a file, asking the cutd on the PATH.
#include <cstdio>

#include "client/cpp/flows.h"

int main(int /*argc*/, char** argv) {
  const cutd::client::Client client = cutd::client::Client::StartPrivate().value();
  const cutd::client::Graph graph = LoadFile(client, argv[1]).value();
  std::puts(cutd::ToString(MaxFlowValue(graph, {{"a"}, {"c"}}).value().value).c_str());
}
