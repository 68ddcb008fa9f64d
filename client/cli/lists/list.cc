#include "client/cli/lists/list.h"

#include <algorithm>

#include "client/cli/lists/headings.h"
#include "client/cli/lists/rows.h"
#include "core/base/decimal.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

// Without CSV's guard against formulas, or the ".0" that pandas gives to whole numbers.
std::string Undecorated(const std::string& name) {
  if (name.starts_with('\'')) return name.substr(1);
  const bool whole =
      name.ends_with(".0") && name.find_first_not_of("-0123456789") == name.size() - 2;
  return whole ? name.substr(0, name.size() - 2) : name;
}

class ListParser {
 public:
  ListParser(std::vector<Line> lines, ListKind kind, const VertexFinder& find)
      : lines_(std::move(lines)), kind_(kind), find_(find) {
    columns_ = kind == ListKind::kVertices ? std::vector<size_t>{0} : std::vector<size_t>{0, 1};
  }

  absl::StatusOr<List> Parse() && {
    ChooseSeparator();
    DropComments();
    DropHeader();
    for (const Line& line : lines_) CUTD_RETURN_IF_ERROR(AddRow(line));
    if (lines_.empty()) list_.notices.emplace_back("it has no rows");
    if (ignored_numbers_) list_.notices.emplace_back("only the first two columns are read");
    CUTD_RETURN_IF_ERROR(Resolve(list_.vertices));
    CUTD_RETURN_IF_ERROR(Resolve(list_.partners));
    return std::move(list_);
  }

 private:
  size_t VerticesPerRow() const { return kind_ == ListKind::kPairs ? 2 : 1; }

  // A failure counts as none here, and shows when the names are resolved.
  size_t CountVertices(std::span<const std::string> names) const {
    constexpr size_t kMostLookedAt = 16;
    const auto indices = find_(names.first(std::min(kMostLookedAt, names.size())));
    return indices.ok() ? std::ranges::count_if(*indices, [](int32_t i) { return i >= 0; }) : 0;
  }

  // By a few lines from all over the file, the last among them.
  void ChooseSeparator() {
    const size_t step = lines_.size() / 8 + 1;
    std::pair<size_t, size_t> best;
    for (const char separator : {kWholeLine, '\t', ',', ';', '|', ' '}) {
      std::pair<size_t, size_t> rows_with;  // Enough vertices, and enough fields.
      for (size_t back = 0; back < lines_.size(); back += step) {
        const Fields row = SplitFields(lines_[lines_.size() - 1 - back].text, separator);
        if (row.size() < columns_.size()) continue;
        rows_with.first += CountVertices(row) >= VerticesPerRow() ? 1 : 0;
        ++rows_with.second;
      }
      if (rows_with > best) std::tie(best, separator_) = std::pair(rows_with, separator);
    }
  }

  void DropComments() {
    std::erase_if(lines_, [&](const Line& line) {
      const std::string_view text = line.text.substr(line.text.find_first_not_of(" \t"));
      if (text[0] != '#' && text[0] != '%' && !text.starts_with("sep=")) return false;
      return CountVertices(std::span<const std::string>(SplitFields(text, separator_)).first(1)) ==
             0;
    });
  }

  // Whether a row of headings is one, though the graph may have vertices of such names.
  bool IsHeader(const Fields& row, std::span<const size_t> columns) const {
    Fields words;
    for (const size_t column : columns) words.push_back(row[column]);
    const size_t vertices = CountVertices(words);
    // "s,v" in a graph that has only s is more likely a slip than a header.
    const bool terse = std::ranges::any_of(words, [](auto& word) { return word.size() == 1; });
    return vertices == 0 || (vertices < words.size() && !terse);
  }

  void DropHeader() {
    constexpr size_t kLongestTitle = 10;
    for (size_t i = 0; i < std::min(kLongestTitle, lines_.size()); ++i) {
      const Fields row = SplitFields(lines_[i].text, separator_);
      const auto columns = ColumnsByHeader(row, kind_);
      if (columns && IsHeader(row, *columns)) {
        list_.notices.push_back(fmt::format("line {} is the header", lines_[i].number));
        columns_ = *columns;
        has_header_ = true;
        lines_.erase(lines_.begin(), lines_.begin() + i + 1);
        return;
      }
      if (CountVertices(row) >= VerticesPerRow()) return;
    }
  }

  absl::Status AddRow(const Line& line) {
    Fields row = SplitFields(line.text, separator_);
    const auto is_remark = [](const std::string& field) { return field.starts_with('#'); };
    if (row.size() > columns_.size() && !has_header_) {
      row.erase(std::find_if(row.begin() + columns_.size(), row.end(), is_remark), row.end());
    }
    if (kind_ == ListKind::kVertices && lines_.size() == 1 && !has_header_) {
      list_.lines.assign(row.size(), line.number);  // All on one line.
      list_.vertices.names = std::move(row);
      return absl::OkStatus();
    }
    CUTD_RETURN_IF_ERROR(CheckWidth(row, line));
    list_.lines.push_back(line.number);
    list_.vertices.names.push_back(std::move(row[columns_[0]]));
    if (kind_ != ListKind::kVertices) {
      auto& second = kind_ == ListKind::kPairs ? list_.partners.names : list_.values;
      second.push_back(std::move(row[columns_[1]]));
    }
    return absl::OkStatus();
  }

  absl::Status CheckWidth(const Fields& row, const Line& line) {
    const char* wanted = kind_ == ListKind::kVertices ? "one vertex"
                         : kind_ == ListKind::kPairs  ? "two vertices"
                                                      : "a vertex and its value";
    if (row.size() <= std::ranges::max(columns_)) {
      return InvalidArgument("line {}: expected {}, but found {}", line.number, wanted,
                             Quoted(line.text));
    }
    if (row.size() == columns_.size() || (has_header_ && separator_ != ' '))
      return absl::OkStatus();
    const auto is_number = [](const std::string& field) { return ParseDecimal(field).ok(); };
    if (has_header_ ||
        (kind_ == ListKind::kPairs && std::all_of(row.begin() + 2, row.end(), is_number))) {
      ignored_numbers_ = !has_header_;
      return absl::OkStatus();
    }
    return InvalidArgument(
        "line {}: expected {}, but {} has {} fields; quote names that hold a separator, or name "
        "the columns in a header",
        line.number, wanted, Quoted(line.text), row.size());
  }

  absl::Status Resolve(VertexColumn& column) const {
    CUTD_ASSIGN_OR_RETURN(const std::vector<int32_t> indices, find_(column.names));
    column.indices.assign(indices.begin(), indices.end());
    std::vector<size_t> unknown;
    std::vector<std::string> respelled;
    for (size_t row = 0; row < indices.size(); ++row) {
      if (indices[row] >= 0) continue;
      unknown.push_back(row);
      respelled.push_back(Undecorated(column.names[row]));
    }
    CUTD_ASSIGN_OR_RETURN(const std::vector<int32_t> found, find_(respelled));
    for (size_t i = 0; i < unknown.size(); ++i) {
      const size_t row = unknown[i];
      if (found[i] < 0) {
        const bool first = row == 0 && !has_header_;
        return NotFound("line {}: the graph has no vertex {}{}", list_.lines[row],
                        Quoted(column.names[row]),
                        first ? " (put # before a title or an unusual header)" : "");
      }
      column.indices[row] = found[i];
      column.names[row] = std::move(respelled[i]);
    }
    return absl::OkStatus();
  }

  std::vector<Line> lines_;
  const ListKind kind_;
  const VertexFinder& find_;
  char separator_ = kWholeLine;
  std::vector<size_t> columns_;  // Which fields hold the list's columns.
  bool has_header_ = false;
  bool ignored_numbers_ = false;
  List list_;
};

}  // namespace

absl::StatusOr<List> ParseList(std::string bytes, ListKind kind, const VertexFinder& find) {
  CUTD_ASSIGN_OR_RETURN(const std::string text, DecodeText(std::move(bytes)));
  return ListParser(FilledLines(text), kind, find).Parse();
}

}  // namespace cutd::cli
