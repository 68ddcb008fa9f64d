#include <algorithm>

#include "client/cli/commands/commands.h"
#include "client/cli/commands/flow_arguments.h"
#include "client/cli/output/csv.h"
#include "client/cli/output/text.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

void PrintPairs(Output& out, const client::List& pairs, const client::PairValues& answer) {
  constexpr size_t kMostPairs = 20;
  const std::vector<Decimal>& values = answer.values;
  out.Print("Maximum flows of {}", Counted(values.size(), "pair"));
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

  void Declare(Command& command) {
    solver.Declare(command);
    command.OutputFile("Write the pairs and their values as CSV");
    graph.Declare(command);
    command.Option("FILE", path, "A source and a sink on each line, or - for standard input")
        .Required();
    command.Examples({"pairs roads.csv trips.txt", "pairs roads trips.csv -o capacities.csv"});
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(const client::List pairs,
                          session.ReadList(opened, path, {client::ListKind::kPairs}));
    for (size_t i = 0; i < pairs.lines.size(); ++i) {
      if (pairs.vertices.indices[i] != pairs.partners.indices[i]) continue;
      return InvalidArgument("{}: line {}: {} is both the source and the sink", Quoted(path),
                             pairs.lines[i], Quoted(pairs.vertices.names[i]));
    }
    const client::PairOptions options{solver.algorithm, solver.relabeling(), solver.verify};
    CUTD_ASSIGN_OR_RETURN(const client::PairValues answer,
                          MaxFlowValues(opened, pairs.vertices.indices, pairs.partners.indices,
                                        options, session.call()));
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
    return session.Present({[&](Output& out) { PrintPairs(out, pairs, answer); }, members, file});
  }
};

}  // namespace

void AddPairsCommand(Command& program) {
  program.Add<PairsCommand>("pairs", "Find the maximum flow's value for each of many pairs");
}

}  // namespace cutd::cli
