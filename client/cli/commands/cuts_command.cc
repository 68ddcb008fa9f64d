#include <algorithm>

#include "client/cli/commands/tree_arguments.h"
#include "client/cli/output/csv.h"
#include "client/cli/output/text.h"

namespace cutd::cli {
namespace {

double RatioOf(const client::TreeCut& cut) {
  return ToDouble(cut.tree_edge.amount) / cut.side_size;
}

void PrintCutOfPair(Output& out, const client::TreeCut& cut, const client::GraphInfo& graph) {
  out.Print("The source side has {} of {}{}{}\n", Grouped(cut.side_size),
            Counted(graph.vertex_count, "vertex", "vertices"), cut.side.empty() ? "." : ": ",
            ShownList(cut.side));
  if (cut.cut_edges.empty()) return;
  out.Print("It cuts {}:\n", Counted(cut.cut_edges.size(), "edge"));
  PrintEdges(out, cut.cut_edges, /*directed=*/false);
}

void WriteTreeCutRows(Output& out, const std::vector<client::TreeCut>& cuts) {
  WriteRow(out, "cut", "part", "source", "target", "capacity", "side_size");
  for (size_t i = 0; i < cuts.size(); ++i) {
    const uint64_t size = cuts[i].side_size;
    const auto& [inside, outside, value] = cuts[i].tree_edge;
    WriteRow(out, i, "tree_edge", inside, outside, value, size);
    for (const auto& [tail, head, amount] : cuts[i].cut_edges) {
      WriteRow(out, i, "cut_edge", tail, head, amount, size);
    }
    for (const std::string& v : cuts[i].side)
      WriteRow(out, i, "side", v, kEmptyCell, kEmptyCell, size);
  }
}

struct CutsCommand {
  GraphArgument graph;
  TreeArguments arguments;
  int64_t count = 10;
  std::vector<std::string> sources;
  std::vector<std::string> sinks;
  std::string by;
  int64_t min_side = 0;
  bool brief = false;

  void Declare(Command& command) {
    const Argument weakest =
        command.Option("-k,--weakest", count, "How many of the weakest cuts; by default 10")
            .Value("K")
            .AtLeast(1);
    const Argument ranking =
        command.Option("--by", by, "With ratio, bottlenecks: by value over the vertices cut off")
            .OneOf({"value", "ratio"});
    const Argument least =
        command.Option("--min-side", min_side, "Leave out the cuts that cut off fewer vertices")
            .Value("N")
            .AtLeast(0);
    command.Option("-s,--source", sources, "With -t: a minimum cut between these two instead")
        .Value("V")
        .Excludes(weakest)
        .Excludes(ranking)
        .Excludes(least);
    command.Option("-t,--sink", sinks, "The other of the two").Value("V");
    command.Flag("--brief", brief, "Leave out each cut's side and edges");
    command.OutputFile("Write the cuts as CSV");
    arguments.Declare(command);
    graph.Declare(command);
    command.Examples({"cuts roads.csv -k 20", "cuts roads.csv --by ratio --min-side 100",
                      "cuts roads -s Leeds -t York"});
  }

  absl::Status Run(Session& session) const {
    if (sources.size() != sinks.size() || sources.size() > 1) {
      return UsageError("give one -s and one -t, or neither");
    }
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    client::TreeCutOptions options{.sides = !brief, .cut_edges = !brief, .min_side_size = min_side};
    const auto ranked = by == "ratio" ? client::Bottlenecks : client::WeakestCuts;
    CUTD_ASSIGN_OR_RETURN(options.tree, arguments.Choice(session, opened));
    CUTD_ASSIGN_OR_RETURN(const client::TreeCuts answer,
                          sources.empty()
                              ? ranked(opened, count, options, session.call())
                              : TreeCutsBetween(opened, sources, sinks, options, session.call()));
    const auto summary = [&](Output& out) {
      if (sources.empty() || answer.cuts.empty()) {
        out.Print("The tree's {}:\n",
                  Counted(answer.cuts.size(), by == "ratio" ? "worst bottleneck" : "weakest cut"));
        PrintTreeCuts(out, answer.cuts, brief, by == "ratio");
      } else {
        out.Print("Minimum cut from {} to {}: {}\n", Shown(sources[0]), Shown(sinks[0]),
                  ToString(answer.cuts[0].tree_edge.amount));
        PrintCutOfPair(out, answer.cuts[0], opened.info());
      }
      PrintStats(out, answer.stats);
    };
    const auto members = [&](Json& json) {
      json.Objects("cuts", answer.cuts, [&](const client::TreeCut& cut) {
        json.Field("value", cut.tree_edge.amount);
        json.Field("tree_edge", cut.tree_edge);
        json.Field("side_size", cut.side_size);
        if (by == "ratio") json.Field("ratio", RatioOf(cut));
        if (brief) return;
        json.Field("side", cut.side);
        json.Field("cut_edges", cut.cut_edges);
      });
      json.Fields(answer.stats);
    };
    return session.Present(
        {summary, members, [&](Output& out) { WriteTreeCutRows(out, answer.cuts); }});
  }
};

}  // namespace

void PrintTreeCuts(Output& out, std::span<const client::TreeCut> cuts, bool brief, bool ratios) {
  constexpr size_t kMostCuts = 30;
  TableRows rows = {{"value", "side", brief ? "between" : "edges", brief ? "" : "cuts off"}};
  if (ratios) rows[0].insert(rows[0].begin(), "ratio");
  for (const client::TreeCut& cut : cuts.first(std::min(kMostCuts, cuts.size()))) {
    const auto& [inside, outside, value] = cut.tree_edge;
    rows.push_back(
        {ToString(value), Grouped(cut.side_size),
         brief ? Shown(inside) + " and " + Shown(outside) : Grouped(cut.cut_edges.size()),
         ShownList(cut.side, 5)});
    if (ratios) rows.back().insert(rows.back().begin(), fmt::format("{:.3g}", RatioOf(cut)));
  }
  PrintTable(out, rows, std::string(2 + ratios + !brief, '>'));
  PrintLeftOut(out, rows.size() - 1, cuts.size());
}

void AddCutsCommand(Command& program) {
  program.Add<CutsCommand>("cuts",
                           "Read cuts from the cut tree: the weakest, bottlenecks, or a pair's");
}

}  // namespace cutd::cli
