// Formats that give a vertex and then its neighbours:
//
//   adjacency lists   a b c       or   a: b c
//   SIF               a TYPE b c
//   LGL               # a         above a line "b [weight]" for each
//
// None has a mark of its own, so each is told from a table by what its names do.
#include <algorithm>
#include <set>

#include "core/base/stoppable.h"
#include "core/io/formats/readers.h"
#include "core/io/table/end_names.h"
#include "core/io/text/fields.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

using NameRow = std::vector<std::string>;
using NameSet = std::set<std::string_view>;

bool IsFilled(std::string_view line) { return !Trimmed(line).empty() && !IsComment(line); }

bool HasTableOptions(const ReadOptions& options) {
  return !options.source_column.empty() || !options.target_column.empty() || options.header ||
         !options.cost.empty() || options.bipartite ||
         !(options.weight.empty() || IsOneOf(options.weight, "none"));
}

// Where the colon is in "a: b c", "a : b c" or "0:1,2".
size_t HeadColon(std::string_view line) {
  const size_t colon = line.find(':');
  if (colon == line.npos) return colon;
  const bool ends_word = colon + 1 == line.size() || IsBlank(line[colon + 1]);
  const bool numbers = ParseCount(line.substr(0, colon)) && line.rfind(':') == colon;
  return ends_word || numbers ? colon : line.npos;
}

// Splits lines into names, at the separator that the sample shows.
class NameSplitter {
 public:
  NameSplitter(const Sample& sample, bool colons)
      : colons_(colons && std::ranges::all_of(sample.lines,
                                              [](std::string_view line) {
                                                return !IsFilled(line) ||
                                                       HeadColon(line) != line.npos;
                                              })),
        fields_(SeparatorOf(sample)) {}

  // The views last until the next call. None for a comment.
  absl::StatusOr<std::span<const std::string_view>> Split(std::string_view line) {
    names_.clear();
    if (!IsFilled(line)) return names_;
    if (const size_t colon = colons_ ? HeadColon(line) : line.npos; colon != line.npos) {
      names_.push_back(Trimmed(line.substr(0, colon)));
      line = Trimmed(line.substr(colon + 1));
      if (line.starts_with('[') && line.ends_with(']')) line = line.substr(1, line.size() - 2);
    }
    CUTD_RETURN_IF_ERROR(fields_.Split(line).status());
    CUTD_RETURN_IF_ERROR(fields_.CheckClosed());
    for (const std::string_view field : fields_.all()) {
      gaps_ |= field.empty();
      if (!field.empty()) names_.push_back(field);
    }
    return names_;
  }

  // None if a line cannot be split.
  std::vector<NameRow> Rows(const Sample& sample) {
    std::vector<NameRow> rows;
    for (const std::string_view line : sample.lines) {
      const auto names = Split(line);
      if (!names.ok()) return {};
      if (!names->empty()) rows.emplace_back(names->begin(), names->end());
    }
    return rows;
  }

  bool colons() const { return colons_; }
  bool gaps() const { return gaps_; }  // Whether a field was empty, as a table's may be.

 private:
  // Tabs if there are any, as SIF has it. Else what parts most of the lines that have parts.
  static char SeparatorOf(const Sample& sample) {
    if (!sample.options.separator.empty() && sample.table().ok()) return sample.table()->separator;
    const auto lines_with = [&](std::string_view marks) {
      return std::ranges::count_if(sample.lines, [&](std::string_view line) {
        return IsFilled(line) && Trimmed(line).find_first_of(marks) != line.npos;
      });
    };
    const auto parted = lines_with(" \t;,|");
    for (const char& separator : std::string_view("\t;,|")) {
      if (2 * lines_with({&separator, 1}) > parted) return separator;
    }
    return kBlanks;
  }

  bool colons_;
  bool gaps_ = false;
  Fields fields_;
  std::vector<std::string_view> names_;
};

NameSet NamesInColumns(std::span<const NameRow> rows, size_t first, size_t end = SIZE_MAX) {
  NameSet names;
  for (const NameRow& row : rows) {
    for (size_t i = first; i < std::min(end, row.size()); ++i) names.insert(row[i]);
  }
  return names;
}

size_t CountShared(const NameSet& some, const NameSet& others) {
  return std::ranges::count_if(some, [&](std::string_view name) { return others.contains(name); });
}

std::set<size_t> WidthsOf(std::span<const NameRow> rows) {
  std::set<size_t> widths;
  for (const NameRow& row : rows) widths.insert(row.size());
  return widths;
}

// Whether every neighbour lists the vertex in turn.
bool AllListEachOther(std::span<const NameRow> rows) {
  std::set<std::pair<std::string_view, std::string_view>> listed;
  for (const NameRow& row : rows) {
    for (size_t i = 1; i < row.size(); ++i) listed.emplace(row[0], row[i]);
  }
  return std::ranges::all_of(listed, [&](const auto& pair) {
    return pair.first != pair.second && listed.contains({pair.second, pair.first});
  });
}

// Each line's first name is joined to those from column `first_neighbour` on.
absl::Status ReadNameRows(Reading& reading, size_t first_neighbour) {
  CUTD_RETURN_IF_ERROR(reading.WantsWeights(0).status());
  GraphDraft& draft = reading.draft;
  NameSplitter splitter(reading.sample, /*colons=*/first_neighbour == 1);
  CUTD_RETURN_IF_ERROR(reading.ForEachLine([&](std::string_view line) -> absl::Status {
    CUTD_ASSIGN_OR_RETURN(const auto names, splitter.Split(line));
    if (names.empty()) return absl::OkStatus();
    CUTD_ASSIGN_OR_RETURN(const NameTable::Key tail, draft.vertices.KeyOf(names[0]));
    if (names.size() == 1 || first_neighbour == 1) CUTD_RETURN_IF_ERROR(draft.vertices.Keep(tail));
    if (names.size() == 1) return absl::OkStatus();
    if (names.size() == first_neighbour) {
      return InvalidArgument("the interaction {} has no target", Quoted(line));
    }
    for (const std::string_view name : Polled(names.subspan(first_neighbour))) {
      CUTD_ASSIGN_OR_RETURN(const NameTable::Key head, draft.vertices.KeyOf(name));
      CUTD_RETURN_IF_ERROR(draft.edges.Add({tail, head}, {1}));
    }
    return absl::OkStatus();
  }));
  reading.NoteWeights("");
  return absl::OkStatus();
}

// A line of LGL: "# name", or "name [weight]".
struct LglLine {
  bool head = false;
  std::string_view name;
  std::string_view weight;
  bool fits = true;
};

LglLine SplitLglLine(std::string_view line, char separator) {
  line = Trimmed(line);
  LglLine parts = {.head = line.starts_with('#')};
  line.remove_prefix(parts.head);
  if (separator == kBlanks) {
    parts.name = TakeWord(line);
    parts.weight = TakeWord(line);
    parts.fits = Trimmed(line).empty();
  } else {
    if (parts.head && line.starts_with(separator)) line.remove_prefix(1);
    const size_t end = std::min(line.find(separator), line.size());
    parts.name = Trimmed(line.substr(0, end));
    parts.weight = Trimmed(line.substr(std::min(end + 1, line.size())));
  }
  parts.fits &= parts.weight.empty() ? !parts.head || !parts.name.empty()
                                     : !parts.head && IsNumber(parts.weight);
  return parts;
}

// Blanks, unless a spreadsheet has put its own separator in their place.
char LglSeparator(const Sample& sample) {
  for (const char separator : {';', ','}) {
    const auto parted = [&](std::string_view line) { return line.find(separator) != line.npos; };
    const auto fits = [&](std::string_view line) {
      const LglLine parts = SplitLglLine(line, separator);
      return parts.fits && parts.name.find_first_of(" \t") == line.npos;
    };
    if (std::ranges::any_of(sample.lines, parted) && std::ranges::all_of(sample.lines, fits)) {
      return separator;
    }
  }
  return kBlanks;
}

}  // namespace

// The words in the second column are no vertices, while the others are used at both ends.
bool IsSif(const Sample& sample) {
  if (HasTableOptions(sample.options)) return false;
  NameSplitter splitter(sample, /*colons=*/false);
  for (const std::string_view line : std::span(sample.lines).first(sample.lines.size() / 50)) {
    const auto names = splitter.Split(line);  // Most tables show at once.
    if (!names.ok() || names->size() == 2 || (names->size() > 2 && IsNumber((*names)[1])))
      return false;
  }
  const std::vector<NameRow> rows = splitter.Rows(sample);
  const std::set<size_t> widths = WidthsOf(rows);
  if (rows.empty() || splitter.gaps() || widths.contains(2) || !widths.contains(3)) return false;
  const NameSet sources = NamesInColumns(rows, 0, 1);
  const NameSet types = NamesInColumns(rows, 1, 2);
  const NameSet targets = NamesInColumns(rows, 2);
  const auto no_word = [](std::string_view type) {
    return IsNumber(type) || type.find_first_not_of("<->=→↔") == type.npos;
  };
  if (std::ranges::any_of(types, no_word) || CountShared(types, sources) > 0 ||
      CountShared(types, targets) > 0) {
    return false;
  }
  const NameRow& top = *std::ranges::find_if(rows, [](const auto& row) { return row.size() > 1; });
  const auto like_top = [&](const NameRow& row) { return row.size() > 1 && row[1] == top[1]; };
  const std::optional<NamedEnds> ends = FindNamedEnds(top);
  if (std::ranges::count_if(rows, like_top) == 1 &&
      ((ends && ends->kind != NamedEnds::kLetters) ||
       IsOneOf(top[1], "type interaction relation predicate"))) {
    return false;  // A header.
  }
  const bool numbers = std::ranges::any_of(targets, IsNumber);
  if (numbers && !std::ranges::any_of(sources, IsNumber)) return false;  // Weights.
  if (std::ranges::any_of(NamesInColumns(rows, 3), [](std::string_view name) {
        return IsNumber(name) && !ParseCount(name);
      })) {
    return false;
  }
  const auto cytoscapes = [](std::string_view type) {
    return IsOneOf(type, "pp pd pr rc cr gl pm mp");
  };
  if (std::ranges::all_of(types, cytoscapes)) return true;
  // "user item 5" shares numbers by chance, so there the table's reader weighs the columns.
  return CountShared(sources, targets) > 0 && (!numbers || *widths.rbegin() > 3);
}

absl::Status ReadSif(Reading& reading) { return ReadNameRows(reading, 2); }

// Each row has a vertex of its own, and what a table would take for weights are vertices too.
bool IsAdjacencyList(const Sample& sample) {
  constexpr size_t kBeyondTables = 5;  // Widths of rows.
  constexpr size_t kBeyondChance = 8;  // Rows that list each other.
  if (HasTableOptions(sample.options)) return false;
  // NetworkX's comments: the program, the time, the graph's name.
  if (sample.lines.size() > 2 && sample.lines[1].starts_with("# GMT ")) return true;
  NameSplitter splitter(sample, /*colons=*/true);
  const std::vector<NameRow> rows = splitter.Rows(sample);
  const NameSet heads = NamesInColumns(rows, 0, 1);
  if (rows.size() < 2 || heads.size() < rows.size() || splitter.gaps()) return false;
  const NameSet neighbours = NamesInColumns(rows, 1);
  if (splitter.colons()) return CountShared(neighbours, heads) > 0 || !sample.complete;
  const auto repeats = [](const NameRow& row) {
    return NameSet(row.begin() + 1, row.end()).size() + 1 < row.size();
  };
  const NameSet further = NamesInColumns(rows, 2);
  if (further.empty() || 10 * std::ranges::count_if(rows, repeats) > std::ssize(rows)) return false;
  const std::set<size_t> widths = WidthsOf(rows);
  const bool numbers = std::ranges::any_of(further, IsNumber);
  if (AllListEachOther(rows)) {
    return !numbers || widths != std::set<size_t>{3} || rows.size() >= kBeyondChance;
  }
  const size_t known = CountShared(further, NamesInColumns(rows, 0, 2));
  if (widths.size() >= kBeyondTables &&
      (numbers ? std::ranges::all_of(neighbours, [](auto name) { return !!ParseCount(name); })
               : 10 * known >= further.size())) {
    return true;
  }
  return widths.size() > (numbers ? 2 : 1) && (known > 1 || widths.contains(1)) &&
         2 * known > further.size();
}

absl::Status ReadAdjacencyList(Reading& reading) {
  const auto& lines = reading.sample.lines;
  if (std::ranges::any_of(lines, [](auto line) { return IsFilled(line) && line.ends_with('}'); })) {
    return InvalidArgument(
        "the file is a multiline adjacency list, which cutd does not read; save it with NetworkX's "
        "write_edgelist");
  }
  return ReadNameRows(reading, 1);
}

// An edge list with comments looks alike, but has no lone names and does not name its comments.
bool IsLgl(const Sample& sample) {
  const auto first = std::ranges::find_if(sample.lines, [](auto l) { return !Trimmed(l).empty(); });
  if (first == sample.lines.end() || !first->starts_with('#')) return false;
  const char separator = LglSeparator(sample);
  NameSet heads;
  NameSet neighbours;
  NameSet group;
  size_t groups = 0;
  bool lone = false;
  bool repeats = false;
  for (const std::string_view line : sample.lines) {
    const LglLine parts = SplitLglLine(line, separator);
    if (!parts.fits) return false;
    if (parts.head) {
      heads.insert(parts.name);
      group = {parts.name};
    } else if (!parts.name.empty()) {
      groups += group.size() == 1;
      repeats |= !group.insert(parts.name).second;
      neighbours.insert(parts.name);
      lone |= parts.weight.empty();
    }
  }
  const bool returns = CountShared(heads, neighbours) > 0;
  if (lone) return groups > 1 || returns || !sample.complete;
  const bool words = std::ranges::none_of(neighbours, IsNumber);
  return !repeats && (groups > 1 ? returns || words : returns && words);
}

absl::Status ReadLgl(Reading& reading) {
  CUTD_ASSIGN_OR_RETURN(const bool weighted, reading.WantsWeights(2));
  GraphDraft& draft = reading.draft;
  draft.listing = Listing::kUndirected;
  const char separator = LglSeparator(reading.sample);
  std::optional<NameTable::Key> tail;
  uint64_t with_weight = 0;
  CUTD_RETURN_IF_ERROR(reading.ForEachLine([&](std::string_view line) -> absl::Status {
    if (Trimmed(line).empty()) return absl::OkStatus();
    const LglLine parts = SplitLglLine(line, separator);
    if (!parts.fits || !(parts.head || tail)) {
      return InvalidArgument("{} is neither \"# vertex\" nor \"neighbour [weight]\" below one",
                             Quoted(line));
    }
    CUTD_ASSIGN_OR_RETURN(const NameTable::Key key, draft.vertices.KeyOf(parts.name));
    if (parts.head) return draft.vertices.Keep(tail.emplace(key));
    if (!weighted || parts.weight.empty()) {
      return draft.edges.Add({*tail, key}, draft.default_capacity);
    }
    ++with_weight;
    const Notation notation = {ShownDecimalMark(parts.weight) == ',' ? ',' : '.'};
    CUTD_ASSIGN_OR_RETURN(const Decimal capacity, draft.ParseCapacity(parts.weight, notation));
    return draft.edges.Add({*tail, key}, capacity);
  }));
  reading.NoteWeights(with_weight > 0 ? "the edges' weights" : "");
  if (with_weight > 0) reading.NoteDefaults(draft.edges.size() - with_weight, "one");
  return absl::OkStatus();
}

}  // namespace cutd
