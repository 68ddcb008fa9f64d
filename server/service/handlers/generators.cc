#include "core/generate/generate.h"
#include "cutd/v1/generate.pb.h"
#include "server/service/handlers/load.h"
#include "server/service/routes.h"
#include "server/service/runtime/log.h"

namespace cutd::server {
namespace {

absl::Status ListFamilies(Call& /*call*/, const v1::ListFamiliesRequest& /*request*/,
                          v1::ListFamiliesResponse& response) {
  for (const Family& family : Families()) {
    v1::GraphFamily& out = *response.add_families();
    out.set_name(std::string(family.name));
    out.set_description(std::string(family.description));
    out.set_flow_network(family.flow_network);
    for (const FamilyParameter& parameter : family.parameters) {
      v1::GraphFamily::Parameter& described = *out.add_parameters();
      described.set_name(std::string(parameter.name));
      described.set_description(std::string(parameter.description));
      described.set_default_value(parameter.usual);
      described.set_minimum(parameter.least);
      described.set_maximum(parameter.most);
      described.set_whole(parameter.whole);
    }
  }
  return absl::OkStatus();
}

absl::Status GenerateGraph(Call& call, const v1::GenerateGraphRequest& request,
                           v1::Graph& response) {
  Registry& registry = call.backend().registry;
  CUTD_RETURN_IF_ERROR(registry.CheckNewName(request.name(), request.keep_existing()));
  CUTD_ASSIGN_OR_RETURN(const Family* family, FindFamily(request.family()));
  call.job().SetGraph(request.name());
  const FamilySettings settings(request.settings().begin(), request.settings().end());
  CUTD_ASSIGN_OR_RETURN(Graph graph, call.RunQuick([&](const Context& context) {
    return Generate(*family, settings, request.seed(), context);
  }));
  LoadedGraph loaded{.graph = std::move(graph), .format = "generated"};
  if (family->flow_network) {
    loaded.sources = {0};
    loaded.sinks = {loaded.graph.vertex_count() - 1};
  }
  CUTD_ASSIGN_OR_RETURN(
      const GraphHandle published,
      registry.Publish(request.name(), std::move(loaded), request.keep_existing(), call.context()));
  DescribeGraph(*published, response);
  Log(LogLevel::kInfo, "graph_generated",
      {{"graph", response.name()},
       {"vertices", response.vertex_count()},
       {"edges", response.edge_count()},
       {"client", call.job().caller().description}});
  return absl::OkStatus();
}

}  // namespace

void AddGeneratorRoutes(Routes& routes) {
  routes.BeginService("cutd.v1.GeneratorService");
  routes.Add("ListFamilies", ListFamilies);
  routes.Add("GenerateGraph", GenerateGraph, Access::kWrite);
}

}  // namespace cutd::server
