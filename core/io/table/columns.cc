#include "core/io/table/columns.h"

#include <algorithm>

#include "core/base/status.h"
#include "core/io/table/column_facts.h"
#include "core/io/table/ends.h"
#include "core/io/text/fields.h"
#include "core/io/text/words.h"
#include "core/io/weight_names.h"

namespace cutd {
namespace {

constexpr size_t kMostExaminedColumns = 1000;
constexpr std::string_view kEndOptions = "--source-column and --target-column";

class ColumnChooser {
 public:
  ColumnChooser(const Table& table, const Heading& heading, bool konect, const ReadOptions& options)
      : rows_(std::span(table.rows).subspan(heading.first_row)),
        heading_(heading),
        names_(heading.names),
        blanks_(table.separator == kBlanks),
        konect_(konect),
        options_(options) {}

  absl::StatusOr<Columns> Choose() {
    CUTD_RETURN_IF_ERROR(ChooseWidth());
    CUTD_RETURN_IF_ERROR(ChooseEnds());
    for (const size_t column : OtherColumns()) {
      const ColumnFacts facts = Facts(column);
      if (facts.empty()) continue;
      if (facts.values()[0].starts_with('{') && column + 1 == columns_.width)
        columns_.dict = column;
      if (IsOneOf(facts.values()[0], "directed undirected") ||
          (IsOneOf(Name(column), "directed") && facts.AllOf("true false yes no 0 1"))) {
        columns_.direction = column;
      }
    }
    if (!options_.cost.empty()) CUTD_RETURN_IF_ERROR(ChooseCost());
    CUTD_RETURN_IF_ERROR(ChooseWeight());
    return columns_;
  }

 private:
  ColumnFacts Facts(size_t column) const { return {rows_, column}; }
  std::string_view Name(size_t column) const {
    return column < names_.size() ? std::string_view(names_[column]) : std::string_view();
  }
  std::vector<size_t> OtherColumns() const {
    std::vector<size_t> others;
    for (size_t column = 0; column < std::min(columns_.width, kMostExaminedColumns); ++column) {
      if (column != columns_.source && column != columns_.target && column != columns_.cost) {
        others.push_back(column);
      }
    }
    return others;
  }

  absl::StatusOr<size_t> Resolve(const std::string& option, std::string_view flag) const {
    auto named = std::ranges::find(names_, option);
    const std::optional<uint64_t> number = ParseCount(option);
    if (number && *number >= 1 && *number <= columns_.width) return *number - 1;
    if (named == names_.end()) {
      named =
          std::ranges::find_if(names_, [&](const auto& name) { return SameName(name, option); });
    }
    if (named != names_.end()) return named - names_.begin();
    std::string known;
    for (const std::string& name : std::span(names_).first(std::min<size_t>(names_.size(), 16))) {
      known += (known.empty() ? ": " : ", ") + Quoted(name);
    }
    return InvalidArgument("{} {} is none of the file's {} columns{}", flag, Quoted(option),
                           columns_.width, known);
  }

  absl::Status ChooseWidth() {
    columns_.width = names_.size();
    if (!names_.empty()) return absl::OkStatus();
    for (const TableRow& row : rows_) columns_.width = std::max(columns_.width, row.cells.size());
    if (konect_) columns_.width = std::max<size_t>(columns_.width, 4);
    if (!blanks_ || konect_ || columns_.width <= 3 || !options_.weight.empty())
      return absl::OkStatus();
    const TableRow& first = rows_.front();
    for (const TableRow& row : rows_) {
      if (row.cells.size() == first.cells.size()) continue;
      return InvalidArgument(
          "line {}: {} where line {} has {}; a line holds one edge, and names with spaces need "
          "quotes or another separator (or pass --format adjlist, if a line lists a vertex's "
          "neighbours)",
          row.line, Counted(row.cells.size(), "field"), first.line, first.cells.size());
    }
    return absl::OkStatus();
  }

  EndsQuestion Question() const {
    EndsQuestion question = {rows_, heading_, columns_.width};
    for (const std::string* option : {&options_.weight, &options_.cost}) {
      const absl::StatusOr<size_t> column = Resolve(*option, "");
      if (!option->empty() && column.ok()) question.amounts.push_back(*column);
    }
    return question;
  }

  absl::Status ChooseEnds() {
    const bool given = !options_.source_column.empty() || !options_.target_column.empty();
    columns_.arrows =
        names_.empty() && columns_.width > 2 && Facts(1).AllOf("-> --> => → -- - <->");
    if (columns_.arrows) {
      columns_.target = 2;
    } else if (!konect_ && (options_.source_column.empty() || options_.target_column.empty())) {
      const absl::StatusOr<ChosenEnds> chosen = cutd::ChooseEnds(Question());
      if (!chosen.ok() && !given) return chosen.status();
      const ColumnPair ends = chosen.ok() ? chosen->columns : CustomaryEnds(Question());
      columns_.source = ends.source;
      columns_.target = ends.target;
      ends_by_evidence_ = !given && chosen->by_evidence;
      if (!given && !chosen->notice.empty()) columns_.notices.push_back(chosen->notice);
    }
    if (!given) return CheckEnds();
    if (!options_.source_column.empty()) {
      CUTD_ASSIGN_OR_RETURN(columns_.source, Resolve(options_.source_column, "--source-column"));
    }
    if (!options_.target_column.empty()) {
      CUTD_ASSIGN_OR_RETURN(columns_.target, Resolve(options_.target_column, "--target-column"));
    }
    if (columns_.source != columns_.target) return absl::OkStatus();
    return InvalidArgument("both ends are in {}; pass {}", ColumnName(heading_, columns_.source),
                           kEndOptions);
  }

  // Refuses the files that would read as edges although they are something else.
  absl::Status CheckEnds() const {
    if (IsOneOf(Name(columns_.source), "id") && IsOneOf(Name(columns_.target), "label name")) {
      return InvalidArgument("this looks like a table of vertices; if it has edges, pass {}",
                             kEndOptions);
    }
    if (rows_.empty() || !names_.empty()) return absl::OkStatus();
    const auto bracketed = [](const TableRow& row) {
      const std::string_view first = row[0];
      return first.ends_with(':') || (first.starts_with('(') && first.find(')') == first.npos) ||
             (first.starts_with('[') && first.find(']') == first.npos);
    };
    if (std::ranges::all_of(rows_, bracketed)) {
      return InvalidArgument(
          "line {}: {} looks like part of a list, not a name; if it is one, pass {}", rows_[0].line,
          Quoted(rows_[0][0]), kEndOptions);
    }
    if (rows_.size() > 1 && rows_[1].cells.size() == 2 && rows_[1][1].starts_with('{')) {
      return InvalidArgument("line {}: a vertex is missing before the attributes", rows_[1].line);
    }
    if (!ends_by_evidence_ && columns_.width > 2 && rows_.size() > 2 &&
        rows_.front()[0] != rows_.back()[0] && Facts(0).Times() && !Facts(1).Times()) {
      return InvalidArgument("column 1 looks like a time; pass {} to say where the ends are",
                             kEndOptions);
    }
    return absl::OkStatus();
  }

  // Without a header, text beside the ends may be a third end, or a name's other half.
  absl::Status CheckUnnamedText(const std::vector<size_t>& texts) const {
    if (!names_.empty() || !options_.source_column.empty()) return absl::OkStatus();
    for (const size_t column : texts) {
      const ColumnFacts facts = Facts(column);
      const bool names = facts.SharesValuesWith(Facts(columns_.source)) ||
                         facts.SharesValuesWith(Facts(columns_.target));
      if (ends_by_evidence_ && column < columns_.target && !names) continue;  // Ids or types.
      if (!names && (!blanks_ || (facts.Repeats() && texts.size() == 1))) continue;
      const auto row = std::ranges::find_if(
          rows_, [&](const auto& r) { return !IsNumber(r[column]) && !r[column].empty(); });
      if (row == rows_.end()) continue;
      return InvalidArgument(
          "line {}: {} in column {} is not a number; pass --weight none to ignore it, or {} if it "
          "is the target{}",
          row->line, Quoted((*row)[column]), column + 1, EndOptions({columns_.source, column}),
          !blanks_ ? ""
          : names  ? ", or --format adjlist if a line lists a vertex's neighbours"
                   : "; names with spaces need quotes or another separator");
    }
    return absl::OkStatus();
  }

  absl::Status ChooseCost() {
    CUTD_ASSIGN_OR_RETURN(columns_.cost, Resolve(options_.cost, "--cost"));
    if (columns_.cost == columns_.source || columns_.cost == columns_.target) {
      return InvalidArgument("--cost {} holds an end of the edges; {} move the ends",
                             Quoted(options_.cost), kEndOptions);
    }
    if (!columns_.dict && !columns_.direction) return absl::OkStatus();
    return InvalidArgument("--cost needs a table without a column of attributes or directions");
  }

  absl::Status ChooseGivenWeight() {
    if (IsOneOf(options_.weight, "none") || (columns_.dict && names_.empty()))
      return absl::OkStatus();
    // Without a header, these words can only mean the third column.
    const bool third =
        names_.empty() && columns_.width > 2 && IsOneOf(options_.weight, "weight capacity");
    const absl::StatusOr<size_t> column = third ? 2 : Resolve(options_.weight, "--weight");
    if (!column.ok()) return columns_.dict ? absl::OkStatus() : column.status();
    if (*column == columns_.source || *column == columns_.target) {
      return InvalidArgument("--weight {} holds an end of the edges; {} move the ends",
                             Quoted(options_.weight), kEndOptions);
    }
    columns_.weight = *column;
    return absl::OkStatus();
  }

  absl::Status ChooseWeight() {
    if (!options_.weight.empty()) return ChooseGivenWeight();
    if (names_.empty() && (konect_ || columns_.width == 2) && !Facts(2).Times()) {
      columns_.weight = 2;
      columns_.weight_optional = true;
      columns_.width = std::max<size_t>(columns_.width, 3);
      return absl::OkStatus();
    }
    std::vector<size_t> best;
    std::vector<size_t> texts;
    WeightRank best_rank = WeightRank::kUnknown;
    for (const size_t column : OtherColumns()) {
      const WeightRank rank = Rank(column, texts);
      if (rank > best_rank) best.clear();
      if (rank >= best_rank) best.push_back(column);
      best_rank = std::max(best_rank, rank);
    }
    CUTD_RETURN_IF_ERROR(CheckUnnamedText(texts));
    if (best_rank == WeightRank::kSomeScore && best.back() + 1 == columns_.width)
      best = {best.back()};
    if (best.size() > 1 && best_rank == WeightRank::kUnknown) DropRowIds(best);
    if (best.size() > 1) {
      const bool square =
          best.size() > 2 && best.size() + 2 == columns_.width && rows_.size() <= columns_.width;
      return InvalidArgument(
          "{} and {} could both be the capacity{}; pass --weight {}, --weight {} or --weight "
          "none{}",
          ColumnName(heading_, best[0]), ColumnName(heading_, best[1]),
          best.size() > 2 ? fmt::format(", as could {} more", best.size() - 2) : "", best[0] + 1,
          best[1] + 1, square ? " (or --format matrix, if this is one)" : "");
    }
    if (!best.empty() && best_rank == WeightRank::kUnknown) {
      CUTD_RETURN_IF_ERROR(CheckUnnamedWeight(best[0]));
    }
    if (!best.empty()) columns_.weight = best[0];
    columns_.weight_optional = names_.empty() && blanks_ && columns_.width == 3;
    return absl::OkStatus();
  }

  // Of several columns of numbers, one that counts the rows is not the capacity.
  void DropRowIds(std::vector<size_t>& columns) const {
    constexpr size_t kFewestRows = 5;
    const auto ids = [&](size_t column) { return Facts(column).NumbersRows(); };
    if (rows_.size() >= kFewestRows && !std::ranges::all_of(columns, ids))
      std::erase_if(columns, ids);
  }

  // For the only column of numbers, whose name does not say that it is the capacity.
  absl::Status CheckUnnamedWeight(size_t column) {
    constexpr size_t kFewestRows = 10;
    const ColumnFacts facts = Facts(column);
    const std::string name = ColumnName(heading_, column);
    if (ends_by_evidence_ && column < std::max(columns_.source, columns_.target) &&
        !facts.Fractional()) {
      return InvalidArgument(
          "{} could be the capacity, or an id or a type; pass --weight {} or --weight none", name,
          column + 1);
    }
    if (rows_.size() >= kFewestRows && (facts.NumbersRows() || facts.Years())) {
      columns_.notices.push_back(
          fmt::format("{} looks like {}; if it is no capacity, pass --weight none", name,
                      facts.Years() ? "years" : "row numbers"));
    }
    return absl::OkStatus();
  }

  // Before the ends stand row ids, times of any kind, and layers.
  bool LeadsRow(size_t column, const ColumnFacts& facts) const {
    if (column > std::min(columns_.source, columns_.target) || facts.Fractional()) return false;
    return facts.NumbersRows() || facts.Rises() ||
           (ends_by_evidence_ && names_.empty() && Facts(columns_.target + 1).MostlyNumbers());
  }

  // Also sorts the column into the times or `texts`.
  WeightRank Rank(size_t column, std::vector<size_t>& texts) {
    const bool index = !names_.empty() && Name(column).empty();
    const WeightRank rank = index ? WeightRank::kNever : RankAsWeight(Name(column));
    if (rank >= WeightRank::kWeight || rank == WeightRank::kNever) return rank;
    const ColumnFacts facts = Facts(column);
    if (facts.empty() || column == columns_.dict || column == columns_.direction ||
        (columns_.arrows && column == 1)) {
      return WeightRank::kNever;
    }
    // Without a header, "source target weight time" is the custom.
    const bool fourth = names_.empty() && column == 3 && Facts(2).MostlyNumbers() && facts.Rises();
    if (rank == WeightRank::kUnknown && (fourth || facts.Times())) {
      columns_.times.push_back(column);
      return WeightRank::kNever;
    }
    if (rank == WeightRank::kUnknown && LeadsRow(column, facts)) return WeightRank::kNever;
    // Under a header, values like "9606.ENSP01" are ids; without one, "3kg" is a faulty weight.
    const bool passed_over = ends_by_evidence_ && column < columns_.target;
    const bool numbers = passed_over
                             ? facts.MostlyNumbers()
                             : names_.empty() || std::ranges::any_of(facts.values(), IsNumber);
    if (numbers && facts.HasAmounts()) return rank;
    texts.push_back(column);
    return WeightRank::kNever;
  }

  const std::span<const TableRow> rows_;
  const Heading& heading_;
  const std::vector<std::string>& names_;
  const bool blanks_;
  const bool konect_;
  const ReadOptions& options_;
  Columns columns_;
  bool ends_by_evidence_ = false;
};

}  // namespace

absl::StatusOr<Columns> ChooseColumns(const Table& table, const Heading& heading, bool konect,
                                      const ReadOptions& options) {
  return ColumnChooser(table, heading, konect, options).Choose();
}

}  // namespace cutd
