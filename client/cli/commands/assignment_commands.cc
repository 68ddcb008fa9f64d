#include "client/cli/commands/commands.h"
#include "client/cli/frame/session.h"
#include "client/cli/output/csv.h"
#include "client/cli/output/text.h"
#include "client/cpp/assignments.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

constexpr const char* kCertificateHelp = "Check the answer against its certificate";

void PrintCheapestFlow(Output& out, const client::CheapestFlow& flow, bool with_flows) {
  out.Print("Minimum cost of a flow of {}: {}\n", ToString(flow.value), flow.exact_cost);
  if (with_flows) {
    out.Print("It runs over {}:\n", Counted(flow.flows.size(), "arc"));
    PrintEdges(out, flow.flows, /*directed=*/true, 20);
  }
  PrintStats(out, flow.stats);
  if (flow.verified)
    out.Write("Verified: the flow is feasible and its potentials prove it cheapest.\n");
}

struct MinCostCommand {
  GraphArgument graph;
  client::MinCostOptions options;

  void Declare(Command& command) {
    command.Option("-s,--source", options.sources, "Where flow starts; may be repeated").Value("V");
    command.Option("-t,--sink", options.sinks, "Where flow ends; may be repeated").Value("V");
    command.Option("--algorithm", options.algorithm, "By default auto")
        .OneOf({"auto", "network-simplex", "cost-scaling", "interior-point"});
    command.Flag("--flows", options.flows, "Also give the flow on every arc that carries any");
    command.Flag("--potentials", options.potentials, "Add the certificate to the JSON");
    command.Flag("--verify", options.verify, kCertificateHelp);
    command.OutputFile("Write the flows as CSV");
    graph.Declare(command);
    command.Examples(
        {"mincost routes.csv -s plant -t shop --cost price", "mincost network.min -o flows.csv"});
  }

  absl::Status Run(Session& session) const {
    if (options.sources.empty() != options.sinks.empty()) {
      return UsageError(
          "name a source with -s and a sink with -t, or neither to meet the file's supplies");
    }
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph.WithDefaultCost("cost")));
    const std::string& format = opened.info().format;
    if (options.sources.empty() && format != "dimacs" && format != "packed") {
      return UsageError(
          "name a source with -s and a sink with -t; of files, only DIMACS min has supplies");
    }
    client::MinCostOptions wanted = options;
    wanted.flows |= session.file() != nullptr;
    CUTD_ASSIGN_OR_RETURN(const client::CheapestFlow flow,
                          MinCostFlow(opened, wanted, session.call()));
    const auto members = [&](Json& json) {
      json.Field("value", flow.value);
      json.Digits("cost", flow.exact_cost);
      if (options.flows) {
        json.Field("flows", flow.flows);
        json.Field("arcs", flow.arcs);
      }
      if (options.potentials) {
        json.Key("potentials");
        json.Object([&] {
          for (const auto& [vertex, potential] : flow.potentials) json.Field(vertex, potential);
        });
      }
      json.Field("verified", flow.verified);
      json.Fields(flow.stats);
    };
    const auto file = [&](Output& out) {
      WriteRow(out, "source", "target", "flow", "cost", "arc");
      for (size_t i = 0; i < flow.flows.size(); ++i) {
        const auto& [tail, head, amount] = flow.flows[i];
        WriteRow(out, tail, head, amount, flow.unit_costs.at(i), flow.arcs.at(i));
      }
    };
    return session.Present(
        {[&](Output& out) { PrintCheapestFlow(out, flow, options.flows); }, members, file});
  }
};

void PrintMatching(Output& out, const client::Matching& matching, bool weighted) {
  out.Print("{} matching: {} of weight {}\n", weighted ? "Heaviest" : "Largest",
            Counted(matching.edges.size(), "edge"), ToString(matching.weight));
  PrintEdges(out, matching.edges, /*directed=*/false);
  if (!weighted && !matching.cover.empty())
    out.Print("Minimum vertex cover: {}\n", ShownList(matching.cover));
  PrintStats(out, matching.stats);
  if (matching.verified) out.Write("Verified: its cover proves that no matching is better.\n");
}

struct MatchingCommand {
  GraphArgument graph;
  client::MatchingOptions options;

  void Declare(Command& command) {
    command.Flag("--weighted", options.weighted, "The greatest sum of weights, not the most edges");
    command.Flag("--verify", options.verify, kCertificateHelp);
    command.OutputFile("Write the matched edges as CSV");
    graph.Declare(command);
    command.Examples(
        {"matching skills.csv", "matching bids.csv --bipartite --weighted -o awards.csv"});
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(const client::Matching matching,
                          BipartiteMatching(opened, options, session.call()));
    const auto members = [&](Json& json) {
      json.Field("size", matching.edges.size());
      json.Field("weight", matching.weight);
      json.Field("edges", matching.edges);
      json.Field("cover", matching.cover);
      if (options.weighted) json.Field("shares", matching.shares);
      json.Field("verified", matching.verified);
      json.Fields(matching.stats);
    };
    const auto file = [&](Output& out) {
      WriteRow(out, "source", "target", "weight");
      for (const auto& [left, right, weight] : matching.edges) WriteRow(out, left, right, weight);
    };
    return session.Present(
        {[&](Output& out) { PrintMatching(out, matching, options.weighted); }, members, file});
  }
};

}  // namespace

void AddAssignmentCommands(Command& program) {
  program.Add<MinCostCommand>("mincost",
                              "Find the cheapest maximum flow, or meet supplies at least cost");
  program.Add<MatchingCommand>("matching",
                               "Find a largest or heaviest matching of a bipartite graph");
}

}  // namespace cutd::cli
