#include "server/service/handlers/pipeline.h"

#include "core/cluster/densest.h"
#include "core/cluster/local_community.h"
#include "core/cluster/modifier.h"
#include "server/service/wire/vertex_sets.h"

namespace cutd::server {
namespace {

absl::StatusOr<LeidenOptions> ToLeidenOptions(const v1::LeidenOptions& wire) {
  if (!v1::LeidenOptions::Objective_IsValid(wire.objective())) {
    return InvalidArgument("objective has an unknown value");
  }
  LeidenOptions options{.seed = wire.seed()};
  if (wire.objective() == v1::LeidenOptions::MODULARITY) options.objective = Objective::kModularity;
  if (wire.has_resolution()) options.resolution = wire.resolution();
  if (wire.iterations() != 0) options.iterations = wire.iterations();
  return options;
}

absl::StatusOr<ModifierRules> ToModifierRules(const v1::ModifyClustersRequest& request) {
  if (request.min_size() < 0) return InvalidArgument("min_size {} is negative", request.min_size());
  ModifierRules rules{.prune = !request.skip_pruning(),
                      .keep_trees = request.keep_trees(),
                      .recluster = !request.stop_at_sides()};
  CUTD_ASSIGN_OR_RETURN(rules.leiden, ToLeidenOptions(request.leiden()));
  CUTD_ASSIGN_OR_RETURN(rules.threshold, Threshold::Parse(request.threshold()));
  if (request.has_min_size()) rules.min_size = request.min_size();
  return rules;
}

// The wire's enums are those of core, after a 0.
absl::Status WriteHistory(Call& call, const ModifiedClustering& found,
                          Stream<v1::ModifyClustersResponse>& out) {
  const auto add_fate = [](Fate fate, v1::ModifyClustersResponse& response) {
    response.mutable_chunk()->mutable_fates()->Add(static_cast<int>(fate) + 1);
  };
  CUTD_RETURN_IF_ERROR(out.WriteRows<Fate>(found.fates, add_fate));
  const auto add_step = [](const ModifierStep& step, v1::ModifyClustersResponse& response) {
    v1::ModifierSteps& steps = *response.mutable_chunk()->mutable_steps();
    steps.add_parents(static_cast<int32_t>(step.parent));
    steps.add_sizes(step.size);
    steps.add_pruned(step.pruned);
    steps.mutable_outcomes()->Add(static_cast<int>(step.outcome) + 1);
  };
  CUTD_RETURN_IF_ERROR(out.WriteRows<ModifierStep>(found.steps, add_step));
  return out.WriteAmountsOf<ModifierStep>(
      found.steps, &ModifierStep::cut, call.graph().exponent(),
      [](auto& r) { return r.mutable_chunk()->mutable_steps()->mutable_cuts(); });
}

}  // namespace

absl::Status FindLeidenClusters(Call& call, const v1::FindLeidenClustersRequest& request,
                                ClusteringStream& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  CUTD_ASSIGN_OR_RETURN(const LeidenOptions options, ToLeidenOptions(request.leiden()));
  CUTD_ASSIGN_OR_RETURN(const auto set, call.Vertices(request.within(), "set member"));
  CUTD_ASSIGN_OR_RETURN(const LeidenClustering found, call.Run([&](const Context& context) {
    return request.has_within() ? LeidenWithin(call.graph(), set, options, context)
                                : Leiden(call.graph(), options, context);
  }));
  v1::ClusteringSummary summary;
  summary.set_quality(found.quality);
  return WriteClusterings(call, "leiden", found.partition.counters, {&found.partition, 1},
                          std::move(summary), out);
}

absl::Status RunModifier(Call& call, const v1::ModifyClustersRequest& request,
                         Stream<v1::ModifyClustersResponse>& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  CUTD_ASSIGN_OR_RETURN(const ModifierRules rules, ToModifierRules(request));
  std::optional<VertexSets> given;
  if (request.has_clusters()) {
    CUTD_ASSIGN_OR_RETURN(given, ReadVertexSets(call, request.clusters(), "cluster member"));
  }
  CUTD_ASSIGN_OR_RETURN(const ModifiedClustering found, call.Run([&](const Context& context) {
    return ModifyClusters(call.graph(), given, rules, context);
  }));
  const VertexSets& clusters = found.result.clusters;
  v1::ModifyClustersResponse response;
  v1::ClusteringSummary& summary = *response.mutable_summary();
  call.Report("connectivity-modifier", found.result.counters, *summary.mutable_stats());
  summary.set_cluster_count(static_cast<int64_t>(clusters.size()));
  summary.set_vertex_count(static_cast<int64_t>(clusters.vertices.size()));
  CUTD_RETURN_IF_ERROR(out.Write(response));
  CUTD_RETURN_IF_ERROR(WriteVertexSets(
      call, clusters, out, [](auto& r) { return r.mutable_chunk()->mutable_clusters(); }));
  CUTD_RETURN_IF_ERROR(out.WriteNumbers<Vertex>(
      found.origins, [](auto& r) { return r.mutable_chunk()->mutable_origins(); }));
  CUTD_RETURN_IF_ERROR(out.WriteNumbers<Vertex>(
      found.last_steps, [](auto& r) { return r.mutable_chunk()->mutable_last_steps(); }));
  CUTD_RETURN_IF_ERROR(WriteHistory(call, found, out));
  if (!request.include_first_clusters()) return absl::OkStatus();
  return WriteVertexSets(call, found.first.clusters, out,
                         [](auto& r) { return r.mutable_chunk()->mutable_first_clusters(); });
}

absl::Status FindDensestSubgraph(Call& call, const v1::FindDensestSubgraphRequest& request,
                                 ClusteringStream& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  const Demand demand{.threads = request.all_layers() ? 0 : 1};
  CUTD_ASSIGN_OR_RETURN(const DenseLayers found, call.Run(demand, [&](const Context& context) {
    return DensestSubgraphs(call.graph(), request.all_layers(), context);
  }));
  v1::ClusteringSummary summary;
  summary.set_tolerance(found.tolerance);
  CUTD_RETURN_IF_ERROR(WriteClusterings(call, "parametric-flow", found.layers.counters,
                                        {&found.layers, 1}, std::move(summary), out));
  return out.WriteAmounts(found.capacities, call.graph().exponent(),
                          [](auto& r) { return r.mutable_layer_capacities(); });
}

absl::Status FindLocalCommunity(Call& call, const v1::FindLocalCommunityRequest& request,
                                ClusteringStream& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  CUTD_ASSIGN_OR_RETURN(const auto seeds, call.Vertices(request.seeds(), "seed"));
  CUTD_ASSIGN_OR_RETURN(const LocalCommunity found,
                        call.Run({.threads = 1, .quick = true}, [&](const Context& context) {
                          return CommunityAround(call.graph(), seeds, kLongestSweep, context);
                        }));
  return WriteImprovedSet(call, "local-improve", found.improved, out);
}

}  // namespace cutd::server
