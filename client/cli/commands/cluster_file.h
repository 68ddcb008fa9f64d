// A clustering as Leiden tools write it: a vertex and its cluster's id on each line.
#pragma once

#include "client/cli/frame/session.h"
#include "client/cpp/clusters.h"

namespace cutd::cli {

// In the order in which the ids first appear.
struct ClusterFile {
  std::vector<std::string> ids;
  client::Clusters clusters;
};

enum class Overlap { kAllowed, kRefused };

// An option that names such a file, and --ignore-unknown.
class ClusterFileArgument {
 public:
  Argument Declare(Command& command, const std::string& name, const std::string& help);

  bool given() const { return !path_.empty(); }
  // A row that is there twice counts once. Fails if there is none.
  absl::StatusOr<ClusterFile> Read(Session& session, const client::Graph& graph,
                                   Overlap overlap) const;

 private:
  std::string path_;
  bool ignore_unknown_ = false;
};

inline void DeclareThreshold(Command& command, std::string& threshold) {
  command
      .Option("--threshold", threshold,
              "What a cut must exceed: log10 (the default), ln, 0.5n, 2*n^0.25, 3, ...")
      .Value("F");
}

}  // namespace cutd::cli
