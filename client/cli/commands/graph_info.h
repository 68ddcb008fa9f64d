// A graph's description, as `info` gives it.
#pragma once

#include "client/cli/output/json.h"
#include "client/cpp/graphs.h"

namespace cutd::cli {

void WriteInfo(Json& json, const client::GraphInfo& info);
void PrintInfo(Output& out, std::string_view title, const client::GraphInfo& info);

}  // namespace cutd::cli
