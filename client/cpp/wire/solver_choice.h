#pragma once

#include "client/cpp/flows.h"
#include "client/cpp/wire/convert.h"
#include "cutd/v1/flow.pb.h"

namespace cutd::client {

// Copies the `algorithm` and `global_relabeling` of any options into any request of FlowService.
absl::Status PutSolverChoice(const auto& options, auto& request) {
  request.set_algorithm(options.algorithm);
  if (options.global_relabeling != GlobalRelabeling::kDefault) {
    request.mutable_solver_options()->set_global_relabeling(
        static_cast<v1::SolverOptions::GlobalRelabeling>(options.global_relabeling));  // In step.
  }
  return CheckUtf8(options.algorithm);
}

}  // namespace cutd::client
