#include "client/cli/commands/global_cut.h"

#include "client/cli/output/csv.h"
#include "client/cli/output/text.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

void PrintGlobalCut(Output& out, const client::GlobalCut& cut, bool directed) {
  out.Print("Global minimum cut: {}\n", ToString(cut.value));
  out.Print("The {} side has {} of {}: {}\n", directed ? "source" : "smaller",
            Grouped(cut.source_side.size()),
            Counted(cut.source_side.size() + cut.other_side_size, "vertex", "vertices"),
            ShownList(cut.source_side));
  if (!cut.cut_edges.empty()) {
    out.Print("It cuts {}:\n", Counted(cut.cut_edges.size(), "edge"));
    PrintEdges(out, cut.cut_edges, directed);
  }
  PrintStats(out, cut.stats);
  if (cut.verified) out.Write("Verified: no two vertices are parted by less.\n");
}

void PrintCutsOfSets(Output& out, const ClusterFile& sets, const client::GlobalCuts& cuts) {
  constexpr size_t kMostSets = 20;
  const size_t shown = std::min(kMostSets, cuts.values.size());
  TableRows rows = {{"set", "size", "cut", "side"}};
  for (size_t i = 0; i < shown; ++i) {
    rows.push_back({Shown(sets.ids[i]), Grouped(sets.clusters[i].size()), ToString(cuts.values[i]),
                    ShownList(cuts.source_sides[i], 5)});
  }
  out.Print("Global minimum cuts of {}:\n", Counted(cuts.values.size(), "set"));
  PrintTable(out, rows, "<>>");
  PrintLeftOut(out, shown, cuts.values.size());
  PrintStats(out, cuts.stats);
}

}  // namespace

void GlobalCut::Declare(Command& command) {
  const std::string heading = "Global cut (without -s and -t)";
  command.Flag("--global", global_, "Ignore the terminals that the file names").Under(heading);
  command.Flag("--balanced", balanced_, "Of all minimum cuts, the one with the most even sides")
      .Under(heading);
  const Argument within =
      command.Option("--within", within_, "Cut the subgraph of these vertices, one a line")
          .Value("FILE")
          .Under(heading);
  sets_.Declare(command, "--sets", "Cut the subgraph of each set in these node,set rows")
      .Excludes(within)
      .Under(heading);
}

absl::Status GlobalCut::Run(Session& session, const client::Graph& graph, bool verify) const {
  if (sets_.given()) {
    return verify ? UsageError("--verify checks one cut: use --within instead of --sets")
                  : RunOnSets(session, graph);
  }
  client::GlobalCutOptions options{.balanced = balanced_, .verify = verify};
  if (!within_.empty()) {
    CUTD_ASSIGN_OR_RETURN(options.within, session.ReadVertices(graph, within_));
  }
  CUTD_ASSIGN_OR_RETURN(const client::GlobalCut cut, GlobalMinCut(graph, options, session.call()));
  const auto members = [&](Json& json) {
    json.Field("value", cut.value);
    json.Field("source_side", cut.source_side);
    json.Field("cut_edges", cut.cut_edges);
    json.Field("verified", cut.verified);
    json.Fields(cut.stats);
  };
  const auto file = [&](Output& out) {
    WriteRow(out, "part", "source", "target", "capacity");
    for (const auto& e : cut.cut_edges) WriteRow(out, "cut_edge", e.tail, e.head, e.amount);
    for (const auto& v : cut.source_side) WriteRow(out, "source_side", v, kEmptyCell, kEmptyCell);
  };
  return session.Present(
      {[&](Output& out) { PrintGlobalCut(out, cut, graph.info().directed); }, members, file});
}

absl::Status GlobalCut::RunOnSets(Session& session, const client::Graph& graph) const {
  CUTD_ASSIGN_OR_RETURN(const ClusterFile sets, sets_.Read(session, graph, Overlap::kAllowed));
  CUTD_ASSIGN_OR_RETURN(const client::GlobalCuts cuts,
                        GlobalMinCuts(graph, sets.clusters, balanced_, session.call()));
  const auto members = [&](Json& json) {
    json.Field("sets", sets.ids);
    json.Field("values", cuts.values);
    json.Field("source_sides", cuts.source_sides);
    json.Fields(cuts.stats);
  };
  const auto file = [&](Output& out) {
    WriteRow(out, "cluster_id", "size", "cut", "source_side_size");
    for (size_t i = 0; i < cuts.values.size(); ++i) {
      WriteRow(out, sets.ids[i], sets.clusters[i].size(), cuts.values[i],
               cuts.source_sides[i].size());
    }
  };
  return session.Present({[&](Output& out) { PrintCutsOfSets(out, sets, cuts); }, members, file});
}

}  // namespace cutd::cli
