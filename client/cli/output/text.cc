#include "client/cli/output/text.h"

#include <algorithm>

#include "core/base/status.h"

namespace cutd::cli {
namespace {

size_t CharacterCount(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; });
}

}  // namespace

std::string Printable(std::string_view text) {
  const std::string escaped = fmt::format("{:?}", text);
  std::string printable;
  for (size_t i = 1; i + 1 < escaped.size(); ++i) {
    if (escaped[i] == '\\' && (escaped[i + 1] == '"' || escaped[i + 1] == '\\')) ++i;
    printable += escaped[i];
  }
  return printable;
}

std::string Shown(std::string_view name) {
  std::string quoted = Quoted(name);
  const bool plain = !name.empty() && name.find_first_of(" ,") == std::string_view::npos &&
                     std::string_view(quoted).substr(1, quoted.size() - 2) == name;
  return plain ? std::string(name) : quoted;
}

std::string ShownList(std::span<const std::string> names, size_t most) {
  std::string list;
  for (const std::string& name : names.first(std::min(most, names.size()))) {
    list += (list.empty() ? "" : ", ") + Shown(name);
  }
  if (names.size() > most) list += fmt::format(" and {} more", Grouped(names.size() - most));
  return list;
}

std::string Grouped(uint64_t number) {
  std::string digits = std::to_string(number);
  for (size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string Counted(uint64_t count, std::string_view noun, std::string_view plural) {
  if (count == 1) return fmt::format("1 {}", noun);
  return plural.empty() ? fmt::format("{} {}s", Grouped(count), noun)
                        : fmt::format("{} {}", Grouped(count), plural);
}

std::string ShownSeconds(double seconds) {
  if (seconds < 1e-3) return fmt::format("{:.0f} µs", seconds * 1e6);
  if (seconds < 1) return fmt::format("{:.1f} ms", seconds * 1e3);
  return fmt::format("{:.2f} s", seconds);
}

void PrintTable(Output& output, const TableRows& rows, std::string_view alignment) {
  std::vector<size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], CharacterCount(row[i]));
  }
  for (const auto& row : rows) {
    std::string line;
    for (size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - CharacterCount(row[i]), ' ');
      const bool right = i < alignment.size() && alignment[i] == '>';
      line += "  " + (right ? padding + row[i] : row[i] + padding);
    }
    output.Print("{}\n", line.erase(line.find_last_not_of(' ') + 1));
  }
}

void PrintEdges(Output& output, std::span<const client::Edge> edges, bool directed, size_t most) {
  TableRows rows;
  for (const client::Edge& edge : edges.first(std::min(most, edges.size()))) {
    rows.push_back(
        {Shown(edge.tail), directed ? "->" : "--", Shown(edge.head), ToString(edge.amount)});
  }
  PrintTable(output, rows, "<<<>");
  PrintLeftOut(output, rows.size(), edges.size());
}

void PrintLeftOut(Output& output, size_t shown, size_t all) {
  if (shown >= all) return;
  output.Print("  ... and {} more (-o FILE or --json gives all)\n", Grouped(all - shown));
}

void PrintStats(Output& output, const client::SolveStats& stats) {
  output.Print("Solved by {} in {}.\n", Printable(stats.algorithm), ShownSeconds(stats.seconds));
}

}  // namespace cutd::cli
