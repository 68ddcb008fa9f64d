#include "core/io/table/heading.h"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "core/base/status.h"
#include "core/io/table/column_facts.h"
#include "core/io/table/end_names.h"
#include "core/io/text/fields.h"
#include "core/io/text/words.h"
#include "core/io/weight_names.h"

namespace cutd {
namespace {

constexpr size_t kMostTitles = 20;
constexpr size_t kMostComparedColumns = 64;

bool NamesWeightOrTime(std::string_view name) {
  return RankAsWeight(name) > WeightRank::kUnknown || NamesTime(name);
}

bool IsValue(std::string_view cell) { return IsNumber(cell) || cell.starts_with('{'); }

// The kinds of characters in a text, as bits.
enum Trait { kDigit = 1, kUpper = 2, kLower = 4, kUnderscore = 8, kOtherMark = 16 };

int TraitsOf(std::string_view text) {
  int traits = 0;
  for (const char c : text) {
    traits |= IsAsciiDigit(c)        ? kDigit
              : c >= 'A' && c <= 'Z' ? kUpper
              : c >= 'a' && c <= 'z' ? kLower
              : c == '_'             ? kUnderscore
                                     : kOtherMark;
  }
  return traits;
}

// Whether `cell` is more of a plain word than every one of `values`: "gene" above "TP53".
bool IsPlainerThan(std::string_view cell, std::span<const std::string_view> values) {
  int in_all = ~0;
  int in_any = 0;
  for (const std::string_view value : values) {
    in_all &= TraitsOf(value);
    in_any |= TraitsOf(value);
  }
  const int own = TraitsOf(cell);
  return cell.size() > 1 && !values.empty() && (own & kLower) != 0 &&
         ((in_all & ~own & ~kUnderscore) != 0 || (own & ~in_any & (kLower | kUnderscore)) != 0);
}

class HeadingFinder {
 public:
  explicit HeadingFinder(const Table& table) : table_(table), rows_(table.rows) {
    std::map<size_t, size_t> widths;
    for (const TableRow& row : rows_) {
      if (++widths[row.cells.size()] >= widths[width_] && row.filled() > 1)
        width_ = row.cells.size();
    }
  }

  Heading Find(std::optional<bool> said) const {
    size_t top = 0;
    while (top < Limit() && rows_[top].filled() < 2 && IsTitle(top)) ++top;
    if (!said.value_or(true) || top == rows_.size()) return {.titles = top, .first_row = top};
    for (size_t i = top; i < Limit(); ++i) {
      if (NamesEnds(i) && IsHeader(i)) return HeaderAt(i);
      if (Recurs(i)) break;
    }
    if (std::vector<std::string> names = NamesInComments(); !names.empty()) {
      size_t first = top;
      while (first < table_.rows_above_comments && IsText(first) && !Recurs(first)) ++first;
      if (first == rows_.size() || !IsHeader(first))
        return {.names = std::move(names), .titles = first, .first_row = first};
    }
    if (said) return HeaderAt(top);
    for (; top < Limit(); ++top) {
      if (IsHeader(top))
        return HeaderAt(top + 2 < rows_.size() && IsHeader(top + 1) ? top + 1 : top);
      if (!IsTitle(top)) break;
    }
    const bool doubtful = top + 1 < rows_.size() && IsText(top) && !Recurs(top);
    const Verdict verdict = doubtful ? WeighAsHeader(top) : Verdict::kEdge;
    if (verdict == Verdict::kHeader) return HeaderAt(top);
    return {.titles = top,
            .first_row = top,
            .doubtful = doubtful,
            .unclear = verdict == Verdict::kUnclear};
  }

 private:
  enum class Verdict { kEdge, kUnclear, kHeader };

  // For text above text. After n values of which k came only once, the odds against a new one are
  // about (n + 2) to (k + 1), by Good and Turing's estimate; against a new kind, n + 2 to 1.
  Verdict WeighAsHeader(size_t i) const {
    constexpr double kLongOdds = 50;
    constexpr double kOddsWithoutOtherSigns = 200;
    const TableRow& row = rows_[i];
    if (row.filled() < width_ || row.filled() < row.cells.size()) return Verdict::kEdge;
    const size_t columns = std::min(row.cells.size(), kMostComparedColumns);
    std::unordered_map<std::string_view, size_t> counts;
    for (size_t column = 0; column < columns; ++column) {
      const ColumnFacts below = Below(i, column);
      for (const std::string_view value : below.values()) ++counts[value];
    }
    double odds = 1;
    size_t signs = AreTwinNames(row[0], row[1]);
    bool words = true;
    for (size_t column = 0; column < columns; ++column) {
      if (counts.contains(row[column])) return Verdict::kEdge;
      const ColumnFacts below = Below(i, column);
      const bool plainer = IsPlainerThan(row[column], below.values());
      const auto once = [&](std::string_view value) { return counts[value] == 1; };
      const size_t rare = plainer ? 0 : std::ranges::count_if(below.values(), once);
      const double against = (below.values().size() + 2.0) / (rare + 1.0);
      odds = std::min(odds * against, kOddsWithoutOtherSigns);
      // An edge apart from all others has new ends too, so there only their kind or name is a sign.
      signs += plainer || (column >= 2 && against >= 3) || NamesVertex(row[column]) ||
               NamesKey(row[column]);
      words = words && row[column].size() >= 3 && (TraitsOf(row[column]) & kDigit) == 0;
    }
    if (signs >= 2 && odds >= kLongOdds) return Verdict::kHeader;
    return words && odds >= kOddsWithoutOtherSigns ? Verdict::kUnclear : Verdict::kEdge;
  }

  // "from, to, 2019, 2020".
  bool NamesEndsAndYears(size_t i) const {
    const auto value = [](std::string_view cell) { return IsValue(cell) && !IsYear(cell); };
    if (rows_.size() <= i + 2 || std::ranges::any_of(rows_[i].cells, value)) return false;
    const std::optional<NamedEnds> ends = FindNamedEnds(rows_[i].cells);
    return ends && ends->kind == NamedEnds::kRoles && NamesEnds(i) && !Recurs(i);
  }

  size_t Limit() const { return std::min(rows_.size(), kMostTitles); }
  ColumnFacts Below(size_t i, size_t column) const { return {rows_.subspan(i + 1), column}; }

  bool IsText(size_t i) const { return std::ranges::none_of(rows_[i].cells, IsValue); }

  // Whether `name` is in one of the first two cells of a later row that is no copy of row i.
  bool Returns(size_t i, std::string_view name) const {
    return !name.empty() && std::ranges::any_of(rows_.subspan(i + 1), [&](const TableRow& later) {
      return (later[0] == name || later[1] == name) && later.cells != rows_[i].cells;
    });
  }
  bool Recurs(size_t i) const { return Returns(i, rows_[i][0]) || Returns(i, rows_[i][1]); }

  // "n1 n2" names the ends, unless the vertices below are n3 and n4.
  bool NamesEnds(size_t i) const {
    const std::optional<NamedEnds> ends = FindNamedEnds(rows_[i].cells);
    if (!ends || ends->kind == NamedEnds::kLetters) return false;
    if (ends->kind == NamedEnds::kRoles && ends->stem.empty()) {
      return table_.separator != kBlanks || rows_[i].cells.size() > 2 || !Recurs(i);
    }
    const std::vector<std::string> parts = PartsOfName(rows_[i][ends->source]);
    const auto alike = [&](std::string_view value) {
      const std::vector<std::string> own = PartsOfName(value);
      return !own.empty() && std::ranges::find(parts, own[0]) != parts.end() && !IsNumber(value);
    };
    return !Recurs(i) && std::ranges::none_of(Below(i, ends->source).values(), alike) &&
           std::ranges::none_of(Below(i, ends->target).values(), alike);
  }

  // R leaves the column of row numbers out of its header.
  bool LacksIndexName(size_t i) const {
    return rows_[i].cells.size() + 1 == width_ && width_ > 2 && Below(i, 0).Counts() &&
           (rows_.size() > i + 3 || !Below(i, 1).MostlyNumbers()) && FindNamedEnds(rows_[i].cells);
  }

  bool IsHeader(size_t i) const {
    const TableRow& row = rows_[i];
    if (row.filled() < 2) return false;
    if (row[0].empty() && row.cells.size() >= width_ && Below(i, 0).Counts()) return true;
    if (!IsText(i)) return row.cells.size() == width_ && NamesEndsAndYears(i);
    if (LacksIndexName(i)) return true;
    if (table_.separator == kBlanks && row.cells.size() != width_) return false;
    if (NamesEnds(i)) return true;
    // Names of groups of columns leave gaps.
    if (!row[0].empty() && row[1].empty() && !Below(i, 1).empty()) return false;
    if (row.filled() + 1 < std::min(width_, row.cells.size())) return false;
    const bool recurs = Recurs(i);
    for (size_t column = 0; column < std::min(row.cells.size(), kMostComparedColumns); ++column) {
      const ColumnFacts below = Below(i, column);
      if (row[column].empty() || !(below.MostlyNumbers() || below.Times())) continue;
      if (column >= 2 && NamesWeightOrTime(row[column])) return true;
      if (!recurs && RankAsWeight(row[column]) >= WeightRank::kWeight) return true;
      const bool enough =
          column >= 2 || below.values().size() >= 3 || Below(i, 1 - column).MostlyNumbers();
      if (!recurs && enough) return true;
    }
    return false;
  }

  bool IsTitle(size_t i) const {
    const TableRow& row = rows_[i];
    if (i + 1 == rows_.size()) return false;
    if (row.filled() < 2) return IsNumber(row[0]) || !Recurs(i);
    if (table_.separator != kBlanks || Recurs(i) || IsNumber(row[0])) return false;
    if (!NamesBelow(i))
      return !IsNumber(row[1]) && (row.cells.size() != width_ || rows_.size() > i + 5);
    const auto is_vertex = [&](std::string_view cell) { return Returns(i, cell); };
    return row.cells.size() != width_ && !IsNumber(row.cells.back()) &&
           !row.cells.back().ends_with('}') &&
           std::ranges::none_of(
               std::span(row.cells).first(std::min(row.cells.size(), kMostComparedColumns)),
               is_vertex);
  }

  bool NamesBelow(size_t i) const {
    return std::ranges::any_of(rows_.subspan(i + 1), [](const TableRow& row) {
      return !IsNumber(row[0]) || !IsNumber(row[1]);
    });
  }

  Heading HeaderAt(size_t i) const {
    Heading heading = {rows_[i].cells, rows_[i].line, i, i + 1};
    if (LacksIndexName(i)) heading.names.emplace(heading.names.begin());
    if (heading.names.size() + 1 == width_ && Below(i, width_ - 1).Counts())
      heading.names.emplace_back();  // An index.
    return heading;
  }

  // The last comment that has a name for each column, and names the ends, a weight or a time.
  std::vector<std::string> NamesInComments() const {
    const size_t looked_at = std::min(table_.comments.size(), kMostTitles);
    for (size_t back = 1; back <= looked_at; ++back) {
      for (const char separator : {table_.separator, ',', kBlanks}) {
        Fields fields(separator);
        const bool whole =
            fields.Split(table_.comments[table_.comments.size() - back]).value_or(false);
        const bool wider =
            separator == table_.separator && separator != kBlanks && fields.size() > width_;
        if (!whole || width_ < 2 || (fields.size() != width_ && !wider)) continue;
        std::vector<std::string> names(fields.all().begin(), fields.all().end());
        if (std::ranges::any_of(names, IsNumber)) continue;
        const std::optional<NamedEnds> ends = FindNamedEnds(names);
        // In a sentence such as "links from pages to pages", the words do not lead.
        if (ends && (separator != kBlanks || std::max(ends->source, ends->target) == 1))
          return names;
        if (!ends && back == 1 && !NamesWeightOrTime(names[0]) && !NamesWeightOrTime(names[1]) &&
            !names[0].ends_with(':') && std::ranges::any_of(names, NamesWeightOrTime)) {
          return names;
        }
      }
    }
    return {};
  }

  const Table& table_;
  const std::span<const TableRow> rows_;
  size_t width_ = 0;  // The commonest.
};

}  // namespace

Heading FindHeading(const Table& table, std::optional<bool> said) {
  return HeadingFinder(table).Find(said);
}

std::string ColumnName(const Heading& heading, size_t column) {
  if (column >= heading.names.size()) return fmt::format("column {}", column + 1);
  return fmt::format("column {} ({})", column + 1, Quoted(heading.names[column]));
}

}  // namespace cutd
