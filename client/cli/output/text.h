// The pieces of summaries for people. None lets a user's text steer the terminal.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "client/cli/output/output.h"
#include "client/cpp/types.h"

namespace cutd::cli {

// `text` with what is not printable escaped.
std::string Printable(std::string_view text);

// A name as it is, or in quotes if it is long or holds more than printable non-blank characters.
std::string Shown(std::string_view name);

// "a, b, c and 12 more"
std::string ShownList(std::span<const std::string> names, size_t most = 8);

std::string Grouped(uint64_t number);  // "1,234,567"
// "1 edge", "1,200 edges". Without a `plural`, it is `noun` with an s.
std::string Counted(uint64_t count, std::string_view noun, std::string_view plural = {});
std::string ShownSeconds(double seconds);  // "840 µs", "12.3 ms", "4.56 s"

// Aligned columns, indented by two. `alignment` has '<' or '>' for each; the default is '<'.
// Cells are printed as they are: pass names through Shown().
using TableRows = std::vector<std::vector<std::string>>;
void PrintTable(Output& output, const TableRows& rows, std::string_view alignment = {});

// A table of the first edges, and how many are left out.
void PrintEdges(Output& output, std::span<const client::Edge> edges, bool directed,
                size_t most = 10);

// "... and 12 more (-o FILE or --json gives all)", if `shown` is less than `all`.
void PrintLeftOut(Output& output, size_t shown, size_t all);

// "Solved by dinitz-opt in 12.3 ms."
void PrintStats(Output& output, const client::SolveStats& stats);

}  // namespace cutd::cli
