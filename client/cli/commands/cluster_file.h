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

// A row that is there twice counts once. Fails if there is none.
absl::StatusOr<ClusterFile> ReadClusterFile(Session& session, const client::Graph& graph,
                                            const std::string& path, Overlap overlap);

}  // namespace cutd::cli
