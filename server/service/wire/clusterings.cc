#include "server/service/wire/clusterings.h"

#include "server/service/wire/vertex_sets.h"

namespace cutd::server {
namespace {

void WriteConductance(const Graph& graph, const SetConductance& set, v1::SetConductance& out) {
  WriteAmount(graph.ToDecimal(set.cut), *out.mutable_cut());
  WriteAmount(graph.ToDecimal(set.volume), *out.mutable_volume());
  out.set_conductance(set.conductance);
}

}  // namespace

absl::Status WriteClusterings(Call& call, std::string_view algorithm, const Counters& counters,
                              std::span<const Clustering> levels, v1::ClusteringSummary summary,
                              ClusteringStream& out) {
  call.Report(algorithm, counters, *summary.mutable_stats());
  for (const Clustering& level : levels) {
    summary.set_cluster_count(summary.cluster_count() + level.clusters.size());
    summary.set_vertex_count(summary.vertex_count() + level.clusters.vertices.size());
  }
  v1::ClusteringResponse response;
  *response.mutable_summary() = std::move(summary);
  CUTD_RETURN_IF_ERROR(out.Write(response));
  for (const Clustering& level : levels) {
    CUTD_RETURN_IF_ERROR(
        WriteVertexSets(call, level.clusters, out, [](auto& r) { return r.mutable_clusters(); }));
  }
  return absl::OkStatus();
}

absl::Status WriteImprovedSet(Call& call, std::string_view algorithm, const ImprovedSet& found,
                              ClusteringStream& out) {
  v1::ClusteringSummary summary;
  WriteConductance(call.graph(), found.before, *summary.mutable_before());
  WriteConductance(call.graph(), found.after, *summary.mutable_after());
  summary.set_tolerance(found.tolerance);
  return WriteClusterings(call, algorithm, found.subset.counters, {&found.subset, 1},
                          std::move(summary), out);
}

}  // namespace cutd::server
