#include "client/cli/output/histogram.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "client/cli/output/text.h"

namespace cutd::cli {
namespace {

using Levels = std::span<const client::ConnectivityLevel>;

constexpr size_t kEvenRows = 10;
constexpr size_t kMostPlainRows = 16;  // So few values get a row each.

struct HistogramRow {
  Decimal least;
  Decimal most;
  uint64_t pairs = 0;
};

bool IsExtreme(Decimal value) { return value.units == 0 || value.infinite(); }

// The value that this share of the pairs do not exceed, leaving out those at 0 and infinity.
double QuantileOf(Levels levels, double share) {
  double left = 0;
  for (const auto& level : levels) left += IsExtreme(level.value) ? 0 : share * level.pair_count;
  for (const auto& level : levels) {
    if (IsExtreme(level.value)) continue;
    left -= level.pair_count;
    if (left <= 0) return ToDouble(level.value);
  }
  return 0;
}

// The least of 1, 2, 5, 10, 20 and so on, or of their tenths, that reaches `size`.
double RoundStep(double size) {
  const double power = std::pow(10, std::floor(std::log10(size)));
  return power * (size <= power ? 1 : size <= 2 * power ? 2 : size <= 5 * power ? 5 : 10);
}

std::vector<HistogramRow> HistogramRows(Levels levels) {
  const double low = QuantileOf(levels, 0.01);
  const double high = QuantileOf(levels, 0.98);
  const double step = RoundStep((high > low ? high - low : high) / kEvenRows);
  // The nudge keeps a value such as 0.3 from falling short of its step in binary.
  const auto steps = [&](double value) { return std::floor(value / step + 1e-9); };
  const auto row_of = [&](Decimal value) {
    return std::min(std::max(steps(ToDouble(value)), steps(low) - 1), steps(high) + 1);
  };
  std::vector<HistogramRow> rows;
  for (const auto& [value, pairs, edges] : levels) {
    if (rows.empty() || levels.size() <= kMostPlainRows || IsExtreme(value) ||
        IsExtreme(rows.back().most) || row_of(value) > row_of(rows.back().most)) {
      rows.push_back({value});
    }
    rows.back().most = value;
    rows.back().pairs += pairs;
  }
  return rows;
}

std::string HistogramBar(double share) {
  constexpr int kWidth = 32;
  constexpr std::array kEighths = {"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
  const long eighths = std::max(1L, std::lround(share * kWidth * 8));
  std::string bar;
  for (long block = 0; block < eighths / 8; ++block) bar += "█";
  return bar + kEighths[eighths % 8];
}

}  // namespace

void PrintHistogram(Output& out, Levels levels) {
  const std::vector<HistogramRow> rows = HistogramRows(levels);
  double all = 0;
  double tallest = 0;
  for (const HistogramRow& row : rows) {
    all += row.pairs;
    tallest = std::max<double>(tallest, row.pairs);
  }
  TableRows table;
  for (const auto& [least, most, pairs] : rows) {
    const double percent = 100 * (pairs / all);
    table.push_back({ToString(least) + (least == most ? "" : " to " + ToString(most)),
                     Grouped(pairs), percent < 0.05 ? "<0.1%" : fmt::format("{:.1f}%", percent),
                     HistogramBar(pairs / tallest)});
  }
  PrintTable(out, table, ">>>");
}

}  // namespace cutd::cli
