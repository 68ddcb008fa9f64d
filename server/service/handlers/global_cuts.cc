#include "server/service/handlers/global_cuts.h"

#include "core/cluster/statistics.h"
#include "core/cluster/well_connected.h"
#include "core/cut/global/global_cut.h"
#include "server/service/wire/vertex_sets.h"

namespace cutd::server {
namespace {

Resolutions ToResolutions(const v1::ClusterStatisticsOptions& wire) {
  Resolutions resolutions;
  if (wire.has_cpm_resolution()) resolutions.cpm = wire.cpm_resolution();
  if (wire.has_modularity_resolution()) resolutions.modularity = wire.modularity_resolution();
  return resolutions;
}

absl::Status WriteStatistics(Call& call, std::span<const ClusterStatistics> rows,
                             std::span<const Vertex> sizes, const Threshold& threshold,
                             Stream<v1::CheckClustersResponse>& out) {
  const auto add = [&](const ClusterStatistics& row, v1::CheckClustersResponse& response) {
    v1::ClusterCheckChunk& chunk = *response.mutable_chunk();
    chunk.add_edge_counts(static_cast<int64_t>(row.edges));
    chunk.add_thresholds(threshold.At(sizes[&row - rows.data()]));
    chunk.add_conductances(row.conductance);
    chunk.add_modularities(row.modularity);
    chunk.add_cpm_scores(row.cpm);
  };
  CUTD_RETURN_IF_ERROR(out.WriteRows(rows, add));
  const int exponent = call.graph().exponent();
  CUTD_RETURN_IF_ERROR(out.WriteAmountsOf(rows, &ClusterStatistics::inner, exponent, [](auto& r) {
    return r.mutable_chunk()->mutable_inner_capacities();
  }));
  return out.WriteAmountsOf(rows, &ClusterStatistics::boundary, exponent, [](auto& r) {
    return r.mutable_chunk()->mutable_boundary_capacities();
  });
}

}  // namespace

absl::Status ComputeGlobalCut(Call& call, const v1::ComputeGlobalCutRequest& request,
                              Stream<v1::ComputeGlobalCutResponse>& out) {
  constexpr size_t kMostQuickVertices = 2000;
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  const Graph& graph = call.graph();
  CUTD_ASSIGN_OR_RETURN(const auto within, call.Vertices(request.within(), "set member"));
  const GlobalCutQuery query{request.balanced(), request.include_cut_edges(), request.verify()};
  const size_t size = request.has_within() ? within.size() : graph.vertex_count();
  const Demand demand{.threads = query.verify ? 0 : 1, .quick = size <= kMostQuickVertices};
  CUTD_ASSIGN_OR_RETURN(const GlobalCut cut, call.Run(demand, [&](const Context& context) {
    return request.has_within() ? GlobalMinCutWithin(graph, within, query, context)
                                : GlobalMinCut(graph, query, context);
  }));

  v1::ComputeGlobalCutResponse response;
  v1::GlobalCutSummary& summary = *response.mutable_summary();
  call.Report(kGlobalCutAlgorithm, cut.counters, *summary.mutable_stats());
  WriteAmount(graph.ToDecimal(cut.value), *summary.mutable_value());
  summary.set_source_side_size(cut.source_side.size());
  summary.set_other_side_size(cut.other_side_size);
  summary.set_cut_edge_count(cut.cut_edges.size());
  summary.set_verified(query.verify);
  CUTD_RETURN_IF_ERROR(out.Write(response));
  if (request.include_source_side()) {
    CUTD_RETURN_IF_ERROR(out.WriteVertices(
        cut.source_side, [](auto& r) { return r.mutable_chunk()->mutable_source_side(); }));
  }
  return out.WriteEdges(cut.cut_edges, graph.exponent(),
                        [](auto& r) { return r.mutable_chunk()->mutable_cut_edges(); });
}

absl::Status BatchComputeGlobalCuts(Call& call, const v1::BatchComputeGlobalCutsRequest& request,
                                    Stream<v1::BatchComputeGlobalCutsResponse>& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  CUTD_ASSIGN_OR_RETURN(const VertexSets sets, ReadVertexSets(call, request.sets(), "set member"));
  CUTD_ASSIGN_OR_RETURN(const GlobalCuts cuts, call.Run([&](const Context& context) {
    return GlobalMinCuts(call.graph(), sets, request.balanced(), context);
  }));

  v1::BatchComputeGlobalCutsResponse response;
  call.Report(kGlobalCutAlgorithm, cuts.counters, *response.mutable_summary()->mutable_stats());
  response.mutable_summary()->set_set_count(sets.size());
  CUTD_RETURN_IF_ERROR(out.Write(response));
  CUTD_RETURN_IF_ERROR(out.WriteAmounts(cuts.values, call.graph().exponent(), [](auto& r) {
    return r.mutable_chunk()->mutable_values();
  }));
  if (!request.include_source_sides()) return absl::OkStatus();
  return WriteVertexSets(call, cuts.source_sides, out,
                         [](auto& r) { return r.mutable_chunk()->mutable_source_sides(); });
}

absl::Status CheckClusters(Call& call, const v1::CheckClustersRequest& request,
                           Stream<v1::CheckClustersResponse>& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  CUTD_ASSIGN_OR_RETURN(const Threshold threshold, Threshold::Parse(request.threshold()));
  std::optional<VertexSets> given;
  if (request.has_clusters()) {
    CUTD_ASSIGN_OR_RETURN(given, ReadVertexSets(call, request.clusters(), "cluster member"));
  }
  CUTD_ASSIGN_OR_RETURN(const ClusterReport report, call.Run([&](const Context& context) {
    return ReportOnClusters(call.graph(), std::move(given), threshold, context);
  }));
  ClusteringStatistics statistics;
  if (request.has_statistics()) {
    CUTD_ASSIGN_OR_RETURN(statistics, call.Run({.threads = 1}, [&](const Context& context) {
      return MeasureClusters(call.graph(), report.checked.clusters,
                             ToResolutions(request.statistics()), context);
    }));
  }

  v1::CheckClustersResponse response;
  v1::ClusterCheckSummary& summary = *response.mutable_summary();
  call.Report(kGlobalCutAlgorithm, report.cuts.counters, *summary.mutable_stats());
  summary.set_cluster_count(report.well_connected.size());
  summary.set_well_connected_count(std::ranges::count(report.well_connected, 1));
  summary.set_covered_vertex_count(statistics.covered);
  summary.set_modularity(statistics.modularity);
  summary.set_cpm(statistics.cpm);
  CUTD_RETURN_IF_ERROR(out.Write(response));
  CUTD_RETURN_IF_ERROR(out.WriteNumbers(
      std::span(report.cuts.sizes), [](auto& r) { return r.mutable_chunk()->mutable_sizes(); }));
  CUTD_RETURN_IF_ERROR(out.WriteAmounts(report.cuts.values, call.graph().exponent(),
                                        [](auto& r) { return r.mutable_chunk()->mutable_cuts(); }));
  CUTD_RETURN_IF_ERROR(out.WriteNumbers(std::span(report.well_connected), [](auto& r) {
    return r.mutable_chunk()->mutable_well_connected();
  }));
  CUTD_RETURN_IF_ERROR(
      WriteStatistics(call, statistics.clusters, report.cuts.sizes, threshold, out));
  if (!request.include_clusters()) return absl::OkStatus();
  return WriteVertexSets(call, report.checked.clusters, out,
                         [](auto& r) { return r.mutable_chunk()->mutable_clusters(); });
}

}  // namespace cutd::server
