#include "client/cli/commands/cluster_output.h"

#include <algorithm>
#include <numeric>
#include <unordered_set>

#include "client/cli/output/csv.h"
#include "client/cli/output/text.h"

namespace cutd::cli {
namespace {

constexpr size_t kMostClustersShown = 10;

struct ClusterSizes {
  explicit ClusterSizes(const client::Clusters& clusters) {
    std::unordered_set<std::string_view> members;  // Clusters may overlap.
    for (const std::vector<std::string>& cluster : clusters) {
      members.insert(cluster.begin(), cluster.end());
      singles += cluster.size() == 1;
      largest = std::max(largest, cluster.size());
    }
    vertices = members.size();
  }

  size_t vertices = 0;
  size_t singles = 0;
  size_t largest = 0;
};

void PrintClusters(Output& out, const client::Clusters& clusters, uint64_t vertex_count) {
  const ClusterSizes sizes(clusters);
  out.Print("{} with {} of {}", Counted(clusters.size(), "cluster"), Grouped(sizes.vertices),
            Counted(vertex_count, "vertex", "vertices"));
  if (sizes.singles > 0) out.Print(", {} of them alone", Grouped(sizes.singles));
  out.Write(clusters.empty() ? ".\n" : ":\n");
  if (clusters.empty()) return;
  TableRows rows = {{"cluster", "size", "vertices"}};
  for (const size_t i : LargestFew(clusters.size(), [&](size_t c) { return clusters[c].size(); })) {
    rows.push_back({std::to_string(i), Grouped(clusters[i].size()), ShownList(clusters[i])});
  }
  PrintTable(out, rows, ">>");
  PrintLeftOut(out, rows.size() - 1, clusters.size());
}

void WriteMemberRows(Output& out, const client::Clusters& clusters, const auto&... more_cells) {
  for (size_t id = 0; id < clusters.size(); ++id) {
    for (const std::string& vertex : clusters[id]) WriteRow(out, vertex, id, more_cells...);
  }
}

void PrintReport(Output& out, std::span<const std::string> ids,
                 const client::ClusterReport& report) {
  const std::vector<client::CheckedCluster>& all = report.clusters;
  out.Print("Well connected: {} of {}.\n",
            Grouped(std::ranges::count(all, true, &client::CheckedCluster::well_connected)),
            Counted(all.size(), "cluster"));
  TableRows rows = {{"cluster", "size", "cut", "well connected"}};
  for (const size_t i : LargestFew(all.size(), [&](size_t c) { return all[c].size; })) {
    rows.push_back({Shown(ids[i]), Grouped(all[i].size), ToString(all[i].cut),
                    all[i].well_connected ? "yes" : "no"});
  }
  PrintTable(out, rows, "<>>");
  PrintLeftOut(out, rows.size() - 1, all.size());
  PrintStats(out, report.stats);
}

void WriteTabbedRows(Output& out, const client::Clusters& clusters) {
  for (size_t id = 0; id < clusters.size(); ++id) {
    for (const std::string& vertex : clusters[id]) {
      WriteCell(out, vertex);
      out.Print("\t{}\n", id);
    }
  }
}

}  // namespace

std::vector<size_t> LargestFew(size_t count, const std::function<size_t(size_t)>& size_of) {
  std::vector<size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), size_of);
  order.resize(std::min(count, kMostClustersShown));
  return order;
}

absl::Status PresentClusters(Session& session, const client::Graph& graph,
                             const client::Clustering& found, const Presentation& details) {
  const auto summary = [&](Output& out) {
    PrintClusters(out, found.clusters, graph.info().vertex_count);
    if (details.summary) details.summary(out);
    PrintStats(out, found.stats);
  };
  const auto members = [&](Json& json) {
    json.Field("clusters", found.clusters);
    if (details.json) details.json(json);
    json.Fields(found.stats);
  };
  const bool tabs = session.FileEnding() == "tsv";
  const auto file = [&](Output& out) {
    if (tabs) return WriteTabbedRows(out, found.clusters);
    WriteRow(out, "node_id", "cluster_id");
    WriteMemberRows(out, found.clusters);
  };
  return session.Present({summary, members, file, tabs ? "tsv" : "csv"});
}

absl::Status PresentImprovedSet(Session& session, const client::Graph& graph,
                                const client::ImprovedSet& found, std::string_view origin) {
  if (found.tolerance > 0) {
    session.Notice(
        fmt::format("The capacities have so many digits that a set could be better by {:.1e}.",
                    found.tolerance));
  }
  const auto summary = [&](Output& out) {
    out.Print("Conductance: {:.4g} (cut {}, volume {}); {} had {:.4g}.\n", found.after.conductance,
              ToString(found.after.cut), ToString(found.after.volume), origin,
              found.before.conductance);
  };
  const auto members = [&](Json& json) {
    json.Field("conductance", found.after.conductance);
    json.Field("cut", found.after.cut);
    json.Field("volume", found.after.volume);
    json.Field("initial_conductance", found.before.conductance);
    json.Field("tolerance", found.tolerance);
  };
  return PresentClusters(session, graph, found.subset, {summary, members});
}

absl::Status PresentLevels(Session& session, std::span<const Decimal> alphas,
                           const client::CutClusterings& found) {
  const auto summary = [&](Output& out) {
    TableRows rows = {{"alpha", "clusters", "alone", "largest"}};
    for (size_t i = 0; i < alphas.size(); ++i) {
      const ClusterSizes sizes(found.levels[i]);
      rows.push_back({ToString(alphas[i]), Grouped(found.levels[i].size()), Grouped(sizes.singles),
                      Grouped(sizes.largest)});
    }
    out.Print("Cut clusterings at {}:\n", Counted(alphas.size(), "alpha"));
    PrintTable(out, rows, ">>>>");
    PrintStats(out, found.stats);
  };
  const auto members = [&](Json& json) {
    json.Field("clusters", found.levels[0]);
    size_t level = 0;
    json.Objects("levels", alphas, [&](Decimal alpha) {
      json.Field("alpha", alpha);
      json.Field("clusters", found.levels[level++]);
    });
    json.Fields(found.stats);
  };
  const auto file = [&](Output& out) {
    WriteRow(out, "node_id", "cluster_id", "alpha");
    for (size_t i = 0; i < alphas.size(); ++i) WriteMemberRows(out, found.levels[i], alphas[i]);
  };
  return session.Present({summary, members, file});
}

absl::Status PresentReport(Session& session, std::span<const std::string> ids,
                           const client::ClusterReport& report) {
  const auto members = [&](Json& json) {
    json.Key("clusters");
    json.List([&] {
      for (const client::CheckedCluster& cluster : report.clusters) json.Value(cluster.vertices);
    });
    size_t row = 0;
    json.Objects("report", report.clusters, [&](const client::CheckedCluster& cluster) {
      json.Field("cluster_id", ids[row++]);
      json.Field("size", cluster.size);
      json.Field("cut", cluster.cut);
      json.Field("well_connected", cluster.well_connected);
    });
    json.Fields(report.stats);
  };
  const auto file = [&](Output& out) {
    WriteRow(out, "cluster_id", "size", "cut", "well_connected");
    for (size_t i = 0; i < ids.size(); ++i) {
      const client::CheckedCluster& cluster = report.clusters[i];
      WriteRow(out, ids[i], cluster.size, cluster.cut, cluster.well_connected ? "true" : "false");
    }
  };
  return session.Present({[&](Output& out) { PrintReport(out, ids, report); }, members, file});
}

}  // namespace cutd::cli
