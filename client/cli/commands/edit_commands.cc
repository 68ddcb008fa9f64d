#include <algorithm>
#include <map>

#include "client/cli/commands/commands.h"
#include "client/cli/commands/graph_file.h"
#include "client/cli/commands/graph_info.h"
#include "client/cli/output/text.h"
#include "client/cpp/edits.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

// What `edit` and `derive` share: a graph goes in, and another is named, written or only described.
struct RemakeArguments {
  GraphArgument graph;
  std::string name;
  GraphFile file;

  // A file whose result is to be kept goes to the server that keeps it.
  absl::StatusOr<client::Graph> Open(Session& session) const {
    return session.Open(graph, /*on_lasting_server=*/!name.empty());
  }

  absl::Status Present(Session& session, const client::NewGraph& made) const {
    const client::GraphInfo& info = made.graph.info();
    session.Notices(info.notices);
    WrittenGraph written;
    if (session.file() != nullptr) {
      CUTD_ASSIGN_OR_RETURN(written, file.Write(session, made.graph));
    } else if (info.temporary && !session.json()) {
      session.Notice("the result is not kept: --name keeps it, and -o writes it");
    }
    const auto members = [&](Json& json) {
      WriteInfo(json, info);
      json.Fields(made.stats);
    };
    const std::string title = info.temporary ? "The result" : Shown(info.name);
    return session.Present({.summary = [&](Output& out) { PrintInfo(out, title, info); },
                            .json = members,
                            .file_format = written.unchosen_format});
  }
};

struct EditCommand {
  RemakeArguments arguments;
  std::string changes;
  std::string uid;

  void Declare(Command& command) {
    command
        .Option("--name", arguments.name,
                "What to call the result; by default a loaded GRAPH's name")
        .Value("NEW");
    command.Option("--if-uid", uid, "Fail unless GRAPH is still the version with this uid")
        .Value("UID");
    arguments.file.Declare(command, "Write the result");
    arguments.graph.Declare(command);
    command.Option("FILE", changes, "Rows of U V CAPACITY, U V remove, V add or V remove")
        .Required();
    command.Examples({"edit roads closures.txt", "edit roads.csv plan.csv -o planned.csv"});
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(client::Graph opened, arguments.Open(session));
    CUTD_RETURN_IF_ERROR(session.ClaimIfStandardInput(changes));
    client::GraphInfo expected = opened.info();
    expected.uid = uid;
    CUTD_ASSIGN_OR_RETURN(const client::NewGraph edited,
                          EditGraphFromFile(client::Graph(opened.client(), expected, false),
                                            changes, {.name = arguments.name}, session.call()));
    return arguments.Present(session, edited);
  }
};

struct DeriveCommand {
  RemakeArguments arguments;
  client::DeriveOptions steps;
  std::string within_file;
  std::string min_capacity = "0";

  void Declare(Command& command) {
    const std::string heading = "Steps, in the order in which they apply";
    command.Option("--name", arguments.name, "Keep the result in the server under this name")
        .Value("NEW");
    arguments.file.Declare(command, "Write the result");
    command.Option("--within", within_file, "Keep these vertices, one a line")
        .Value("FILE")
        .Under(heading);
    command.Option("--min-capacity", min_capacity, "Keep the edges of at least this capacity")
        .Value("C")
        .Under(heading);
    command.Option("--core", steps.core, "Keep the K-core").Value("K").AtLeast(0).Under(heading);
    command
        .Flag("--largest-component", steps.largest_component,
              "Keep the largest component; a strong one, if directed")
        .Under(heading);
    command.Flag("--undirected", steps.undirected, "Drop the directions").Under(heading);
    command.Flag("--unweighted", steps.unweighted, "Give every edge the capacity 1").Under(heading);
    arguments.graph.DeclareWithoutUndirected(command);
    command.Examples({"derive roads --core 3 --largest-component --name centre",
                      "derive links.tsv --directed --largest-component -o strong.csv"});
  }

  absl::Status Run(Session& session) const {
    client::DeriveOptions options = steps;
    options.name = arguments.name;
    const absl::StatusOr<Decimal> least = ParseDecimal(min_capacity);
    if (!least.ok())
      return UsageError(fmt::format("--min-capacity: {}", MessageOf(least.status())));
    options.min_capacity = *least;
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, arguments.Open(session));
    if (!within_file.empty()) {
      CUTD_ASSIGN_OR_RETURN(options.within, session.ReadVertices(opened, within_file));
    }
    CUTD_ASSIGN_OR_RETURN(const client::NewGraph derived,
                          DeriveGraph(opened, options, session.call()));
    return arguments.Present(session, derived);
  }
};

// One row for each pair of vertices that either tree joins, the lightest now first.
void PrintChangedEdges(Output& out, const client::TreeChanges& changes) {
  constexpr size_t kMostRows = 20;
  using Weights = std::array<std::optional<Decimal>, 2>;
  using Pair = std::pair<std::string_view, std::string_view>;
  std::map<Pair, Weights> by_pair;
  for (const bool now : {false, true}) {
    for (const client::Edge& edge : now ? changes.new_edges : changes.old_edges) {
      by_pair[std::minmax(edge.tail, edge.head)][now] = edge.amount;
    }
  }
  if (by_pair.empty()) return out.Write("No tree edge has changed.\n");
  std::vector<std::pair<Pair, Weights>> sorted(by_pair.begin(), by_pair.end());
  std::ranges::stable_sort(sorted, {}, [](const auto& row) {
    const auto& [before, now] = row.second;
    return std::pair(!now, ToDouble(now ? *now : *before));
  });
  const auto shown = [](const std::optional<Decimal>& weight) {
    return weight ? ToString(*weight) : "-";
  };
  TableRows rows = {{"TREE EDGE", "BEFORE", "NOW"}};
  for (const auto& [pair, weights] : std::span(sorted).first(std::min(kMostRows, sorted.size()))) {
    rows.push_back(
        {Shown(pair.first) + " - " + Shown(pair.second), shown(weights[0]), shown(weights[1])});
  }
  PrintTable(out, rows, "<>>");
  if (sorted.size() > kMostRows) {
    out.Print("  ... and {} more (--json gives all)\n", Grouped(sorted.size() - kMostRows));
  }
}

void PrintTreeChanges(Output& out, const client::TreeChanges& changes) {
  if (changes.previous_uid.empty()) {
    return out.Write(
        "There is no earlier tree to compare with. The next edit will have this one.\n");
  }
  out.Print("The cut tree was {}.\n", changes.repaired ? "repaired" : "built anew");
  if (changes.minimum_cut && changes.previous_minimum_cut) {
    const std::string before = ToString(*changes.previous_minimum_cut);
    const std::string now = ToString(*changes.minimum_cut);
    out.Print("Global minimum cut: {}, {}\n", now, now == before ? "as before" : "was " + before);
  }
  PrintChangedEdges(out, changes);
}

struct ChangesCommand {
  std::string name;

  void Declare(Command& command) {
    command.Option("NAME", name, "A loaded graph").Required();
    command.Examples({"changes roads", "changes roads --json"});
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Client server, session.Server());
    CUTD_ASSIGN_OR_RETURN(const client::Graph graph, GetGraph(server, name, session.call()));
    CUTD_ASSIGN_OR_RETURN(const auto changes, ComputeTreeChanges(graph, session.call()));
    const auto members = [&](Json& json) {
      json.Field("uid", graph.info().uid);
      json.Field("previous_uid", changes.previous_uid);
      json.Field("repaired", changes.repaired);
      json.Field("previous_minimum_cut", changes.previous_minimum_cut);
      json.Field("minimum_cut", changes.minimum_cut);
      json.Field("old_edges", changes.old_edges);
      json.Field("new_edges", changes.new_edges);
      json.Fields(changes.stats);
    };
    return session.Present(
        {.summary = [&](Output& out) { PrintTreeChanges(out, changes); }, .json = members});
  }
};

}  // namespace

void AddEditCommands(Command& program) {
  program.Add<EditCommand>("edit", "Set, add and remove edges and vertices");
  program.Add<ChangesCommand>("changes", "Show how edits have changed a loaded graph's cut tree");
  program.Add<DeriveCommand>("derive", "Make a graph of a part of another");
}

}  // namespace cutd::cli
