#include <algorithm>

#include "client/cli/commands/commands.h"
#include "client/cli/commands/flow_arguments.h"
#include "client/cli/output/csv.h"
#include "client/cli/output/text.h"
#include "client/cpp/structure.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

void PrintPairs(Output& out, std::string_view title, const client::List& pairs,
                const client::PairValues& answer) {
  constexpr size_t kMostPairs = 20;
  const std::vector<Decimal>& values = answer.values;
  out.Print("{} of {}", title, Counted(values.size(), "pair"));
  if (values.size() > kMostPairs) {
    const auto [least, most] = std::ranges::minmax(values, {}, ToDouble);
    out.Print(", from {} to {}", ToString(least), ToString(most));
  }
  out.Write(values.empty() ? ".\n" : ":\n");
  TableRows rows;
  for (size_t i = 0; i < std::min(kMostPairs, values.size()); ++i) {
    rows.push_back(
        {Shown(pairs.vertices.names[i]), Shown(pairs.partners.names[i]), ToString(values[i])});
  }
  PrintTable(out, rows, "<<>");
  PrintLeftOut(out, rows.size(), values.size());
  PrintStats(out, answer.stats);
}

struct PairsCommand {
  GraphArgument graph;
  std::string path;
  SolverArguments solver;
  bool vertex_cut = false;
  bool count_paths = false;

  void Declare(Command& command) {
    solver.Declare(command);
    const Argument by_vertices = command.Flag("--vertex-cut", vertex_cut,
                                              "The fewest other vertices that separate each pair");
    command
        .Flag("--count-paths", count_paths, "An edge between the two is one path, and not infinite")
        .Needs(by_vertices);
    command.OutputFile("Write the pairs and their values as CSV");
    graph.Declare(command);
    command.Option("FILE", path, "A source and a sink on each line, or - for standard input")
        .Required();
    command.Examples({"pairs roads.csv trips.txt", "pairs roads trips.csv -o capacities.csv"});
  }

  absl::Status Run(Session& session) const {
    if (vertex_cut &&
        (solver.verify || !solver.algorithm.empty() || !solver.global_relabeling.empty())) {
      return UsageError(
          "--vertex-cut goes with none of --algorithm, --global-relabeling, --verify");
    }
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(const client::List pairs,
                          session.ReadList(opened, path, {client::ListKind::kPairs}));
    for (size_t i = 0; i < pairs.lines.size(); ++i) {
      if (pairs.vertices.indices[i] != pairs.partners.indices[i]) continue;
      return InvalidArgument("{}: line {}: {} is both the source and the sink", Quoted(path),
                             pairs.lines[i], Quoted(pairs.vertices.names[i]));
    }
    const client::PairOptions options{solver.algorithm, solver.relabeling(), solver.verify};
    const std::vector<uint32_t>& sources = pairs.vertices.indices;
    const std::vector<uint32_t>& sinks = pairs.partners.indices;
    CUTD_ASSIGN_OR_RETURN(
        const client::PairValues answer,
        vertex_cut ? VertexCutValues(opened, sources, sinks, {count_paths}, session.call())
                   : MaxFlowValues(opened, sources, sinks, options, session.call()));
    const auto members = [&](Json& json) {
      json.Field("values", answer.values);
      json.Field("verified", options.verify);
      json.Fields(answer.stats);
    };
    const auto file = [&](Output& out) {
      WriteRow(out, "source", "target", "value");
      for (size_t i = 0; i < answer.values.size(); ++i) {
        WriteRow(out, pairs.vertices.names[i], pairs.partners.names[i], answer.values[i]);
      }
    };
    const char* const title = vertex_cut ? "Vertex cuts" : "Maximum flows";
    return session.Present(
        {[&](Output& out) { PrintPairs(out, title, pairs, answer); }, members, file});
  }
};

}  // namespace

void AddPairsCommand(Command& program) {
  program.Add<PairsCommand>("pairs", "Find the maximum flow's value for each of many pairs");
}

}  // namespace cutd::cli
