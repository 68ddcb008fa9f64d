// Leiden, the Connectivity Modifier, and dense and local clusters.
#pragma once

#include "server/service/wire/clusterings.h"

namespace cutd::server {

absl::Status FindLeidenClusters(Call& call, const v1::FindLeidenClustersRequest& request,
                                ClusteringStream& out);
absl::Status RunModifier(Call& call, const v1::ModifyClustersRequest& request,
                         Stream<v1::ModifyClustersResponse>& out);
absl::Status FindDensestSubgraph(Call& call, const v1::FindDensestSubgraphRequest& request,
                                 ClusteringStream& out);
absl::Status FindLocalCommunity(Call& call, const v1::FindLocalCommunityRequest& request,
                                ClusteringStream& out);

}  // namespace cutd::server
