// What `mincut` does with --all, and with --vertex-cut on a whole graph.
#pragma once

#include "client/cli/frame/session.h"
#include "client/cpp/structure.h"

namespace cutd::cli {

class AllCuts {
 public:
  void Declare(Command& command);
  bool requested() const { return all_ || !cactus_path_.empty(); }

  // Of the whole graph if the problem has no terminals.
  absl::Status Run(Session& session, const client::Graph& graph,
                   const client::FlowProblem& problem) const;
  // One minimum vertex cut of the whole graph, or all if that is requested.
  absl::Status RunOnVertices(Session& session, const client::Graph& graph) const;

 private:
  bool all_ = false;
  int64_t limit_ = client::AllCutsOptions().limit;
  std::string cactus_path_;
};

}  // namespace cutd::cli
