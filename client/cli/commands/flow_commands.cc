#include "client/cli/commands/all_cuts.h"
#include "client/cli/commands/commands.h"
#include "client/cli/commands/flow_arguments.h"
#include "client/cli/commands/global_cut.h"
#include "client/cli/output/csv.h"
#include "client/cli/output/text.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

using client::EdgeCapacities;
using client::Flow;
using client::FlowProblem;

// Shows what all answers have in common around the `details` of one kind.
absl::Status PresentFlow(Session& session, std::string_view title, const FlowProblem& problem,
                         const Flow& flow, const Presentation& details) {
  const auto summary = [&](Output& out) {
    out.Print("{} from {} to {}: {}\n", title, ShownList(problem.sources, 3),
              ShownList(problem.sinks, 3), ToString(flow.value));
    details.summary(out);
    PrintStats(out, flow.stats);
    if (flow.verified) out.Write("Verified: the flow is feasible and fills the cut.\n");
  };
  const auto members = [&](Json& json) {
    json.Field("value", flow.value);
    details.json(json);
    json.Field("verified", flow.verified);
    json.Fields(flow.stats);
  };
  return session.Present({summary, members, details.file});
}

struct MaxFlowCommand {
  GraphArgument graph;
  FlowArguments arguments;
  bool flows = false;

  void Declare(Command& command) {
    arguments.Declare(command);
    command.Flag("--flows", flows, "Also give the flow on every edge that carries any");
    command.OutputFile("Write those flows as CSV");
    graph.Declare(command);
    command.Examples({"maxflow pipes.csv -s reservoir -t town", "maxflow network.max -o flows.csv",
                      "maxflow pipes.csv -s reservoir -t town --capacity pump tower 0"});
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(const FlowProblem problem, arguments.Problem(session, opened));
    client::FlowOptions options = arguments.options();
    options.flows = flows || session.file() != nullptr;
    CUTD_ASSIGN_OR_RETURN(const Flow flow, MaxFlow(opened, problem, options, session.call()));

    const auto summary = [&](Output& out) {
      if (!flows) return;
      out.Print("It runs over {}:\n", Counted(flow.flows.size(), "edge"));
      PrintEdges(out, flow.flows, /*directed=*/true, 20);
    };
    const auto members = [&](Json& json) {
      if (flows) json.Field("flows", flow.flows);
    };
    const auto file = [&](Output& out) {
      WriteRow(out, "source", "target", "flow");
      for (const auto& [tail, head, amount] : flow.flows) WriteRow(out, tail, head, amount);
    };
    return PresentFlow(session, "Maximum flow", problem, flow, {summary, members, file});
  }
};

void PrintCut(Output& out, const Flow& cut, const client::GraphInfo& graph) {
  out.Print("The source side has {} of {}: {}\n", Grouped(cut.source_side.size()),
            Counted(graph.vertex_count, "vertex", "vertices"), ShownList(cut.source_side));
  if (!cut.cut_vertices.empty()) {
    std::vector<std::string> names;
    names.reserve(cut.cut_vertices.size());
    for (const client::VertexAmount& vertex : cut.cut_vertices) names.push_back(vertex.vertex);
    out.Print("It cuts {}: {}\n", Counted(names.size(), "vertex", "vertices"), ShownList(names));
  }
  if (!cut.cut_edges.empty()) {
    out.Print("It cuts {}:\n", Counted(cut.cut_edges.size(), "edge"));
    PrintEdges(out, cut.cut_edges, graph.directed);
  }
}

void WriteCutMembers(Json& json, const Flow& cut) {
  json.Field("source_side", cut.source_side);
  json.Field("cut_edges", cut.cut_edges);
  json.Key("cut_vertices");
  json.List([&] {
    for (const client::VertexAmount& vertex : cut.cut_vertices) {
      json.List([&] {
        json.Value(vertex.vertex);
        json.Value(vertex.amount);
      });
    }
  });
}

void WriteCutRows(Output& out, const Flow& cut) {
  WriteRow(out, "part", "source", "target", "capacity");
  for (const auto& [tail, head, amount] : cut.cut_edges)
    WriteRow(out, "cut_edge", tail, head, amount);
  for (const auto& [vertex, amount] : cut.cut_vertices) {
    WriteRow(out, "cut_vertex", vertex, kEmptyCell, amount);
  }
  for (const std::string& vertex : cut.source_side) {
    WriteRow(out, "source_side", vertex, kEmptyCell, kEmptyCell);
  }
}

struct MinCutCommand {
  GraphArgument graph;
  FlowArguments arguments;
  std::string side;
  bool fewest_edges = false;
  bool vertex_cut = false;
  GlobalCut global;
  AllCuts all;

  void Declare(Command& command) {
    arguments.Declare(command);
    command.Option("--side", side, "Which source side, if minimum cuts tie; by default smallest")
        .OneOf({"smallest", "largest"});
    command.Flag("--fewest-edges", fewest_edges, "Of the minimum cuts, one with the fewest edges");
    command.Flag("--vertex-cut", vertex_cut, "Cut vertices, at 1 each by default, and no edges");
    command.OutputFile("Write the cut and its source side as CSV");
    global.Declare(command);
    all.Declare(command);
    graph.Declare(command);
    command.Examples({"mincut roads.csv -s Leeds -t York", "mincut roads.csv",
                      "mincut roads.csv -s Leeds -s Hull -t York --vertex-cut",
                      "mincut roads.csv -s Leeds -t York --all",
                      "mincut roads.csv --vertex-cut --all"});
  }

  absl::Status Run(Session& session) const {
    const bool shapes_cut = arguments.has_options() || !side.empty() || fewest_edges;
    const bool needs_terminals = arguments.names_terminals() || shapes_cut;
    if (global.requested() && needs_terminals) {
      return UsageError(
          "a global cut takes no terminals, and none of the options that go with them");
    }
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    const bool has_terminals = !opened.info().sources.empty() && !opened.info().sinks.empty();
    const bool whole = global.requested() || (!needs_terminals && !has_terminals);
    const bool verify = arguments.options().verify;
    if ((all.requested() || (whole && vertex_cut)) &&
        (shapes_cut || verify || global.has_options())) {
      return UsageError(
          "--all, --cactus and a global --vertex-cut take the whole graph as it is, and no option "
          "that chooses, changes or verifies a cut");
    }
    if (whole && vertex_cut) return all.RunOnVertices(session, opened);
    if (whole)
      return all.requested() ? all.Run(session, opened, {}) : global.Run(session, opened, verify);

    CUTD_ASSIGN_OR_RETURN(FlowProblem problem, arguments.Problem(session, opened));
    if (all.requested()) {
      return vertex_cut ? UsageError("--all with --vertex-cut takes no terminals")
                        : all.Run(session, opened, problem);
    }
    if (vertex_cut) {
      problem.edge_capacities = EdgeCapacities::kInfinite;
      if (!problem.default_vertex_capacity) problem.default_vertex_capacity = Decimal{1};
    }
    client::FlowOptions options = arguments.options();
    options.largest_side = side == "largest";
    options.fewest_edges = fewest_edges;
    CUTD_ASSIGN_OR_RETURN(const Flow cut, MinCut(opened, problem, options, session.call()));
    return PresentFlow(session, "Minimum cut", problem, cut,
                       {.summary = [&](Output& out) { PrintCut(out, cut, opened.info()); },
                        .json = [&](Json& json) { WriteCutMembers(json, cut); },
                        .file = [&](Output& out) { WriteCutRows(out, cut); }});
  }
};

void PrintPaths(Output& out, const std::vector<client::FlowPath>& paths) {
  constexpr size_t kMostPaths = 10;
  TableRows rows;
  for (size_t i = 0; i < std::min(kMostPaths, paths.size()); ++i) {
    rows.push_back({ToString(paths[i].amount), ShownList(paths[i].vertices, 12)});
  }
  out.Print("It takes {}:\n", Counted(paths.size(), "path"));
  PrintTable(out, rows, ">");
  PrintLeftOut(out, rows.size(), paths.size());
}

struct PathsCommand {
  GraphArgument graph;
  FlowArguments arguments;
  std::string disjoint;

  void Declare(Command& command) {
    arguments.Declare(command);
    command.Option("--disjoint", disjoint, "Ignore capacities: as many paths as can share none")
        .OneOf({"edges", "vertices"});
    command.OutputFile("Write the paths as CSV, a row for each step");
    graph.Declare(command);
    command.Examples({"paths pipes.csv -s reservoir -t town",
                      "paths roads.csv -s Leeds -t York --disjoint vertices"});
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(FlowProblem problem, arguments.Problem(session, opened));
    if (!disjoint.empty()) problem.edge_capacities = EdgeCapacities::kUnit;
    if (disjoint == "vertices" && !problem.default_vertex_capacity) {
      problem.default_vertex_capacity = Decimal{1};
    }
    client::FlowOptions options = arguments.options();
    options.paths = true;
    CUTD_ASSIGN_OR_RETURN(const Flow flow, MaxFlow(opened, problem, options, session.call()));

    const auto members = [&](Json& json) {
      json.Objects("paths", flow.paths, [&](const client::FlowPath& path) {
        json.Field("vertices", path.vertices);
        json.Field("amount", path.amount);
      });
    };
    const auto file = [&](Output& out) {
      WriteRow(out, "path", "source", "target", "flow");
      for (size_t number = 0; number < flow.paths.size(); ++number) {
        const auto& [vertices, amount] = flow.paths[number];
        for (size_t i = 1; i < vertices.size(); ++i) {
          WriteRow(out, number, vertices[i - 1], vertices[i], amount);
        }
      }
    };
    return PresentFlow(session, disjoint.empty() ? "Maximum flow" : "Disjoint paths", problem, flow,
                       {[&](Output& out) { PrintPaths(out, flow.paths); }, members, file});
  }
};

}  // namespace

void AddFlowCommands(Command& program) {
  program.Add<MaxFlowCommand>("maxflow", "Find a maximum flow from sources to sinks");
  program.Add<MinCutCommand>("mincut",
                             "Find a minimum cut: between terminals, or of the whole graph");
  program.Add<PathsCommand>("paths", "Split a maximum flow into paths, or find disjoint paths");
}

}  // namespace cutd::cli
