#pragma once

#include <span>

#include "client/cli/output/output.h"
#include "client/cpp/trees.h"

namespace cutd::cli {

// Draws the pairs of rising levels in about ten rows: round, even steps where most pairs are, with
// a row for each tail and for 0 and infinity. A row is labelled with the values that it holds.
void PrintHistogram(Output& out, std::span<const client::ConnectivityLevel> levels);

}  // namespace cutd::cli
