#include "core/io/list/list_rows.h"

#include <algorithm>
#include <numeric>

#include "core/base/escape.h"
#include "core/base/stoppable.h"
#include "core/io/reading.h"
#include "core/io/table/column_facts.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

constexpr size_t kTellingLines = 10;  // At each end of the file.
constexpr size_t kTellingCells = 16;

bool HoldsCells(std::string_view line) { return line.find_first_not_of(" \t,;\"") != line.npos; }

// The first few, and none if a quote stays open.
std::vector<std::string> FirstCells(std::string_view line, char separator) {
  constexpr size_t kMostCells = 200;
  Fields fields(separator);
  if (!fields.Split(line).value_or(false)) return {};
  const auto cells = fields.all().first(std::min(fields.size(), kMostCells));
  return {cells.begin(), cells.end()};
}

std::vector<std::string_view> LinesAtBothEnds(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty() && lines.size() < kTellingLines) {
    PollStop();
    if (const std::string_view line = TakeLine(text); HoldsCells(line)) lines.push_back(line);
  }
  while (!text.empty() && lines.size() < 2 * kTellingLines) {
    PollStop();
    text.remove_suffix(1);
    const std::string_view line = text.substr(text.rfind('\n') + 1);
    text.remove_suffix(line.size());
    if (HoldsCells(line)) lines.push_back(line);
  }
  return lines;
}

}  // namespace

ListRows::ListRows(std::string_view text, ListShape shape, const VertexNames& names)
    : text_(text), shape_(shape), names_(names), columns_(shape.vertices + shape.value) {
  std::iota(columns_.begin(), columns_.end(), 0);
  ChooseSeparator();
  FindHeader();
}

Vertex ListRows::Find(std::string_view name) const {
  // What cutd writes has a header or values, and guards all that needs it.
  const bool guarded = has_header() || shape_.value;
  if (const auto v = names_.Find(guarded ? WithoutFormulaGuard(name) : name)) return *v;
  if (const auto v = names_.Find(name)) return *v;
  if (name.starts_with('\'')) return names_.Find(name.substr(1)).value_or(kNoVertex);
  const std::optional<std::string> whole = WholeNumber(name);
  return whole ? names_.Find(*whole).value_or(kNoVertex) : kNoVertex;
}

size_t ListRows::CountVertices(std::span<const std::string> cells) const {
  return std::ranges::count_if(cells.first(std::min(cells.size(), kTellingCells)),
                               [&](std::string_view cell) { return Find(cell) != kNoVertex; });
}

bool ListRows::IsComment(std::string_view line) const {
  line = Trimmed(line);
  if (!cutd::IsComment(line) && !line.starts_with("sep=")) return false;
  const Cells cells = FirstCells(line, separator_);
  return cells.empty() || Find(cells[0]) == kNoVertex;
}

void ListRows::ChooseSeparator() {
  const std::vector<std::string_view> lines = LinesAtBothEnds(text_);
  std::pair<size_t, size_t> best;
  for (const char separator : {'\n', '\t', ',', ';', '|', kBlanks}) {
    std::pair<size_t, size_t> rows_with;  // Enough vertices, and enough fields.
    for (const std::string_view line : Polled(lines)) {
      const Cells cells = FirstCells(line, separator);
      if (cells.size() + shape_.second_optional < columns_.size()) continue;
      rows_with.first += CountVertices(cells) >= shape_.vertices ? 1 : 0;
      ++rows_with.second;
    }
    if (rows_with > best) std::tie(best, separator_) = std::pair(rows_with, separator);
  }
}

void ListRows::FindHeader() {
  std::string_view rest = text_;
  size_t rows = 0;
  bool in_title = true;
  for (uint64_t number = 1; !rest.empty() && rows < kTellingLines; ++number) {
    PollStop();
    const std::string_view line = TakeLine(rest);
    if (!HoldsCells(line) || IsComment(line)) continue;
    ++rows;
    if (!in_title) continue;
    const Cells cells = FirstCells(line, separator_);
    in_title = CountVertices(cells) < shape_.vertices;
    const std::optional<ListHeader> header = ReadListHeader(cells, shape_);
    if (!header) continue;
    Cells words;
    for (const size_t column : header->columns) words.push_back(cells[column]);
    if (shape_.value && !header->names_value) words.pop_back();
    const size_t vertices = CountVertices(words);
    // "s,v" in a graph that has only s is more likely a slip than a header.
    const bool terse = std::ranges::any_of(words, [](auto& word) { return word.size() == 1; });
    if (vertices > 0 && (vertices == words.size() || terse)) continue;
    notices_.push_back(fmt::format("line {} is the header", number));
    if (header->by_order) {
      notices_.emplace_back("of head and tail, the earlier column is the source");
    }
    columns_ = header->columns;
    header_line_ = number;
    return;
  }
  lone_line_ = rows == 1 && columns_.size() == 1;
}

absl::Status ListRows::CheckWidth(std::span<const std::string_view> cells, std::string_view line) {
  const char* wanted = shape_.vertices == 2
                           ? (shape_.value ? "two vertices and a value" : "two vertices")
                       : shape_.value ? "a vertex and its value"
                                      : "one vertex";
  const auto lacks = [&](size_t column) {
    if (shape_.second_optional && column == columns_[1]) return false;
    return column >= cells.size() || cells[column].empty();
  };
  if (std::ranges::any_of(columns_, lacks)) {
    return InvalidArgument("expected {}, but found {}", wanted, Quoted(line));
  }
  if (cells.size() == columns_.size() || has_header()) return absl::OkStatus();
  if (shape_.vertices == 2 && !shape_.value && std::ranges::all_of(cells.subspan(2), IsNumber)) {
    if (!std::exchange(ignored_numbers_, true)) {
      notices_.emplace_back("only the first two columns are read");
    }
    return absl::OkStatus();
  }
  return InvalidArgument(
      "expected {}, but {} has {} fields; quote names that hold a separator, or name the columns "
      "in a header",
      wanted, Quoted(line), cells.size());
}

absl::Status ListRows::ForEach(absl::FunctionRef<absl::Status(const ListRow&)> visit) {
  const auto is_remark = [](std::string_view cell) { return cell.starts_with('#'); };
  Fields fields(separator_);
  ListRow row;
  std::string_view rest = text_;
  for (uint64_t number = 1; !rest.empty(); ++number) {
    PollStop();
    const std::string_view line = TakeLine(rest);
    if (!fields.open()) {
      if (number <= header_line_ || !HoldsCells(line) || IsComment(line)) continue;
      row.line = number;
    }
    const absl::StatusOr<bool> whole = fields.Split(line);
    if (!whole.ok()) return AtLine(row.line, whole.status());
    if (!*whole) continue;
    std::span<const std::string_view> cells = fields.all();
    if (cells.size() > columns_.size() && !has_header()) {
      cells = {cells.begin(),
               std::find_if(cells.begin() + columns_.size(), cells.end(), is_remark)};
    }
    if (lone_line_) {
      for (const std::string_view cell : Polled(cells)) {
        CUTD_RETURN_IF_ERROR(visit({.line = row.line, .vertices = {cell}}));
      }
      continue;
    }
    if (shape_.second_optional && cells.size() == 2 && columns_.back() >= 2) {
      CUTD_RETURN_IF_ERROR(visit({row.line, {cells[0]}, cells[1]}));
      continue;
    }
    CUTD_RETURN_IF_ERROR(AtLine(row.line, CheckWidth(cells, line)));
    for (size_t i = 0; i < shape_.vertices; ++i) row.vertices[i] = fields[columns_[i]];
    if (shape_.value) row.value = WithoutFormulaGuard(cells[columns_.back()]);
    CUTD_RETURN_IF_ERROR(visit(row));
  }
  if (row.line == 0) notices_.emplace_back("it has no rows");
  return AtLine(row.line, fields.CheckClosed());
}

}  // namespace cutd
