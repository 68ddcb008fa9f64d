// The handlers of ClusterService that give global minimum cuts.
#pragma once

#include "cutd/v1/cluster.pb.h"
#include "server/service/stream.h"

namespace cutd::server {

absl::Status ComputeGlobalCut(Call& call, const v1::ComputeGlobalCutRequest& request,
                              Stream<v1::ComputeGlobalCutResponse>& out);

absl::Status BatchComputeGlobalCuts(Call& call, const v1::BatchComputeGlobalCutsRequest& request,
                                    Stream<v1::BatchComputeGlobalCutsResponse>& out);

absl::Status CheckClusters(Call& call, const v1::CheckClustersRequest& request,
                           Stream<v1::CheckClustersResponse>& out);

}  // namespace cutd::server
