#include <cmath>

#include "client/cli/commands/commands.h"
#include "client/cli/commands/pipeline_output.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

class LeidenArguments {
 public:
  void Declare(Command& command) {
    command.Option("--objective", objective_, "What Leiden maximises; by default cpm")
        .OneOf({"cpm", "modularity"});
    command
        .Option("--resolution", resolution_,
                "Higher gives smaller clusters; by default 0.01, or 1 for modularity")
        .Value("R")
        .AtLeast(0);
    command.Option("--seed", seed_, "Decides the order of the moves; by default 0")
        .Value("S")
        .AtLeast(0);
    command.Option("--iterations", iterations_, "The most passes of Leiden; by default 2")
        .AtLeast(1);
  }

  client::LeidenOptions options() const {
    return {objective_ == "cpm" ? client::Objective::kCpm : client::Objective::kModularity,
            std::isnan(resolution_) ? std::nullopt : std::optional(resolution_),
            static_cast<uint64_t>(seed_),
            static_cast<int>(std::min<int64_t>(iterations_, INT32_MAX))};
  }

 private:
  std::string objective_ = "cpm";
  double resolution_ = NAN;
  int64_t seed_ = 0;
  int64_t iterations_ = client::LeidenOptions().iterations;
};

struct LeidenCommand {
  GraphArgument graph;
  LeidenArguments leiden;
  std::string within;

  void Declare(Command& command) {
    leiden.Declare(command);
    command.Option("--within", within, "Cluster the subgraph of these vertices, one a line")
        .Value("FILE");
    command.OutputFile(kClusterFileHelp);
    graph.Declare(command);
    command.Examples({"cluster leiden citations.tsv --resolution 0.001 -o leiden.tsv",
                      "cluster leiden friends.csv --objective modularity"});
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    std::vector<std::string> set;
    if (!within.empty()) {
      CUTD_ASSIGN_OR_RETURN(set, session.ReadVertices(opened, within));
    }
    const client::LeidenOptions options = leiden.options();
    CUTD_ASSIGN_OR_RETURN(const client::LeidenClustering found,
                          Leiden(opened, options, set, session.call()));
    const auto summary = [&](Output& out) {
      const bool cpm = options.objective == client::Objective::kCpm;
      out.Print("{}: {:.6g}\n", cpm ? "CPM score" : "Modularity", found.quality);
    };
    return PresentClusters(session, opened, found.partition,
                           {summary, [&](Json& json) { json.Field("quality", found.quality); }});
  }
};

struct ModifierCommand {
  GraphArgument graph;
  ClusterFileArgument clusters;
  LeidenArguments leiden;
  client::ModifierOptions rules;
  bool no_prune = false;
  std::string splits_path;

  void Declare(Command& command) {
    clusters.Declare(command, "--clusters", "node,cluster rows to start from; by default Leiden's");
    leiden.Declare(command);
    DeclareThreshold(command, rules.threshold);
    command.Option("--min-size", rules.min_size, "Drop smaller clusters; by default 11").AtLeast(0);
    command.Flag("--no-prune", no_prune,
                 "Do not drop the vertices of too low a degree before a cut");
    command.OutputFile(kClusterFileHelp);
    command
        .Option("--splits", splits_path, "Write the tree of splits as CSV, with origins and fates")
        .Value("FILE");
    graph.Declare(command);
    command.Examples({"cluster modifier citations.tsv -o clusters.csv",
                      "cluster modifier citations.tsv --clusters leiden.tsv --splits history.csv"});
  }

  absl::Status Run(Session& session) const {
    if (splits_path == "-") return UsageError("--splits takes a file; --json prints the splits");
    std::unique_ptr<Output> splits;
    if (!splits_path.empty()) {
      CUTD_ASSIGN_OR_RETURN(splits, Output::Create(splits_path));
    }
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    client::ModifierOptions options = rules;
    options.leiden = leiden.options();
    options.prune = !no_prune;
    ClusterFile file;
    if (clusters.given()) {
      CUTD_ASSIGN_OR_RETURN(file, clusters.Read(session, opened, Overlap::kRefused));
      options.clusters = std::move(file.clusters);
    }
    CUTD_ASSIGN_OR_RETURN(const client::ModifiedClustering found,
                          ModifyClusters(opened, options, session.call()));
    while (file.ids.size() < found.fates.size())
      file.ids.push_back(std::to_string(file.ids.size()));
    if (splits != nullptr) {
      WriteSplits(*splits, file.ids, found);
      CUTD_RETURN_IF_ERROR(splits->Finish());
    }
    return PresentModified(session, opened, file.ids, found, options.min_size);
  }
};

struct StatsCommand {
  GraphArgument graph;
  ClusterFileArgument clusters;
  client::StatisticsOptions options;

  void Declare(Command& command) {
    clusters.Declare(command, "--clusters", "The node,cluster rows to measure").Required();
    DeclareThreshold(command, options.threshold);
    command.Option("--cpm-resolution", options.cpm_resolution, "By default 0.01")
        .Value("R")
        .AtLeast(0);
    command.Option("--modularity-resolution", options.modularity_resolution, "By default 1")
        .Value("R")
        .AtLeast(0);
    command.OutputFile("Write a row for each cluster as CSV");
    graph.Declare(command);
    command.Examples({"cluster stats citations.tsv --clusters leiden.tsv -o stats.csv"});
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(const ClusterFile file,
                          clusters.Read(session, opened, Overlap::kAllowed));
    CUTD_ASSIGN_OR_RETURN(const client::ClusteringStatistics measured,
                          MeasureClusters(opened, file.clusters, options, session.call()));
    return PresentStatistics(session, opened, file.ids, measured);
  }
};

struct DensestCommand {
  GraphArgument graph;
  bool all = false;

  void Declare(Command& command) {
    command.Flag("--all", all, "Go on through all the layers of the dense decomposition");
    command.OutputFile(kClusterFileHelp);
    graph.Declare(command);
    command.Examples(
        {"cluster densest friends.csv", "cluster densest friends.csv --all -o layers.csv"});
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(const client::DenseLayers found,
                          DensestSubgraph(opened, all, session.call()));
    return PresentLayers(session, opened, found);
  }
};

struct LocalCommand {
  GraphArgument graph;
  std::vector<std::string> seeds;

  void Declare(Command& command) {
    command.Option("--around", seeds, "A vertex that the community holds; may be repeated")
        .Value("V")
        .Required();
    command.OutputFile(kClusterFileHelp);
    graph.Declare(command);
    command.Examples({"cluster local friends.csv --around Ann --around Bob"});
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(const client::ImprovedSet found,
                          LocalCommunity(opened, seeds, session.call()));
    return PresentImprovedSet(session, opened, found, "PageRank's set");
  }
};

}  // namespace

void AddPipelineCommands(Command& cluster_group) {
  cluster_group.Add<ModifierCommand>("modifier",
                                     "Leiden, then cut and re-cluster until all is well connected");
  cluster_group.Add<LeidenCommand>("leiden", "Partition the graph for CPM or for modularity");
  cluster_group.Add<StatsCommand>("stats", "Measure each cluster of a clustering, and the whole");
  cluster_group.Add<DensestCommand>("densest",
                                    "Find the subgraph with the most capacity per vertex");
  cluster_group.Add<LocalCommand>("local", "Find the community round a few vertices");
}

}  // namespace cutd::cli
