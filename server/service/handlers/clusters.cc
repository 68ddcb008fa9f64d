#include "core/cluster/conductance.h"
#include "core/cluster/cut_clustering.h"
#include "core/cluster/edge_connected.h"
#include "core/cluster/k_cut.h"
#include "core/cluster/well_connected.h"
#include "server/service/handlers/global_cuts.h"
#include "server/service/handlers/pipeline.h"
#include "server/service/routes.h"
#include "server/service/wire/clusterings.h"
#include "server/service/wire/vertex_sets.h"

namespace cutd::server {
namespace {

// The tree's work counts only for the call that had it built.
Counters TreeWorkOf(const SharedTree& tree) {
  return tree.reused ? Counters() : tree.handle->tree().counters;
}

absl::Status FindWellConnectedClusters(Call& call,
                                       const v1::FindWellConnectedClustersRequest& request,
                                       ClusteringStream& out) {
  if (request.min_size() < 0) return InvalidArgument("min_size {} is negative", request.min_size());
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  CUTD_ASSIGN_OR_RETURN(const Threshold threshold, Threshold::Parse(request.threshold()));
  const WellConnectedRules rules{threshold, request.prune(),
                                 static_cast<size_t>(request.min_size())};
  std::optional<VertexSets> given;
  if (request.has_clusters()) {
    CUTD_ASSIGN_OR_RETURN(given, ReadVertexSets(call, request.clusters(), "cluster member"));
  }
  CUTD_ASSIGN_OR_RETURN(const Clustering found, call.Run([&](const Context& context) {
    return WellConnectedClusters(call.graph(), given, rules, context);
  }));
  return WriteClusterings(call, "well-connected", found.counters, {&found, 1}, {}, out);
}

absl::Status FindEdgeConnectedComponents(Call& call, const v1::FindEdgeConnectedRequest& request,
                                         ClusteringStream& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  CUTD_ASSIGN_OR_RETURN(const Decimal k, ReadAmount(request.k(), "k"));
  CUTD_RETURN_IF_ERROR(CheckEdgeConnectivity(call.graph(), k));
  CUTD_ASSIGN_OR_RETURN(const SharedTree tree, call.Tree());
  CUTD_ASSIGN_OR_RETURN(
      const Clustering found, call.Run({.threads = 1}, [&](const Context& context) {
        return EdgeConnectedComponents(call.graph(), tree.handle->tree(), k, context);
      }));
  return WriteClusterings(call, "cut-tree", TreeWorkOf(tree), {&found, 1}, {}, out);
}

absl::Status FindEdgeConnectedSubgraphs(Call& call, const v1::FindEdgeConnectedRequest& request,
                                        ClusteringStream& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  CUTD_ASSIGN_OR_RETURN(const Decimal k, ReadAmount(request.k(), "k"));
  CUTD_ASSIGN_OR_RETURN(const Clustering found, call.Run([&](const Context& context) {
    return EdgeConnectedSubgraphs(call.graph(), k, context);
  }));
  return WriteClusterings(call, kGlobalCutAlgorithm, found.counters, {&found, 1}, {}, out);
}

absl::Status FindCutClusters(Call& call, const v1::FindCutClustersRequest& request,
                             ClusteringStream& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  CUTD_RETURN_IF_ERROR(CheckAlphaCount(request.alphas_size()));
  std::vector<Decimal> alphas;
  for (const v1::Amount& alpha : request.alphas()) {
    CUTD_ASSIGN_OR_RETURN(alphas.emplace_back(), ReadAmount(alpha, "alpha"));
  }
  const Demand demand{.threads = request.alphas_size()};
  CUTD_ASSIGN_OR_RETURN(const CutClusterings found, call.Run(demand, [&](const Context& context) {
    return CutClusters(call.graph(), alphas, context);
  }));
  v1::ClusteringSummary summary;
  for (size_t i = 0; i < alphas.size(); ++i) {
    v1::ClusteringLevel& level = *summary.add_levels();
    WriteAmount(alphas[i], *level.mutable_alpha());
    level.set_cluster_count(found.levels[i].clusters.size());
  }
  return WriteClusterings(call, "cut-clustering", found.counters, found.levels, std::move(summary),
                          out);
}

absl::Status FindKCut(Call& call, const v1::FindKCutRequest& request, ClusteringStream& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  CUTD_RETURN_IF_ERROR(CheckKCut(call.graph(), request.k()));
  CUTD_ASSIGN_OR_RETURN(const SharedTree tree, call.Tree());
  CUTD_ASSIGN_OR_RETURN(const KCut cut, call.Run({.threads = 1}, [&](const Context& context) {
    return ApproximateKCut(call.graph(), tree.handle->tree(), request.k(), context);
  }));
  v1::ClusteringSummary summary;
  WriteAmount(call.graph().ToDecimal(cut.value), *summary.mutable_cut_value());
  return WriteClusterings(call, "cut-tree", TreeWorkOf(tree), {&cut.parts, 1}, std::move(summary),
                          out);
}

absl::Status ImproveSetConductance(Call& call, const v1::ImproveConductanceRequest& request,
                                   ClusteringStream& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  CUTD_ASSIGN_OR_RETURN(const auto set, call.Vertices(request.set(), "set member"));
  CUTD_ASSIGN_OR_RETURN(const ImprovedSet found, call.Run([&](const Context& context) {
    return ImproveConductance(call.graph(), set, context);
  }));
  return WriteImprovedSet(call, "mqi", found, out);
}

}  // namespace

void AddClusterRoutes(Routes& routes) {
  routes.BeginService("cutd.v1.ClusterService");
  routes.Add("ComputeGlobalCut", ComputeGlobalCut);
  routes.Add("BatchComputeGlobalCuts", BatchComputeGlobalCuts);
  routes.Add("FindWellConnectedClusters", FindWellConnectedClusters);
  routes.Add("CheckClusters", CheckClusters);
  routes.Add("FindEdgeConnectedComponents", FindEdgeConnectedComponents);
  routes.Add("FindEdgeConnectedSubgraphs", FindEdgeConnectedSubgraphs);
  routes.Add("FindCutClusters", FindCutClusters);
  routes.Add("FindKCut", FindKCut);
  routes.Add("ImproveConductance", ImproveSetConductance);
  routes.Add("FindLeidenClusters", FindLeidenClusters);
  routes.Add("ModifyClusters", RunModifier);
  routes.Add("FindDensestSubgraph", FindDensestSubgraph);
  routes.Add("FindLocalCommunity", FindLocalCommunity);
}

}  // namespace cutd::server
