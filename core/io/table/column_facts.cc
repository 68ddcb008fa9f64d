#include "core/io/table/column_facts.h"

#include <algorithm>

#include "core/io/text/words.h"

namespace cutd {
namespace {

// "2021-03-09", "9/3/21 14:00", "14:00:00".
bool IsDateOrClock(std::string_view text) {
  const auto marks = [&](char mark) { return std::ranges::count(text, mark); };
  return IsAsciiDigit(text[0]) && !IsNumber(text) &&
         (marks('-') >= 2 || marks('/') == 2 || marks('.') == 2 || marks(':') > 0);
}

// 20210309.
bool IsCompactDate(std::string_view text) {
  const uint64_t date = text.size() == 8 ? ParseCount(text).value_or(0) : 0;
  return date / 10000 - 1950 < 100 && date / 100 % 100 - 1 < 12 && date % 100 - 1 < 31;
}

std::vector<std::string_view> Sorted(std::vector<std::string_view> values) {
  std::ranges::sort(values);
  return values;
}

}  // namespace

ColumnFacts::ColumnFacts(std::span<const TableRow> rows, size_t column) {
  for (const TableRow& row : rows) {
    if (!row[column].empty()) values_.push_back(row[column]);
  }
}

bool ColumnFacts::MostlyNumbers() const {
  const size_t numbers = std::ranges::count_if(values_, IsNumber);
  return !empty() && 10 * numbers >= 9 * values_.size();
}

bool ColumnFacts::HasAmounts() const {
  const auto amount = [](std::string_view text) {
    return IsNumber(text) ||
           (IsAsciiDigit(text[text.size() > 1 && text[0] == '$']) && !IsDateOrClock(text));
  };
  const auto neither = [&](std::string_view text) { return !amount(text) && !IsMissing(text); };
  const auto amounts = std::ranges::count_if(values_, amount);
  return amounts > 0 && amounts >= std::ranges::count_if(values_, neither);
}

bool ColumnFacts::Counts() const {
  const uint64_t first = empty() ? 2 : ParseCount(values_[0]).value_or(2);
  for (size_t i = 0; i < values_.size(); ++i) {
    if (ParseCount(values_[i]) != first + i) return false;
  }
  return first <= 1;
}

bool ColumnFacts::NumbersRows() const {
  const auto number = [](std::string_view text) {
    return ParseCount(text.substr(text.find_last_not_of("0123456789") + 1));
  };
  size_t steps = 0;
  for (size_t i = 1; i < values_.size(); ++i) {
    const std::optional<uint64_t> before = number(values_[i - 1]);
    steps += before && number(values_[i]) == *before + 1;
  }
  return values_.size() >= 3 && 4 * steps >= 3 * (values_.size() - 1);
}

bool ColumnFacts::Fractional() const {
  const auto fraction = [](std::string_view text) {
    return text.find_first_of(".,") != text.npos && IsNumber(text) && !WholeNumber(text);
  };
  return 4 * static_cast<size_t>(std::ranges::count_if(values_, fraction)) > values_.size();
}

bool ColumnFacts::Years() const { return !empty() && std::ranges::all_of(values_, IsYear); }

bool ColumnFacts::Times() const {
  constexpr uint64_t kTwentyFiveYears = 790'000'000;
  if (empty()) return false;
  if (std::ranges::all_of(values_, IsDateOrClock) || std::ranges::all_of(values_, IsCompactDate)) {
    return true;
  }
  std::vector<uint64_t> times;
  for (const std::string_view value : values_) {
    if (const std::optional<uint64_t> time = UnixTime(value)) times.push_back(*time);
  }
  if (times.size() < 2 || 20 * times.size() < 19 * values_.size()) return false;
  const auto [earliest, latest] = std::ranges::minmax(times);
  return latest - earliest <= kTwentyFiveYears ||
         (times.size() > 9 && std::ranges::is_sorted(times));
}

bool ColumnFacts::Rises() const {
  constexpr size_t kFewestSteps = 20;
  size_t steps = 0;
  uint64_t before = 0;
  for (const std::string_view value : values_) {
    const std::optional<uint64_t> number = ParseCount(value);
    if (!number || *number < before) return false;
    steps += std::exchange(before, *number) < *number;
  }
  return steps >= kFewestSteps;
}

bool ColumnFacts::Repeats() const {
  const std::vector<std::string_view> sorted = Sorted(values_);
  return std::ranges::adjacent_find(sorted) != sorted.end();
}

bool ColumnFacts::WholeWithPoints() const {
  const auto whole = [](std::string_view text) { return WholeNumber(text).has_value(); };
  return !empty() && std::ranges::all_of(values_, whole);
}

bool ColumnFacts::AllOf(std::string_view words) const {
  const auto listed = [&](std::string_view text) { return IsOneOf(text, words); };
  return !empty() && std::ranges::all_of(values_, listed);
}

bool ColumnFacts::SharesValuesWith(const ColumnFacts& other) const {
  const std::vector<std::string_view> sorted = Sorted(other.values_);
  const auto shared = [&](std::string_view text) {
    return std::ranges::binary_search(sorted, text);
  };
  return std::ranges::any_of(values_, shared);
}

bool IsYear(std::string_view cell) { return ParseCount(cell).value_or(0) - 1900 < 140; }

bool IsMissing(std::string_view cell) {
  return cell.empty() ||
         (!IsAsciiDigit(cell[0]) && IsOneOf(cell, "na n/a #n/a <na> nan null none \\n -"));
}

std::optional<std::string> WholeNumber(std::string_view text) {
  const bool printed_float = text.ends_with(".0") || text.find('+', 1) != text.npos;
  if (!printed_float || (text[0] == '0' && IsAsciiDigit(text[1]))) return std::nullopt;
  const absl::StatusOr<Decimal> number = ParseDecimal(text);
  if (!number.ok() || number->exponent < 0 || number->exponent > 18) return std::nullopt;
  return ToString(*number);
}

}  // namespace cutd
