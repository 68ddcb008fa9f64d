// What `mincut` does without sources and sinks.
#pragma once

#include "client/cli/frame/session.h"

namespace cutd::cli {

class GlobalCut {
 public:
  void Declare(Command& command);
  // Whether an option asks for it, even of a file that names its own terminals.
  bool requested() const { return global_; }
  absl::Status Run(Session& session, const client::Graph& graph, bool verify) const;

 private:
  bool global_ = false;
};

}  // namespace cutd::cli
