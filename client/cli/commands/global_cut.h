// What `mincut` does without sources and sinks.
#pragma once

#include "client/cli/commands/cluster_file.h"
#include "client/cli/frame/session.h"

namespace cutd::cli {

class GlobalCut {
 public:
  void Declare(Command& command);
  // Whether an option asks for it, even of a file that names its own terminals.
  bool requested() const { return global_ || has_options(); }
  // Whether anything is said that only one cut of edges can honour.
  bool has_options() const { return balanced_ || !within_.empty() || sets_.given(); }
  absl::Status Run(Session& session, const client::Graph& graph, bool verify) const;

 private:
  absl::Status RunOnSets(Session& session, const client::Graph& graph) const;

  bool global_ = false;
  bool balanced_ = false;
  std::string within_;
  ClusterFileArgument sets_;
};

}  // namespace cutd::cli
