#include <algorithm>

#include "client/cli/commands/tree_arguments.h"
#include "client/cli/output/csv.h"
#include "client/cli/output/histogram.h"
#include "client/cli/output/text.h"

namespace cutd::cli {
namespace {

using Names = std::vector<std::string>;

// A histogram of plain values.
void PrintSpread(Output& out, std::vector<Decimal> values) {
  std::ranges::sort(values, {}, ToDouble);
  std::vector<client::ConnectivityLevel> levels;
  for (const Decimal value : values) {
    if (levels.empty() || levels.back().value != value) levels.push_back({value});
    ++levels.back().pair_count;
  }
  PrintHistogram(out, levels);
}

absl::Status PresentDistribution(Session& session, const client::CutTree& tree) {
  const auto summary = [&](Output& out) {
    out.Print("All {} by their minimum cut:\n",
              Counted(tree.vertex_count * (tree.vertex_count - 1) / 2, "pair"));
    PrintHistogram(out, tree.distribution);
    PrintStats(out, tree.stats);
  };
  const auto members = [&](Json& json) {
    json.Objects("distribution", tree.distribution, [&](const client::ConnectivityLevel& level) {
      json.Field("value", level.value);
      json.Field("pairs", level.pair_count);
      json.Field("tree_edges", level.edge_count);
    });
    json.Fields(tree.stats);
  };
  const auto file = [&](Output& out) {
    WriteRow(out, "value", "pairs", "tree_edges");
    for (const auto& [value, pairs, edges] : tree.distribution) WriteRow(out, value, pairs, edges);
  };
  return session.Present({summary, members, file});
}

// `sources` has a name for each sink, or one for all.
absl::Status PresentValueList(Session& session, const Names& sources, const Names& sinks,
                              const client::Connectivity& answer) {
  const auto source = [&](size_t i) -> auto& { return sources[sources.size() == 1 ? 0 : i]; };
  const auto summary = [&](Output& out) {
    constexpr size_t kMostListed = 30;
    if (sinks.size() > kMostListed) {
      out.Print("{} by their minimum cut (-o FILE or --json gives each):\n",
                Counted(sinks.size(), "pair"));
      PrintSpread(out, answer.values);
    } else {
      TableRows rows;
      for (size_t i = 0; i < sinks.size(); ++i) {
        rows.push_back({Shown(source(i)), Shown(sinks[i]), ToString(answer.values[i])});
      }
      out.Print("Minimum cuts of {}:\n", Counted(sinks.size(), "pair"));
      PrintTable(out, rows, "<<>");
    }
    PrintStats(out, answer.stats);
  };
  const auto members = [&](Json& json) {
    if (!answer.columns.empty()) json.Field("vertices", sinks);
    json.Field("values", answer.values);
    json.Fields(answer.stats);
  };
  const auto file = [&](Output& out) {
    WriteRow(out, "source", "target", "value");
    for (size_t i = 0; i < sinks.size(); ++i) WriteRow(out, source(i), sinks[i], answer.values[i]);
  };
  return session.Present({summary, members, file});
}

absl::Status PresentMatrix(Session& session, const client::Connectivity& answer) {
  const Names& names = answer.columns;
  const auto row = [&](size_t i) {
    return std::span(answer.values).subspan(i * names.size(), names.size());
  };
  const auto summary = [&](Output& out) {
    const size_t shown = std::min<size_t>(names.size(), 10);
    TableRows table(shown + 1, {""});
    for (size_t i = 0; i < shown; ++i) {
      table[0].push_back(table[i + 1][0] = Shown(names[i]));
      for (size_t j = 0; j < shown; ++j) table[i + 1].push_back(i == j ? "-" : ToString(row(i)[j]));
    }
    out.Print("Minimum cuts among {}:\n", Counted(names.size(), "vertex", "vertices"));
    PrintTable(out, table, "<" + std::string(shown, '>'));
    PrintLeftOut(out, shown, names.size());
    PrintStats(out, answer.stats);
  };
  const auto members = [&](Json& json) {
    json.Field("vertices", names);
    json.Key("matrix");
    json.List([&] {
      for (size_t i = 0; i < names.size(); ++i) json.Value(row(i));
    });
    json.Fields(answer.stats);
  };
  const auto file = [&](Output& out) {
    const auto finish_row = [&](const auto& cells) {
      for (const auto& cell : cells) {
        out.Write(',');
        WriteCell(out, cell);
      }
      out.Write("\n");
    };
    finish_row(names);
    for (size_t i = 0; i < names.size(); ++i) {
      WriteCell(out, names[i]);
      finish_row(row(i));
    }
  };
  return session.Present({summary, members, file});
}

struct ConnectivityCommand {
  GraphArgument graph;
  TreeArguments arguments;
  Names from;
  std::string matrix_file;
  std::string pairs_file;

  void Declare(Command& command) {
    const Argument one = command.Option("--from", from, "One vertex against all others").Value("V");
    const Argument matrix =
        command.Option("--matrix", matrix_file, "All pairs of these vertices, one a line")
            .Value("FILE")
            .Excludes(one);
    command.Option("--pairs", pairs_file, "These pairs, one a line")
        .Value("FILE")
        .Excludes(one)
        .Excludes(matrix);
    command.OutputFile("Write the values as CSV");
    arguments.Declare(command);
    graph.Declare(command);
    command.Examples({"connectivity roads.csv", "connectivity roads.csv --from Leeds",
                      "connectivity roads.csv --matrix depots.txt -o matrix.csv"});
  }

  absl::Status AgainstAll(Session& session, const client::Graph& opened,
                          const client::TreeChoice& tree) const {
    CUTD_ASSIGN_OR_RETURN(auto answer, ConnectivityMatrix(opened, from, {}, tree, session.call()));
    if (const auto itself = std::ranges::find(answer.columns, from[0]);
        itself != answer.columns.end()) {
      answer.values.erase(answer.values.begin() + (itself - answer.columns.begin()));
      answer.columns.erase(itself);
    }
    return PresentValueList(session, from, answer.columns, answer);
  }

  absl::Status Run(Session& session) const {
    if (from.size() > 1) return UsageError("--from takes one vertex; for several, use --matrix");
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(const client::TreeChoice tree, arguments.Choice(session, opened));
    if (!from.empty()) return AgainstAll(session, opened, tree);
    if (!matrix_file.empty()) {
      CUTD_ASSIGN_OR_RETURN(const Names set, session.ReadVertices(opened, matrix_file));
      CUTD_ASSIGN_OR_RETURN(const auto answer,
                            ConnectivityMatrix(opened, set, set, tree, session.call()));
      return PresentMatrix(session, answer);
    }
    if (!pairs_file.empty()) {
      CUTD_ASSIGN_OR_RETURN(const client::List list,
                            session.ReadList(opened, pairs_file, {client::ListKind::kPairs}));
      const Names& sources = list.vertices.names;
      const Names& sinks = list.partners.names;
      CUTD_ASSIGN_OR_RETURN(const auto answer,
                            ConnectivityOfPairs(opened, sources, sinks, tree, session.call()));
      return PresentValueList(session, sources, sinks, answer);
    }
    const client::TreeOptions options{.tree = tree, .edges = false, .distribution = true};
    CUTD_ASSIGN_OR_RETURN(const auto answer, ComputeCutTree(opened, options, session.call()));
    return PresentDistribution(session, answer);
  }
};

}  // namespace

void AddConnectivityCommand(Command& program) {
  program.Add<ConnectivityCommand>(
      "connectivity", "Read minimum cut values from the cut tree: of all pairs, or of chosen ones");
}

}  // namespace cutd::cli
