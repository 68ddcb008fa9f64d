#pragma once

#include <absl/status/statusor.h>

#include "core/io/read_options.h"
#include "cutd/v1/graph.pb.h"

namespace cutd::server {

absl::StatusOr<ReadOptions> ToReadOptions(const v1::ReadOptions& wire);

}  // namespace cutd::server
