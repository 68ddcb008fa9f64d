// How the `cluster` commands show what they found.
#pragma once

#include "client/cli/commands/cluster_file.h"

namespace cutd::cli {

inline constexpr const char* kClusterFileHelp =
    "Write node_id,cluster_id rows; to a .tsv, with tabs and no header";

// The indices of the few largest of `count` items.
std::vector<size_t> LargestFew(size_t count, const std::function<size_t(size_t)>& size_of);

// `details` may add lines to the summary and members to the JSON.
absl::Status PresentClusters(Session& session, const client::Graph& graph,
                             const client::Clustering& found, const Presentation& details = {});

// `origin` says what the flows improved on.
absl::Status PresentImprovedSet(Session& session, const client::Graph& graph,
                                const client::ImprovedSet& found, std::string_view origin);

absl::Status PresentLevels(Session& session, std::span<const Decimal> alphas,
                           const client::CutClusterings& found);

// `ids` names the report's clusters.
absl::Status PresentReport(Session& session, std::span<const std::string> ids,
                           const client::ClusterReport& report);

}  // namespace cutd::cli
