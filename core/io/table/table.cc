#include "core/io/table/table.h"

#include <algorithm>
#include <map>
#include <set>

#include "core/base/status.h"
#include "core/io/sample.h"
#include "core/io/table/end_names.h"
#include "core/io/text/fields.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

constexpr std::string_view kDelimiters = "\t;,|";  // The first that fits best is taken.

constexpr std::string_view kCodeFence = "```";  // Around text copied from Markdown.

// Excel's first line "sep=;".
char HintedSeparator(const Sample& sample) {
  const std::string_view first = sample.lines.empty() ? "" : sample.lines[0];
  return first.size() == 5 && Lowered(first).starts_with("sep=") ? first[4] : '\0';
}

bool MayBeTitles(std::span<const TableRow> rows) {
  const auto edge = [](const TableRow& row) {
    return IsNumber(row[0]) || (row.cells.size() == 3 && IsNumber(row[2]));
  };
  return rows.size() <= 3 && std::ranges::none_of(rows, edge);
}

Table SplitSample(const Sample& sample, char separator, bool hash_names = false) {
  Table table = {.separator = separator, .hash_names = hash_names, .complete = sample.complete};
  Fields fields(separator);
  uint64_t start = 0;
  for (size_t i = HintedSeparator(sample) != 0; i < sample.lines.size(); ++i) {
    const std::string_view line = sample.lines[i];
    if (!fields.open()) start = sample.first_line + i;
    if (!fields.open() && table.IsComment(line)) {
      const size_t text = std::min(line.find_first_not_of(" #%/"), line.size());
      if (line.starts_with(kCodeFence) || !MayBeTitles(table.rows)) continue;
      if (table.comments.empty()) table.rows_above_comments = table.rows.size();
      if (table.rows.size() == table.rows_above_comments)
        table.comments.emplace_back(line.substr(text));
      continue;
    }
    const absl::StatusOr<bool> whole = fields.Split(line);
    if (!whole.ok()) break;  // Reading the file will say why.
    if (*whole && fields.size() > 0) {
      table.rows.push_back({start, {fields.all().begin(), fields.all().end()}, fields.written()});
    }
  }
  return table;
}

// How well a separator splits the rows below any title.
struct SeparatorFit {
  bool fits = false;
  bool keeps_quotes = true;  // It does not cut through quoted text.
  size_t alike = 0;          // Rows of the commonest width.
  bool numbers = false;

  auto operator<=>(const SeparatorFit&) const = default;
};

// One cell opens a quote and a later one closes it: `a,b,"old` and `new"`.
bool TearsQuotes(const TableRow& row) {
  const auto opens = [](std::string_view cell) {
    const size_t quote = cell.rfind('"');
    return std::ranges::count(cell, '"') % 2 == 1 &&
           (quote == 0 || cell[quote - 1] == ' ' || kDelimiters.find(cell[quote - 1]) != cell.npos);
  };
  const auto closes = [](std::string_view cell) { return cell.find('"') != cell.npos; };
  const auto first = std::ranges::find_if(row.cells, opens);
  return first != row.cells.end() && std::any_of(first + 1, row.cells.end(), closes);
}

SeparatorFit FitOf(const Table& table) {
  std::map<size_t, size_t> widths;
  std::map<size_t, size_t> written_widths;
  size_t torn = 0;
  size_t split = 0;
  size_t unsplit = 0;
  SeparatorFit fit;
  for (const TableRow& row : table.rows) {
    if (row.filled() < 2) {
      unsplit += split > 0;
      continue;
    }
    ++split;
    fit.alike = std::max(fit.alike, ++widths[row.cells.size()]);
    // Tabs may only align the columns, but other delimiters stand for empty cells too.
    if (!IsBlank(table.separator)) fit.alike = std::max(fit.alike, ++written_widths[row.written]);
    torn += TearsQuotes(row);
    fit.numbers = fit.numbers || std::any_of(row.cells.begin() + 2, row.cells.end(), IsNumber);
  }
  fit.keeps_quotes = 2 * torn <= split;
  const size_t titles = table.rows.size() - split - unsplit;
  fit.fits = split > unsplit && (titles < split || FindNamedEnds(table.rows[titles].cells));
  return fit;
}

// Whether the delimiter only ever follows two names and starts no field: "a b 1,5", "a b {x, y}".
// Or stands in tuples that are names.
bool DelimiterIsInValues(const Table& words, char delimiter) {
  bool any = false;
  for (const TableRow& row : words.rows) {
    const auto has = [&](std::string_view cell) { return cell.find(delimiter) != cell.npos; };
    if (std::ranges::none_of(row.cells, has)) continue;
    const bool dict = row[2].starts_with('{');
    const bool tuples = row[0].starts_with('(') && row[0].ends_with(')') && row[1].ends_with(')');
    if (!dict && !tuples && (has(row[0]) || has(row[1]) || !IsNumber(row[2]))) return false;
    any = true;
  }
  return any;
}

absl::Status UnclearSeparator(char one, char other) {
  return InvalidArgument(
      "the separator could be {0} or {1}; pass --separator {0} or --separator {1}",
      SeparatorName(one), SeparatorName(other));
}

// Whether tabs and spaces are used alike, to align columns or by accident.
absl::StatusOr<bool> TabsAreBlanks(const Table& tabs, const Table& words) {
  const auto numeric = [](const TableRow& row) { return std::ranges::all_of(row.cells, IsNumber); };
  const auto spaced = [](const TableRow& row) {
    return std::ranges::any_of(row.cells,
                               [](const auto& cell) { return cell.find(' ') != cell.npos; });
  };
  const auto gap = [](const TableRow& row) { return row.filled() < row.cells.size(); };
  if (words.rows.empty()) return false;
  const auto body = std::span(tabs.rows).subspan(tabs.rows.size() > 1);
  if (std::ranges::none_of(body, spaced)) {
    // Cells may be empty, but not so that every row is left with the same number.
    const auto unlike = [&](const TableRow& row) { return row.filled() != tabs.rows[0].filled(); };
    const bool alike = std::ranges::none_of(tabs.rows, unlike);
    return (alike && std::ranges::any_of(tabs.rows, gap)) ||
           FitOf(words).alike > FitOf(tabs).alike + 1 ||
           (spaced(tabs.rows[0]) && FitOf(words).alike == words.rows.size() &&
            IsNumber(words.rows[0].cells.back()));
  }
  if (std::ranges::all_of(std::span(words.rows).subspan(words.rows.size() > 1), numeric))
    return true;
  if (FitOf(words).alike > FitOf(tabs).alike) return FitOf(words).alike + 1 >= words.rows.size();
  const auto weighted = [](const TableRow& row) {
    return row.cells.size() == 3 && IsNumber(row[2]);
  };
  if (tabs.rows.back().cells.size() == 2 && std::ranges::all_of(words.rows, weighted)) {
    return UnclearSeparator('\t', kBlanks);
  }
  return false;
}

// How many values two of the first `width` columns have in common at most, loops aside.
size_t SharedVertices(const Table& table, size_t width) {
  size_t most = 0;
  for (size_t right = 1; right < width; ++right) {
    for (size_t left = 0; left < right; ++left) {
      std::set<std::string_view> tails;
      for (const TableRow& row : table.rows) {
        if (row[left] != row[right] && !row[left].empty()) tails.insert(row[left]);
      }
      size_t shared = 0;
      for (const TableRow& row : table.rows)
        shared += row[left] != row[right] && tails.erase(row[right]);
      most = std::max(most, shared);
    }
  }
  return most;
}

// "Elm,N Ash,S 2": with blanks, each row is two names that hold the delimiter alike, and a number.
bool DelimiterIsInBothNames(const Table& words, char delimiter) {
  return std::ranges::all_of(words.rows, [&](const TableRow& row) {
    const auto count = std::ranges::count(row[0], delimiter);
    return row.cells.size() == 3 && IsNumber(row[2]) && count > 0 &&
           std::ranges::count(row[1], delimiter) == count && !row[0].ends_with(delimiter);
  });
}

struct Split {
  Table table;
  SeparatorFit fit;
};

// The delimiter that splits the rows most evenly comes first. Another that splits them about as
// evenly replaces it if only then the ends share their vertices.
absl::StatusOr<Table> Weigh(Split best, std::vector<Split> others) {
  constexpr size_t kMostLookedAt = 4;
  const Table& table = best.table;
  std::erase_if(others, [&](const Split& other) {
    return !other.fit.fits || other.fit.alike + 1 < best.fit.alike ||
           other.fit.keeps_quotes < best.fit.keeps_quotes;
  });
  if (others.empty() || FindNamedEnds(table.rows[0].cells) ||
      SharedVertices(table, kMostLookedAt) > 0) {
    return std::move(best.table);
  }
  for (Split& other : others) {
    const char separator = other.table.separator;
    const size_t enough = std::clamp<size_t>(other.table.rows.size() / 3, 1, 5);
    const bool shares = SharedVertices(other.table, 2) >= enough;
    // Words are shared by names that hold spaces too: "Lee Ann,Lee Bo".
    const auto held = [&](const TableRow& row) {
      return row[1].find(table.separator) != std::string_view::npos &&
             row[0].find(table.separator) == std::string_view::npos && !IsNumber(row[2]);
    };
    if (separator == kBlanks && std::ranges::all_of(other.table.rows, held)) continue;
    if (shares && other.fit.numbers >= best.fit.numbers) return std::move(other.table);
    if (shares || (separator == kBlanks && DelimiterIsInBothNames(other.table, table.separator))) {
      return UnclearSeparator(table.separator, separator);
    }
  }
  return std::move(best.table);
}

absl::StatusOr<Table> SplitBest(const Sample& sample) {
  const std::string_view text(
      sample.text.data(), sample.lines.empty() ? sample.text.data() : sample.lines.back().end());
  Table words = SplitSample(sample, kBlanks);
  std::vector<Split> splits;
  for (const char delimiter : kDelimiters) {
    if (text.find(delimiter) == std::string_view::npos) continue;
    Table table = SplitSample(sample, delimiter);
    const SeparatorFit fit = FitOf(table);
    if (fit.fits && !DelimiterIsInValues(words, delimiter))
      splits.push_back({std::move(table), fit});
  }
  if (splits.empty()) return words;
  const auto first = std::ranges::max_element(splits, {}, &Split::fit);
  Split best = std::move(*first);
  splits.erase(first);
  if (best.table.separator == '\t') {
    CUTD_ASSIGN_OR_RETURN(const bool blanks, TabsAreBlanks(best.table, words));
    if (blanks) return words;
  } else {
    const SeparatorFit fit = FitOf(words);
    if (fit.fits && !best.fit.keeps_quotes && fit.keeps_quotes) return words;
    splits.push_back({std::move(words), fit});
  }
  return Weigh(std::move(best), std::move(splits));
}

absl::StatusOr<char> ParseSeparator(std::string_view option) {
  for (const char separator : {kBlanks, '\t', ',', ';'}) {
    if (Lowered(option) == SeparatorName(separator)) return separator;
  }
  if (option == "\\t") return '\t';
  const bool plain = option.size() == 1 && static_cast<int8_t>(option[0]) > 0;
  if (plain && option.find_first_of("\"\n\r.-0123456789") == option.npos) return option[0];
  return InvalidArgument("--separator takes space, tab, comma, semicolon or one character, not {}",
                         Quoted(option));
}

}  // namespace

size_t TableRow::filled() const { return cells.size() - std::ranges::count(cells, ""); }

bool Table::IsComment(std::string_view line) const {
  const bool hashtag = hash_names && line.size() > 1 && line[0] == '#' && !IsBlank(line[1]);
  return (!hashtag && cutd::IsComment(line)) || line.starts_with(kCodeFence);
}

absl::StatusOr<Table> SampleTable(const Sample& sample) {
  Table table;
  if (const char hint = HintedSeparator(sample); hint != 0 || !sample.options.separator.empty()) {
    const std::string& option = sample.options.separator;
    CUTD_ASSIGN_OR_RETURN(const char separator,
                          ParseSeparator(option.empty() ? std::string(1, hint) : option));
    table = SplitSample(sample, separator);
  } else {
    CUTD_ASSIGN_OR_RETURN(table, SplitBest(sample));
  }
  const auto has_hashtag = [&](const TableRow& row) {
    const std::string_view line = sample.lines[row.line - sample.first_line];
    return row[1].size() > 1 && row[1][0] == '#' && line.find("\"#") == line.npos;
  };
  if (std::ranges::none_of(table.rows, has_hashtag)) return table;
  return SplitSample(sample, table.separator, /*hash_names=*/true);
}

std::string SeparatorName(char separator) {
  if (separator == kBlanks) return "space";
  if (separator == '\t') return "tab";
  if (separator == ',') return "comma";
  return separator == ';' ? "semicolon" : Quoted({&separator, 1});
}

absl::StatusOr<Notation> FindNotation(std::span<const TableRow> rows, size_t first, size_t end,
                                      char separator, const ReadOptions& options) {
  if (IsOneOf(options.decimal_mark, ". point")) return Notation{'.', true};
  if (IsOneOf(options.decimal_mark, ", comma")) return Notation{',', true};
  if (!options.decimal_mark.empty()) {
    return InvalidArgument("--decimal-mark takes point or comma, not {}",
                           Quoted(options.decimal_mark));
  }
  for (const TableRow& row : rows) {
    for (size_t column = first; column < std::min(end, row.cells.size()); ++column) {
      if (const char mark = ShownDecimalMark(row[column])) return Notation{mark, true};
    }
  }
  // Spreadsheets separate by semicolons where the comma is the decimal mark.
  return Notation{separator == ';' ? ',' : '.'};
}

}  // namespace cutd
