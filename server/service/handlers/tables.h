// The rules of tables, for what is not a graph's file: lists of vertices, and data frames.
#pragma once

#include "cutd/v1/graph.pb.h"
#include "server/service/call.h"

namespace cutd::server {

absl::Status ReadListFile(Call& call);
absl::Status ChooseTableColumns(Call& call, const v1::ChooseColumnsRequest& request,
                                v1::ChooseColumnsResponse& response);

}  // namespace cutd::server
