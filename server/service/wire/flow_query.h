// Flow requests as core takes them.
#pragma once

#include "core/flow/query.h"
#include "cutd/v1/flow.pb.h"
#include "server/service/call.h"

namespace cutd::server {

// The call has pinned `graph`, whose own terminals are the default.
absl::StatusOr<FlowQuery> ToFlowQuery(Call& call, const ServedGraph& graph,
                                      const v1::FlowProblem& problem);

absl::StatusOr<SolverOptions> ToSolverOptions(const v1::SolverOptions& options);

}  // namespace cutd::server
