// The arguments that the commands between sources and sinks share.
#pragma once

#include <string>
#include <vector>

#include "client/cli/frame/session.h"
#include "client/cpp/flows.h"

namespace cutd::cli {

// Which solver runs, and how.
struct SolverArguments {
  std::string algorithm;
  std::string global_relabeling;
  bool verify = false;

  void Declare(Command& command);
  void DeclareWithoutAlgorithm(Command& command);
  client::GlobalRelabeling relabeling() const;
};

class FlowArguments {
 public:
  void Declare(Command& command);
  void DeclareWithoutAlgorithm(Command& command);

  bool names_terminals() const;
  // Whether anything else is said that only means something with terminals.
  bool has_options() const;
  client::FlowOptions options() const;

  // Its terminals are the file's own unless the user named others.
  absl::StatusOr<client::FlowProblem> Problem(Session& session, const client::Graph& graph) const;

 private:
  void DeclareTerminals(Command& command);
  void DeclareCapacities(Command& command);
  absl::Status AddCapacities(Session& session, const client::Graph& graph,
                             client::FlowProblem& problem) const;

  std::vector<std::string> sources_;
  std::vector<std::string> sinks_;
  std::string sources_file_;
  std::string sinks_file_;
  SolverArguments solver_;
  std::vector<std::string> edge_capacities_;    // Tail, head, capacity, and so on.
  std::vector<std::string> added_edges_;        // Likewise.
  std::vector<std::string> vertex_capacities_;  // Vertex, capacity, and so on.
  std::string vertex_capacities_file_;
  std::string default_vertex_capacity_;
};

}  // namespace cutd::cli
