#include "client/cli/commands/flow_arguments.h"

#include <algorithm>

#include "core/base/status.h"

namespace cutd::cli {
namespace {

absl::StatusOr<Decimal> CapacityArgument(std::string_view option, std::string_view text) {
  absl::StatusOr<Decimal> capacity = ParseDecimal(text);
  if (capacity.ok()) return capacity;
  return UsageError(fmt::format("{}: {}", option, MessageOf(capacity.status())));
}

absl::StatusOr<std::vector<client::Edge>> EdgeArguments(std::string_view option,
                                                        const std::vector<std::string>& words) {
  std::vector<client::Edge> edges;
  for (size_t i = 0; i + 2 < words.size(); i += 3) {
    CUTD_ASSIGN_OR_RETURN(const Decimal amount, CapacityArgument(option, words[i + 2]));
    edges.push_back({words[i], words[i + 1], amount});
  }
  return edges;
}

// "1,5" is read as 1.5, but "1,500" might be either, and is left to fail.
std::string WithDecimalPoint(std::string number) {
  const size_t comma = number.find(',');
  const bool only_mark = comma != std::string::npos && number.find('.') == std::string::npos &&
                         comma == number.rfind(',');
  if (only_mark && (number.size() != comma + 4 || number.starts_with("0,"))) {
    number[comma] = '.';
  }
  return number;
}

absl::Status ReadVertexCapacities(Session& session, const client::Graph& graph,
                                  const std::string& path, client::FlowProblem& problem) {
  CUTD_ASSIGN_OR_RETURN(client::List list,
                        session.ReadList(graph, path, {client::ListKind::kValues}));
  for (size_t row = 0; row < list.lines.size(); ++row) {
    const absl::StatusOr<Decimal> capacity = ParseDecimal(WithDecimalPoint(list.values[row]));
    if (!capacity.ok()) {
      return InvalidArgument("{}: line {}: {}", Quoted(path), list.lines[row],
                             MessageOf(capacity.status()));
    }
    problem.vertex_capacities.push_back({std::move(list.vertices.names[row]), *capacity});
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<std::string>> GatherTerminals(Session& session,
                                                         const client::Graph& graph,
                                                         std::vector<std::string> named,
                                                         const std::string& file,
                                                         const std::vector<std::string>& own) {
  if (!file.empty()) {
    CUTD_ASSIGN_OR_RETURN(const auto listed, session.ReadVertices(graph, file));
    named.insert(named.end(), listed.begin(), listed.end());
  }
  return named.empty() ? own : named;
}

}  // namespace

void SolverArguments::Declare(Command& command) {
  command.Option("--algorithm", algorithm, "One that 'cutctl algorithms' lists; by default auto")
      .Value("A");
  DeclareWithoutAlgorithm(command);
}

void SolverArguments::DeclareWithoutAlgorithm(Command& command) {
  command
      .Option("--global-relabeling", global_relabeling,
              "When budget, fifo, fifo-dynamic-trees and king-rao compute all labels afresh")
      .OneOf({"never", "on-cycle", "after-pass", "after-count"});
  command.Flag("--verify", verify, "Check the flow against its cut");
}

client::GlobalRelabeling SolverArguments::relabeling() const {
  using enum client::GlobalRelabeling;
  if (global_relabeling == "never") return kNever;
  if (global_relabeling == "on-cycle") return kOnCycle;
  if (global_relabeling == "after-pass") return kAfterPass;
  return global_relabeling == "after-count" ? kAfterCount : kDefault;
}

void FlowArguments::Declare(Command& command) {
  DeclareTerminals(command);
  solver_.Declare(command);
  DeclareCapacities(command);
}

void FlowArguments::DeclareWithoutAlgorithm(Command& command) {
  DeclareTerminals(command);
  solver_.DeclareWithoutAlgorithm(command);
  DeclareCapacities(command);
}

client::FlowOptions FlowArguments::options() const {
  return {.algorithm = solver_.algorithm,
          .global_relabeling = solver_.relabeling(),
          .verify = solver_.verify};
}

void FlowArguments::DeclareTerminals(Command& command) {
  command.Option("-s,--source", sources_, "Where flow starts; may be repeated").Value("V");
  command.Option("-t,--sink", sinks_, "Where flow ends; may be repeated").Value("V");
  command.Option("--sources", sources_file_, "More sources, one a line").Value("FILE");
  command.Option("--sinks", sinks_file_, "More sinks, one a line").Value("FILE");
}

void FlowArguments::DeclareCapacities(Command& command) {
  const std::string heading = "What if (for this command only)";
  command.Option("--capacity", edge_capacities_, "The edge from U to V has capacity C", 3)
      .Value("U V C")
      .Under(heading);
  command.Option("--add-edge", added_edges_, "There is a new edge from U to V of capacity C", 3)
      .Value("U V C")
      .Under(heading);
  command.Option("--vertex-capacity", vertex_capacities_, "At most C passes through V", 2)
      .Value("V C")
      .Under(heading);
  command
      .Option("--vertex-capacities", vertex_capacities_file_, "The same, as vertex,capacity rows")
      .Value("FILE")
      .Under(heading);
  command
      .Option("--default-vertex-capacity", default_vertex_capacity_,
              "For all other vertices but the terminals")
      .Value("C")
      .Under(heading);
}

bool FlowArguments::names_terminals() const {
  return !sources_.empty() || !sinks_.empty() || !sources_file_.empty() || !sinks_file_.empty();
}

bool FlowArguments::has_options() const {
  return (!solver_.algorithm.empty() && solver_.algorithm != "auto") ||
         !solver_.global_relabeling.empty() || !edge_capacities_.empty() || !added_edges_.empty() ||
         !vertex_capacities_.empty() || !vertex_capacities_file_.empty() ||
         !default_vertex_capacity_.empty();
}

absl::StatusOr<client::FlowProblem> FlowArguments::Problem(Session& session,
                                                           const client::Graph& graph) const {
  client::FlowProblem problem;
  CUTD_ASSIGN_OR_RETURN(problem.sources, GatherTerminals(session, graph, sources_, sources_file_,
                                                         graph.info().sources));
  CUTD_ASSIGN_OR_RETURN(problem.sinks,
                        GatherTerminals(session, graph, sinks_, sinks_file_, graph.info().sinks));
  if (problem.sources.empty() || problem.sinks.empty()) {
    return UsageError("name a source with -s and a sink with -t");
  }
  CUTD_RETURN_IF_ERROR(AddCapacities(session, graph, problem));
  return problem;
}

absl::Status FlowArguments::AddCapacities(Session& session, const client::Graph& graph,
                                          client::FlowProblem& problem) const {
  CUTD_ASSIGN_OR_RETURN(problem.overrides, EdgeArguments("--capacity", edge_capacities_));
  CUTD_ASSIGN_OR_RETURN(problem.added_edges, EdgeArguments("--add-edge", added_edges_));
  for (size_t i = 0; i + 1 < vertex_capacities_.size(); i += 2) {
    CUTD_ASSIGN_OR_RETURN(const Decimal amount,
                          CapacityArgument("--vertex-capacity", vertex_capacities_[i + 1]));
    problem.vertex_capacities.push_back({vertex_capacities_[i], amount});
  }
  if (!default_vertex_capacity_.empty()) {
    CUTD_ASSIGN_OR_RETURN(problem.default_vertex_capacity,
                          CapacityArgument("--default-vertex-capacity", default_vertex_capacity_));
  }
  if (vertex_capacities_file_.empty()) return absl::OkStatus();
  return ReadVertexCapacities(session, graph, vertex_capacities_file_, problem);
}

}  // namespace cutd::cli
