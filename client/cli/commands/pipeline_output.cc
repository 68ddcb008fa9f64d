#include "client/cli/commands/pipeline_output.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "client/cli/output/csv.h"
#include "client/cli/output/text.h"

namespace cutd::cli {
namespace {

constexpr std::array<std::string_view, 4> kFates = {"extant", "reduced", "split", "degraded"};
constexpr std::array<std::string_view, 4> kOutcomes = {"kept", "cut", "too small", "tree"};

std::string_view NameOf(client::Fate fate) { return kFates.at(static_cast<size_t>(fate)); }
std::string_view NameOf(client::Outcome outcome) {
  return kOutcomes.at(static_cast<size_t>(outcome));
}

std::optional<Decimal> CutOf(const client::ModifierStep& step) {
  return step.outcome == client::Outcome::kCut ? std::optional(step.cut) : std::nullopt;
}

std::optional<double> CutOverThreshold(const client::ClusterStatistics& cluster) {
  if (cluster.threshold == 0) return std::nullopt;
  return ToDouble(cluster.cut) / cluster.threshold;
}

double ShareOf(uint64_t vertices, const client::Graph& graph) {
  return static_cast<double>(vertices) / static_cast<double>(graph.info().vertex_count);
}

std::vector<std::string> SizeRow(const char* title, std::vector<uint64_t> sizes,
                                 const client::Graph& graph) {
  std::ranges::sort(sizes);
  const uint64_t covered = std::accumulate(sizes.begin(), sizes.end(), uint64_t{0});
  const auto size_at = [&](size_t i) { return sizes.empty() ? "-" : Grouped(sizes[i]); };
  return {title,
          Grouped(sizes.size()),
          Grouped(covered),
          fmt::format("{:.1f}%", 100 * ShareOf(covered, graph)),
          size_at(0),
          size_at(sizes.size() / 2),
          size_at(sizes.size() - 1)};
}

// First clusters below the least size never had a chance, and are only counted.
void PrintBeforeAndAfter(Output& out, const client::Graph& graph,
                         const client::ModifiedClustering& found, uint64_t min_size) {
  std::vector<uint64_t> before;
  std::array<uint64_t, kFates.size()> fates = {};
  for (size_t i = 0; i < found.fates.size(); ++i) {
    if (found.steps[i].size < min_size) continue;
    before.push_back(found.steps[i].size);
    ++fates.at(static_cast<size_t>(found.fates[i]));
  }
  std::vector<uint64_t> after;
  for (const auto& cluster : found.result.clusters) after.push_back(cluster.size());
  out.Print("\nClusters of {} or more vertices:\n", min_size);
  PrintTable(out,
             {{"", "clusters", "vertices", "coverage", "smallest", "median", "largest"},
              SizeRow("before", before, graph),
              SizeRow("after", after, graph)},
             "<>>>>>>");
  out.Print("Fates: {} extant, {} reduced, {} split, {} degraded", Grouped(fates[0]),
            Grouped(fates[1]), Grouped(fates[2]), Grouped(fates[3]));
  const size_t small = found.fates.size() - before.size();
  out.Write(small == 0 ? ".\n" : fmt::format("; {} too small from the start.\n", Grouped(small)));
}

void PrintStatistics(Output& out, const client::Graph& graph, std::span<const std::string> ids,
                     const client::ClusteringStatistics& measured) {
  const std::vector<client::ClusterStatistics>& all = measured.clusters;
  out.Print(
      "{}, of which {} well connected. Coverage {:.1f}%, modularity {:.4f}, CPM score {:.6g}.\n",
      Counted(all.size(), "cluster"),
      Grouped(std::ranges::count(all, true, &client::CheckedCluster::well_connected)),
      100 * ShareOf(measured.covered_vertex_count, graph), measured.modularity, measured.cpm);
  TableRows rows = {{"cluster", "size", "edges", "cut", "conductance", "well connected"}};
  for (const size_t i : LargestFew(all.size(), [&](size_t c) { return all[c].size; })) {
    rows.push_back({Shown(ids[i]), Grouped(all[i].size), Grouped(all[i].edge_count),
                    ToString(all[i].cut), fmt::format("{:.4f}", all[i].conductance),
                    all[i].well_connected ? "yes" : "no"});
  }
  PrintTable(out, rows, "<>>>>");
  PrintLeftOut(out, rows.size() - 1, all.size());
  PrintStats(out, measured.stats);
}

// Calls column(name, value) for each, so that the JSON and the CSV agree.
void ForEachStatistic(std::string_view id, const client::ClusterStatistics& cluster, auto column) {
  column("cluster_id", id);
  column("size", cluster.size);
  column("edges", cluster.edge_count);
  column("inner_capacity", cluster.inner_capacity);
  column("boundary_capacity", cluster.boundary_capacity);
  column("cut", cluster.cut);
  column("cut_over_threshold", CutOverThreshold(cluster));
  column("well_connected", cluster.well_connected);
  column("conductance", cluster.conductance);
  column("modularity", cluster.modularity);
  column("cpm", cluster.cpm);
}

void WriteStatistics(Output& out, std::span<const std::string> ids,
                     const client::ClusteringStatistics& measured) {
  ForEachStatistic("", {}, [&](std::string_view name, const auto&) { out.Print("{},", name); });
  out.buffer().back() = '\n';
  for (size_t i = 0; i < ids.size(); ++i) {
    const char* separator = "";
    ForEachStatistic(ids[i], measured.clusters[i], [&](std::string_view, const auto& value) {
      out.Write(std::exchange(separator, ","));
      WriteCell(out, value);
    });
    out.Write("\n");
  }
}

}  // namespace

absl::Status PresentModified(Session& session, const client::Graph& graph,
                             std::span<const std::string> ids,
                             const client::ModifiedClustering& found, int64_t min_size) {
  const auto summary = [&](Output& out) {
    PrintBeforeAndAfter(out, graph, found, std::max<int64_t>(min_size, 2));
  };
  const auto members = [&](Json& json) {
    json.Key("origins");
    json.List([&] {
      for (const uint32_t origin : found.origins) json.Value(ids[origin]);
    });
    json.Key("fates");
    json.Object([&] {
      for (size_t i = 0; i < ids.size(); ++i) json.Field(ids[i], NameOf(found.fates[i]));
    });
    json.Objects("splits", found.steps, [&](const client::ModifierStep& step) {
      json.Field("parent", step.parent);
      json.Field("size", step.size);
      json.Field("pruned", step.pruned);
      json.Field("cut", CutOf(step));
      json.Field("outcome", NameOf(step.outcome));
    });
    json.Field("split_rows", found.last_steps);
  };
  return PresentClusters(session, graph, found.result, {summary, members});
}

void WriteSplits(Output& out, std::span<const std::string> ids,
                 const client::ModifiedClustering& found) {
  std::vector<std::optional<size_t>> clusters(found.steps.size());
  for (size_t i = 0; i < found.last_steps.size(); ++i) clusters[found.last_steps[i]] = i;
  std::vector<size_t> origins;
  WriteRow(out, "row", "parent", "origin", "fate", "size", "pruned", "cut", "outcome",
           "cluster_id");
  for (size_t row = 0; row < found.steps.size(); ++row) {
    const client::ModifierStep& step = found.steps[row];
    const size_t origin = step.parent ? origins[*step.parent] : row;
    origins.push_back(origin);
    WriteRow(out, row, step.parent, ids[origin], NameOf(found.fates[origin]), step.size,
             step.pruned, CutOf(step), NameOf(step.outcome), clusters[row]);
  }
}

absl::Status PresentStatistics(Session& session, const client::Graph& graph,
                               std::span<const std::string> ids,
                               const client::ClusteringStatistics& measured) {
  const auto members = [&](Json& json) {
    size_t row = 0;
    json.Objects("report", measured.clusters, [&](const client::ClusterStatistics& cluster) {
      ForEachStatistic(ids[row++], cluster,
                       [&](std::string_view name, const auto& value) { json.Field(name, value); });
    });
    json.Field("coverage", ShareOf(measured.covered_vertex_count, graph));
    json.Field("modularity", measured.modularity);
    json.Field("cpm", measured.cpm);
    json.Fields(measured.stats);
  };
  return session.Present({[&](Output& out) { PrintStatistics(out, graph, ids, measured); }, members,
                          [&](Output& out) { WriteStatistics(out, ids, measured); }});
}

absl::Status PresentLayers(Session& session, const client::Graph& graph,
                           const client::DenseLayers& found) {
  if (found.tolerance > 0) {
    session.Notice(
        fmt::format("The capacities have so many digits that a density could be off by {:.1e}.",
                    found.tolerance));
  }
  const client::Clusters& layers = found.layers.clusters;
  std::vector<double> densities(layers.size());
  for (size_t i = 0; i < layers.size(); ++i) {
    densities[i] = ToDouble(found.capacities[i]) / static_cast<double>(layers[i].size());
  }
  const auto summary = [&](Output& out) {
    if (layers.empty()) return;
    out.Print("Greatest density: {:.6g} (capacity {} on {})", densities[0],
              ToString(found.capacities[0]), Counted(layers[0].size(), "vertex", "vertices"));
    out.Write(layers.size() == 1
                  ? ".\n"
                  : fmt::format("; the last layer adds {:.6g} a vertex.\n", densities.back()));
  };
  const auto members = [&](Json& json) {
    json.Field("densities", densities);
    json.Field("capacities", found.capacities);
    json.Field("tolerance", found.tolerance);
  };
  return PresentClusters(session, graph, found.layers, {summary, members});
}

}  // namespace cutd::cli
