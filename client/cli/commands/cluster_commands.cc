#include "client/cli/commands/cluster_output.h"
#include "client/cli/commands/commands.h"
#include "client/cli/output/text.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

absl::StatusOr<Decimal> ClusterParameter(std::string_view option, std::string_view text) {
  absl::StatusOr<Decimal> number = ParseDecimal(text);
  if (number.ok() && number->units >= 0) return number;
  return UsageError(
      fmt::format("{} takes a number that is not negative, not {}", option, Quoted(text)));
}

struct WellConnectedCommand {
  GraphArgument graph;
  ClusterFileArgument clusters;
  client::WellConnectedOptions rules;
  bool report = false;

  void Declare(Command& command) {
    clusters.Declare(command, "--clusters",
                     "node,cluster rows to start from; by default the components");
    DeclareThreshold(command, rules.threshold);
    const Argument prune = command.Flag("--prune", rules.prune,
                                        "Before each cut, drop the vertices of too low a degree");
    const Argument min_size =
        command.Option("--min-size", rules.min_size, "Leave out smaller clusters")
            .Value("N")
            .AtLeast(0);
    command.Flag("--report", report, "Split nothing: give each cluster's size, cut and verdict")
        .Excludes(prune)
        .Excludes(min_size);
    command.OutputFile(kClusterFileHelp);
    graph.Declare(command);
    command.Examples({"cluster well-connected citations.tsv --clusters leiden.tsv -o clusters.csv",
                      "cluster well-connected citations.tsv --clusters leiden.tsv --report",
                      "cluster well-connected proteins.csv --threshold 0.5n"});
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    client::WellConnectedOptions options = rules;
    ClusterFile file;
    if (clusters.given()) {
      const Overlap overlap = report ? Overlap::kAllowed : Overlap::kRefused;
      CUTD_ASSIGN_OR_RETURN(file, clusters.Read(session, opened, overlap));
      options.clusters = std::move(file.clusters);
    }
    if (report) {
      CUTD_ASSIGN_OR_RETURN(
          const client::ClusterReport checked,
          CheckClusters(opened, options.clusters, options.threshold, session.call()));
      while (file.ids.size() < checked.clusters.size())
        file.ids.push_back(std::to_string(file.ids.size()));
      return PresentReport(session, file.ids, checked);
    }
    CUTD_ASSIGN_OR_RETURN(const client::Clustering found,
                          WellConnectedClusters(opened, options, session.call()));
    return PresentClusters(session, opened, found);
  }
};

template <auto Find>
struct EdgeConnectedCommand {
  GraphArgument graph;
  std::string k;

  void Declare(Command& command) {
    command.Option("-k", k, "The least capacity of a cut").Value("K").Required();
    command.OutputFile(kClusterFileHelp);
    graph.Declare(command);
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const Decimal least, ClusterParameter("-k", k));
    if (least.units == 0) return UsageError("-k must be above 0");
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(const client::Clustering found, Find(opened, least, session.call()));
    return PresentClusters(session, opened, found);
  }
};

struct AlphaCommand {
  GraphArgument graph;
  std::vector<std::string> texts;

  void Declare(Command& command) {
    command
        .Option("--alpha", texts, "A larger one gives smaller clusters; repeat it for a hierarchy")
        .Value("A")
        .Required();
    command.OutputFile(kClusterFileHelp);
    graph.Declare(command);
    command.Examples(
        {"cluster alpha friends.csv --alpha 0.5",
         "cluster alpha friends.csv --alpha 1 --alpha 0.1 --alpha 0.01 -o levels.csv"});
  }

  absl::Status Run(Session& session) const {
    std::vector<Decimal> alphas;
    for (const std::string& text : texts) {
      CUTD_ASSIGN_OR_RETURN(alphas.emplace_back(), ClusterParameter("--alpha", text));
    }
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(client::CutClusterings found,
                          CutClusters(opened, alphas, session.call()));
    if (alphas.size() > 1) return PresentLevels(session, alphas, found);
    return PresentClusters(session, opened, {std::move(found.levels[0]), found.stats});
  }
};

struct KCutCommand {
  GraphArgument graph;
  int64_t k = 0;

  void Declare(Command& command) {
    command.Option("-k", k, "The number of parts").Value("K").AtLeast(1).Required();
    command.OutputFile(kClusterFileHelp);
    graph.Declare(command);
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(const client::KCut cut, ApproximateKCut(opened, k, session.call()));
    const auto summary = [&](Output& out) {
      out.Print("Capacity between the parts: {}\n", ToString(cut.value));
    };
    return PresentClusters(session, opened, cut.parts,
                           {summary, [&](Json& json) { json.Field("value", cut.value); }});
  }
};

struct ImproveCommand {
  GraphArgument graph;
  std::string path;

  void Declare(Command& command) {
    command.Option("--set", path, "The vertices to improve on, one a line")
        .Value("FILE")
        .Required();
    command.OutputFile(kClusterFileHelp);
    graph.Declare(command);
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(const std::vector<std::string> set, session.ReadVertices(opened, path));
    CUTD_ASSIGN_OR_RETURN(const client::ImprovedSet found,
                          ImproveConductance(opened, set, session.call()));
    return PresentImprovedSet(session, opened, found, "the given set");
  }
};

}  // namespace

void AddClusterCommands(Command& program) {
  Command group = program.AddGroup("cluster", "Find, repair and measure clusters");
  AddPipelineCommands(group);
  group.Add<WellConnectedCommand>(
      "well-connected", "Split clusters until each one's minimum cut exceeds a threshold");
  group
      .Add<EdgeConnectedCommand<client::EdgeConnectedComponents>>(
          "components", "Group the vertices that no cut of the graph below K separates")
      .Examples({"cluster components friends.csv -k 3"});
  group
      .Add<EdgeConnectedCommand<client::EdgeConnectedSubgraphs>>(
          "subgraphs", "Find the maximal subgraphs that have no cut below K by themselves")
      .Examples({"cluster subgraphs friends.csv -k 3"});
  AddCohesionCommands(group);
  group.Add<AlphaCommand>("alpha", "Cut clustering by Flake, Tarjan and Tsioutsiouliklis");
  group.Add<KCutCommand>("k-cut", "Split into K parts, within 2 - 2/K times the least cost")
      .Examples({"cluster k-cut roads.csv -k 4 -o parts.csv"});
  group.Add<ImproveCommand>("improve", "Find the subset of a set that has the least conductance")
      .Examples({"cluster improve friends.csv --set seeds.txt"});
}

}  // namespace cutd::cli
