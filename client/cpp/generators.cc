#include "client/cpp/generators.h"

#include "client/cpp/wire/convert.h"
#include "client/cpp/wire/graph_info.h"
#include "client/cpp/wire/rpc.h"
#include "cutd/v1/generate.pb.h"

namespace cutd::client {

absl::StatusOr<std::vector<GraphFamily>> ListFamilies(const Client& client,
                                                      const CallOptions& call) {
  CUTD_ASSIGN_OR_RETURN(const auto response,
                        CallUnary<v1::ListFamiliesResponse>(client, "GeneratorService/ListFamilies",
                                                            v1::ListFamiliesRequest(), call));
  std::vector<GraphFamily> families;
  for (const v1::GraphFamily& family : response.families()) {
    families.push_back({family.name(), family.description(), family.flow_network()});
    for (const v1::GraphFamily::Parameter& one : family.parameters()) {
      families.back().parameters.push_back({one.name(), one.description(), one.default_value(),
                                            one.minimum(), one.maximum(), one.whole()});
    }
  }
  return families;
}

absl::StatusOr<Graph> GenerateGraph(const Client& client, const std::string& family,
                                    const GenerateOptions& options, const CallOptions& call) {
  CUTD_RETURN_IF_ERROR(CheckUtf8(family));
  CUTD_RETURN_IF_ERROR(CheckUtf8(options.name));
  v1::GenerateGraphRequest request;
  request.set_name(options.name);
  request.set_keep_existing(options.keep_existing);
  request.set_family(family);
  request.set_seed(options.seed);
  for (const auto& [parameter, value] : options.settings) {
    CUTD_RETURN_IF_ERROR(CheckUtf8(parameter));
    (*request.mutable_settings())[parameter] = value;
  }
  CUTD_ASSIGN_OR_RETURN(
      const auto graph,
      CallUnary<v1::Graph>(client, "GeneratorService/GenerateGraph", request, call));
  return Graph(client, ToInfo(graph, call), graph.temporary());
}

}  // namespace cutd::client
