#include <algorithm>
#include <array>

#include "client/cli/commands/commands.h"
#include "client/cli/commands/tree_arguments.h"
#include "client/cli/output/histogram.h"
#include "client/cli/output/text.h"

namespace cutd::cli {
namespace {

constexpr size_t kMostVerticesOfPrintedTree = 30;
constexpr int64_t kBottlenecksShown = 3;

bool IsTreeFormat(std::string_view ending) {
  constexpr std::array kEndings = {"csv",    "json",    "graphml",   "xml", "dot",  "gv", "nwk",
                                   "newick", "linkage", "condensed", "svg", "html", "htm"};
  return std::ranges::count(kEndings, ending) > 0;
}

void PrintTreeHeadline(Output& out, const client::CutTree& tree, const client::GraphInfo& graph) {
  out.Write("Cut tree of ");
  if (tree.vertex_count < graph.vertex_count) {
    out.Print("{} in ", Counted(tree.vertex_count, "terminal"));
  }
  out.Print("a graph of {} and {}, ", Counted(graph.vertex_count, "vertex", "vertices"),
            Counted(graph.edge_count, "edge"));
  const char* made = tree.repaired ? "repaired" : "built";
  if (tree.reused) return out.Print("{} earlier.\n", made);
  out.Print("{} in {}", made, ShownSeconds(tree.stats.seconds));
  if (tree.stats.threads > 1) out.Print(" on {} threads", tree.stats.threads);
  if (tree.stats.algorithm != "cut-tree") {
    out.Print(" by Gusfield's method over {}", Printable(tree.stats.algorithm));
  }
  out.Write(".\n");
}

void PrintTreeSummary(Output& out, client::CutTree& tree, const client::GraphInfo& graph,
                      std::span<const client::TreeCut> bottlenecks) {
  PrintTreeHeadline(out, tree, graph);
  if (tree.verified) out.Write("Verified: each tree edge weighs as much as its cut.\n");
  if (tree.distribution.empty()) return;
  const client::ConnectivityLevel& weakest = tree.distribution.front();
  const bool whole = tree.vertex_count == graph.vertex_count;
  out.Print("{}: {}", whole ? "Global minimum cut" : "Least cut between terminals",
            ToString(weakest.value));
  if (weakest.value.units == 0) {
    out.Print(" ({} separate parts)", Grouped(weakest.edge_count + 1));
    if (tree.distribution.size() > 1) {
      out.Print("; within a part, {}", ToString(tree.distribution[1].value));
    }
  } else if (weakest.edge_count > 1) {
    out.Print(" (at {} of the tree's {} edges)", Grouped(weakest.edge_count),
              Grouped(tree.vertex_count - 1));
  }
  out.Write("\n");
  if (!tree.edges.empty()) {
    std::ranges::stable_sort(tree.edges, {},
                             [](const auto& edge) { return ToDouble(edge.amount); });
    out.Write("\nTree edges, weakest first:\n");
    PrintEdges(out, tree.edges, /*directed=*/false, tree.edges.size());
  }
  if (!bottlenecks.empty()) {
    out.Write("\nBottlenecks, by value over the vertices cut off:\n");
    PrintTreeCuts(out, bottlenecks, /*brief=*/true, /*ratios=*/true);
  }
  out.Print("\nPairs of {} by their minimum cut:\n", whole ? "vertices" : "terminals");
  PrintHistogram(out, tree.distribution);
}

struct TreeCommand {
  GraphArgument graph;
  TreeArguments arguments;
  bool verify = false;
  std::string format;
  int64_t max_nodes = 0;
  bool background = false;

  void Declare(Command& command) {
    command.OutputFile("Write the tree: as CSV, or as the file's ending or --to says");
    command.Option("--to", format, "The file's format; without -o it goes to standard output")
        .OneOf({"csv", "json", "graphml", "dot", "newick", "linkage", "condensed", "svg", "html"});
    command.Option("--max-nodes", max_nodes, "The most nodes in dot or condensed; by default 60")
        .Value("N")
        .AtLeast(1);
    arguments.Declare(command);
    command.Flag("--verify", verify, "Check that each tree edge weighs as much as its cut");
    command.Flag("--background", background, "Start building a loaded graph's tree, and return");
    graph.Declare(command);
    command.Examples({"tree roads.csv", "tree roads.csv --terminals depots.txt -o tree.csv",
                      "tree roads.csv -o tree.svg"});
  }

  absl::Status Start(Session& session) const {
    if (graph.IsFile()) return UsageError("--background needs the name of a loaded graph");
    if (session.file() != nullptr || verify || !arguments.terminals_file.empty() ||
        !arguments.algorithm.empty()) {
      return UsageError(
          "--background goes with none of -o, --to, --terminals, --algorithm, --verify");
    }
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(const bool done, StartCutTree(opened, session.call()));
    const auto summary = [&](Output& out) {
      out.Print("The cut tree of {} is {}.\n", Shown(graph.text()), done ? "built" : "on its way");
    };
    return session.Present({summary, [&](Json& json) { json.Field("done", done); }});
  }

  std::optional<std::string> ChosenFormat(const Session& session) const {
    if (!format.empty()) return format;
    return IsTreeFormat(session.FileEnding()) ? std::optional(session.FileEnding()) : std::nullopt;
  }

  absl::StatusOr<client::TreeOptions> Options(Session& session, const client::Graph& opened) const {
    client::TreeOptions options{.verify = verify};
    CUTD_ASSIGN_OR_RETURN(options.tree, arguments.Choice(session, opened));
    const size_t terminals = options.tree.terminals.size();
    const size_t size = terminals > 0 ? terminals : opened.info().vertex_count;
    const bool only_file = session.file_path() == "-";
    options.edges = !only_file && (session.json() || size <= kMostVerticesOfPrintedTree);
    options.distribution = !only_file && !session.json();
    if (session.file() != nullptr) {
      options.file = {ChosenFormat(session).value_or("csv"),
                      static_cast<int>(std::min<int64_t>(max_nodes, INT32_MAX)),
                      [&](std::string_view bytes) { session.file()->Write(bytes); }};
    }
    return options;
  }

  absl::Status Run(Session& session) const {
    if (!format.empty() && session.file() == nullptr) CUTD_RETURN_IF_ERROR(session.OpenOutput("-"));
    if (background) return Start(session);
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(const client::TreeOptions options, Options(session, opened));
    CUTD_ASSIGN_OR_RETURN(client::CutTree tree, ComputeCutTree(opened, options, session.call()));
    client::TreeCuts bottlenecks;
    // Only the default tree is kept, and any other would be built again.
    const bool kept = options.tree.terminals.empty() && tree.stats.algorithm == "cut-tree";
    if (options.distribution && kept) {
      CUTD_ASSIGN_OR_RETURN(
          bottlenecks, Bottlenecks(opened, kBottlenecksShown, {.sides = false, .cut_edges = false},
                                   session.call()));
    }
    const auto members = [&](Json& json) {
      json.Field("edges", tree.edges);
      json.Field("vertex_count", tree.vertex_count);
      if (tree.minimum_cut) json.Field("minimum_cut", *tree.minimum_cut);
      json.Field("verified", tree.verified);
      json.Field("reused", tree.reused);
      json.Field("repaired", tree.repaired);
      json.Fields(tree.stats);
    };
    return session.Present(
        {.summary =
             [&](Output& out) { PrintTreeSummary(out, tree, opened.info(), bottlenecks.cuts); },
         .json = members,
         .file_format = ChosenFormat(session) ? "" : "csv"});
  }
};

}  // namespace

void AddTreeCommands(Command& program) {
  program.Add<TreeCommand>("tree", "Build the cut tree, which holds every pair's minimum cut");
  AddConnectivityCommand(program);
  AddCutsCommand(program);
}

}  // namespace cutd::cli
