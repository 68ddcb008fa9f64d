#include "client/cli/commands/all_cuts.h"

#include "client/cli/output/cactus.h"
#include "client/cli/output/csv.h"
#include "client/cli/output/text.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

void PrintAllCuts(Output& out, const client::AllCuts& cuts, const client::FlowProblem& problem,
                  bool directed) {
  if (problem.sources.empty()) {
    out.Print("Global minimum cut: {}\n", ToString(cuts.value));
  } else {
    out.Print("Minimum cut from {} to {}: {}\n", ShownList(problem.sources, 3),
              ShownList(problem.sinks, 3), ToString(cuts.value));
  }
  out.Print("There {} {}{}.\n", cuts.count == 1 ? "is" : "are",
            cuts.count_is_exact ? "" : "more than ", Counted(cuts.count, "minimum cut"));
  const auto print_edges = [&](std::string_view which, const std::vector<client::Edge>& edges) {
    out.Print("In {}: {}\n", which, Counted(edges.size(), "edge"));
    PrintEdges(out, edges, directed);
  };
  if (cuts.count > 0) print_edges("every one", cuts.in_every);
  if (cuts.count > 1) print_edges("at least one", cuts.in_some);
  PrintStats(out, cuts.stats);
}

void WriteAllCutRows(Output& out, const client::AllCuts& cuts) {
  WriteRow(out, "cut", "part", "source", "target", "capacity");
  const auto write_edges = [&](auto cut, std::string_view part, const auto& edges) {
    for (const client::Edge& e : edges) WriteRow(out, cut, part, e.tail, e.head, e.amount);
  };
  write_edges(kEmptyCell, "in_every", cuts.in_every);
  write_edges(kEmptyCell, "in_some", cuts.in_some);
  for (size_t i = 0; i < std::min(cuts.sides.size(), cuts.cut_edges.size()); ++i) {
    write_edges(i, "cut_edge", cuts.cut_edges[i]);
    for (const auto& v : cuts.sides[i]) WriteRow(out, i, "side", v, kEmptyCell, kEmptyCell);
  }
}

void NoticeLimit(Session& session, int64_t limit, std::string_view noun) {
  session.Notice(fmt::format("Stopped at {}; --limit N allows more.", Counted(limit, noun)));
}

absl::Status PresentVertexCut(Session& session, const client::VertexCut& cut,
                              const client::GraphInfo& graph) {
  const auto summary = [&](Output& out) {
    out.Print("Global minimum vertex cut: {}\n", cut.vertices.size());
    if (cut.vertices.size() + 1 == graph.vertex_count) {
      out.Write("The graph is complete, so that is all vertices but one.\n");
    } else {
      if (!cut.vertices.empty()) out.Print("It cuts: {}\n", ShownList(cut.vertices));
      out.Print("The {} side has {} of {}: {}\n", graph.directed ? "source" : "smaller",
                Grouped(cut.source_side.size()), Counted(graph.vertex_count, "vertex", "vertices"),
                ShownList(cut.source_side));
    }
    PrintStats(out, cut.stats);
  };
  const auto members = [&](Json& json) {
    json.Field("value", cut.vertices.size());
    json.Field("cut_vertices", cut.vertices);
    json.Field("source_side", cut.source_side);
    json.Fields(cut.stats);
  };
  const auto file = [&](Output& out) {
    WriteRow(out, "part", "vertex");
    for (const std::string& v : cut.vertices) WriteRow(out, "cut_vertex", v);
    for (const std::string& v : cut.source_side) WriteRow(out, "source_side", v);
  };
  return session.Present({summary, members, file});
}

absl::Status PresentSeparators(Session& session, const client::Separators& found) {
  constexpr size_t kMostSeparators = 10;
  const client::Clusters& sets = found.sets;
  const auto summary = [&](Output& out) {
    out.Print("Global minimum vertex cut: {}\n", found.connectivity);
    out.Print("There {} {}{}{}\n", sets.size() == 1 ? "is" : "are",
              found.limit_reached ? "more than " : "", Counted(sets.size(), "minimum separator"),
              sets.empty() ? "." : ":");
    const size_t shown = std::min(kMostSeparators, sets.size());
    for (size_t i = 0; i < shown; ++i) out.Print("  {}\n", ShownList(sets[i]));
    PrintLeftOut(out, shown, sets.size());
    PrintStats(out, found.stats);
  };
  const auto members = [&](Json& json) {
    json.Field("value", found.connectivity);
    json.Field("count", sets.size());
    json.Field("limit_reached", found.limit_reached);
    json.Field("separators", sets);
    json.Fields(found.stats);
  };
  const auto file = [&](Output& out) {
    WriteRow(out, "node_id", "separator_id");
    for (size_t i = 0; i < sets.size(); ++i) {
      for (const std::string& v : sets[i]) WriteRow(out, v, i);
    }
  };
  return session.Present({summary, members, file});
}

}  // namespace

void AllCuts::Declare(Command& command) {
  const std::string heading = "All minimum cuts";
  const Argument all =
      command.Flag("--all", all_, "Count them, and give the edges in every one and in some")
          .Under(heading);
  command.Option("--limit", limit_, "List at most so many; by default 1000")
      .Value("N")
      .AtLeast(1)
      .Needs(all)
      .Under(heading);
  command
      .Option("--cactus", cactus_path_,
              "Write the whole graph's cactus: .graphml, .dot or else CSV")
      .Value("FILE")
      .Under(heading);
}

absl::Status AllCuts::Run(Session& session, const client::Graph& graph,
                          const client::FlowProblem& problem) const {
  std::unique_ptr<Output> cactus;
  if (!cactus_path_.empty()) {
    if (!problem.sources.empty()) return UsageError("--cactus takes no terminals: add --global");
    CUTD_ASSIGN_OR_RETURN(cactus, Output::Create(cactus_path_));
  }
  const bool lists = session.json() || session.file() != nullptr;
  const client::AllCutsOptions options{.sources = problem.sources,
                                       .sinks = problem.sinks,
                                       .limit = limit_,
                                       .sides = lists,
                                       .cut_edges = lists,
                                       .cactus = cactus != nullptr};
  CUTD_ASSIGN_OR_RETURN(const client::AllCuts cuts, AllMinCuts(graph, options, session.call()));
  if (cactus != nullptr) {
    CUTD_RETURN_IF_ERROR(WriteCactus(*cactus, cactus_path_, cuts.cactus, cuts.value));
    CUTD_RETURN_IF_ERROR(cactus->Finish());
  }
  if (cuts.limit_reached && (lists || !cuts.count_is_exact)) NoticeLimit(session, limit_, "cut");
  const auto members = [&](Json& json) {
    json.Field("value", cuts.value);
    json.Field("count", cuts.count);
    json.Field("count_is_exact", cuts.count_is_exact);
    json.Field("limit_reached", cuts.limit_reached);
    json.Field("in_every", cuts.in_every);
    json.Field("in_some", cuts.in_some);
    json.Field("sides", cuts.sides);
    json.Field("cuts", cuts.cut_edges);
    json.Fields(cuts.stats);
  };
  return session.Present(
      {[&](Output& out) { PrintAllCuts(out, cuts, problem, graph.info().directed); }, members,
       [&](Output& out) { WriteAllCutRows(out, cuts); }});
}

absl::Status AllCuts::RunOnVertices(Session& session, const client::Graph& graph) const {
  if (!cactus_path_.empty()) return UsageError("--cactus does not go with --vertex-cut");
  if (!all_) {
    CUTD_ASSIGN_OR_RETURN(const client::VertexCut cut, GlobalVertexCut(graph, session.call()));
    return PresentVertexCut(session, cut, graph.info());
  }
  CUTD_ASSIGN_OR_RETURN(const client::Separators found,
                        MinimumSeparators(graph, limit_, session.call()));
  if (found.limit_reached) NoticeLimit(session, limit_, "separator");
  return PresentSeparators(session, found);
}

}  // namespace cutd::cli
