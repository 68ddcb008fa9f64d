// Adjacency matrices as pandas, R, NumPy and spreadsheets save them. A cell is the edge from its
// row to its column; zero and blank cells are no edges.
#include <algorithm>
#include <map>
#include <set>

#include "core/io/formats/readers.h"
#include "core/io/table/column_facts.h"
#include "core/io/table/end_names.h"
#include "core/io/text/words.h"
#include "core/io/weight_names.h"

namespace cutd {
namespace {

bool IsBlankCell(std::string_view cell) { return cell.empty() || IsOneOf(cell, "- na nan"); }

bool IsMatrixCell(std::string_view cell) {
  return IsNumber(cell) || IsBlankCell(cell) || IsOneOf(cell, "true false");
}

bool NamesWeight(std::string_view name) { return RankAsWeight(name) > WeightRank::kValue; }

struct MatrixShape {
  uint64_t first_line = 0;          // Of the rows.
  std::span<const TableRow> rows;   // Those of the sample.
  std::vector<std::string> labels;  // Of the columns.
  bool row_labels = false;
  size_t width = 0;      // Without a row's label.
  bool square = false;   // Whether rows and columns are the same vertices.
  bool evident = false;  // Whether it can be nothing but a matrix.
};

// Without labels, only a zero diagonal or symmetry sets a matrix apart from a wide edge list.
MatrixShape BareShape(std::span<const TableRow> rows, bool complete) {
  MatrixShape shape = {rows[0].line, rows, {}, false, rows[0].cells.size()};
  shape.square = complete ? rows.size() == shape.width : rows.size() <= shape.width;
  bool hollow = true;
  bool symmetric = true;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (!shape.square || rows[i].cells.size() != shape.width ||
        !std::ranges::all_of(rows[i].cells, IsNumber)) {
      return shape;
    }
    const absl::StatusOr<Decimal> diagonal = ParseDecimal(rows[i][i]);
    hollow &= diagonal.ok() && diagonal->units == 0;
    for (size_t j = 0; j < i; ++j) symmetric &= rows[i][j] == rows[j][i];
  }
  constexpr size_t kWiderThanEdges = 8;
  shape.evident = shape.width == 3
                      ? hollow && symmetric
                      : shape.width > 3 && (hollow || symmetric || shape.width >= kWiderThanEdges);
  return shape;
}

// R respells a header: "1" as "X1" or "V1", "New York" as "New.York". The rows keep the real names.
std::vector<std::string> ColumnLabels(const TableRow& header, size_t first,
                                      std::span<const TableRow> rows) {
  const std::span<const std::string> written = std::span(header.cells).subspan(first);
  std::vector<std::string> labels(written.begin(), written.end());
  for (size_t i = 0; i < rows.size(); ++i) {
    const std::string& name = rows[i].cells[0];
    const auto respells = [&](const char* prefix) { return SameName(labels[i], prefix + name); };
    if (i == labels.size() || name.ends_with(':') ||
        !(respells("") || respells("X") || respells("V")))
      return {written.begin(), written.end()};
    labels[i] = name;
  }
  return labels;
}

MatrixShape LabelledShape(const TableRow& header, std::span<const TableRow> rows, bool complete) {
  const bool no_corner = header[0] == rows[0][0];
  const std::vector<std::string> labels = ColumnLabels(header, no_corner ? 0 : 1, rows);
  MatrixShape shape = {rows[0].line, rows, labels, true, labels.size()};
  const std::set<std::string_view> columns(labels.begin(), labels.end());
  std::set<std::string_view> named;
  size_t shared = 0;
  bool cells = true;
  for (const TableRow& row : rows) {
    named.insert(row[0]);
    shared += columns.count(row[0]);
    cells = cells && row.cells.size() <= shape.width + 1 &&
            std::all_of(row.cells.begin() + 1, row.cells.end(), IsMatrixCell);
  }
  shape.square = shared == rows.size();
  if (!cells || named.size() < rows.size() || columns.size() < shape.width || shape.width < 2) {
    return shape;
  }
  const bool numbered = std::ranges::any_of(labels, IsNumber);
  const auto full = [&](const TableRow& row) { return row.cells.size() == shape.width + 1; };
  if (!shape.square) {
    shape.evident = header[0].empty() && !FindNamedEnds(labels).has_value() &&
                    std::ranges::none_of(labels, NamesWeight) &&
                    !ColumnFacts(rows, 0).MostlyNumbers();
  } else if (no_corner) {
    shape.evident = std::ranges::all_of(rows, full) && (!numbered || shape.width > 2) &&
                    (rows.size() > 1 || !complete);
  } else {
    shape.evident = header[0].empty() || !numbered ||
                    (shape.width > 2 && !IsNumber(header[0]) && rows.size() > 2);
  }
  return shape;
}

// With column labels only, rows come in the order of the columns.
MatrixShape ShapeUnderLabels(const TableRow& header, std::span<const TableRow> rows,
                             bool complete) {
  MatrixShape shape = BareShape(rows, complete);
  const std::optional<NamedEnds> ends = FindNamedEnds(header.cells);
  shape.labels = header.cells;
  shape.evident &= header.filled() == shape.width && header.cells.size() == shape.width &&
                   !(ends && ends->kind == NamedEnds::kRoles) &&
                   std::ranges::none_of(header.cells, NamesWeight);
  return shape;
}

MatrixShape ShapeAtTop(std::span<const TableRow> rows, bool complete, std::optional<bool> header) {
  MatrixShape bare = BareShape(rows, complete);
  if (rows.size() == 1 || !header.value_or(true)) return bare;
  MatrixShape labelled = LabelledShape(rows[0], rows.subspan(1), complete);
  if (labelled.evident) return labelled;
  if (!header && std::ranges::all_of(rows[0].cells, IsNumber)) return bare;
  const MatrixShape headed = ShapeUnderLabels(rows[0], rows.subspan(1), complete);
  return headed.evident ? headed : labelled;
}

MatrixShape ShapeOf(const Table& table, const ReadOptions& options) {
  std::span<const TableRow> rows = table.rows;
  while (rows.size() > 1 && rows[0].filled() < 2) rows = rows.subspan(1);  // Titles.
  if (rows.empty()) return {};
  MatrixShape shape = ShapeAtTop(rows, table.complete, options.header);
  // Spaces split a title too.
  if (shape.evident || table.separator != kBlanks || rows.size() < 4 ||
      std::ranges::any_of(rows[0].cells, IsNumber) || FindNamedEnds(rows[0].cells).has_value()) {
    return shape;
  }
  const MatrixShape below = ShapeAtTop(rows.subspan(1), table.complete, options.header);
  return below.evident ? below : shape;
}

class MatrixReader {
 public:
  MatrixReader(Reading& reading, const Table& table)
      : reading_(reading),
        vertices_(reading.draft.vertices),
        table_(table),
        shape_(ShapeOf(table, reading.options)),
        labelled_(shape_.row_labels),
        fields_(table.separator) {}

  absl::Status Read() {
    CUTD_ASSIGN_OR_RETURN(weighted_, reading_.WantsWeights(0));
    CUTD_ASSIGN_OR_RETURN(notation_, FindNotation(shape_.rows, labelled_, SIZE_MAX,
                                                  table_.separator, reading_.options));
    CUTD_RETURN_IF_ERROR(DeclareColumns());
    CUTD_RETURN_IF_ERROR(
        reading_.ForEachLine([this](std::string_view line) { return ReadLine(line); }));
    CUTD_RETURN_IF_ERROR(AtLine(reading_.line(), fields_.CheckClosed()));
    if (reading_.input.ends_mid_line() && full_rows_ + 1 == rows_ && rows_ > 2 && !last_full_ &&
        !reading_.options.ignore_counts) {
      return InvalidArgument("line {}: the file is cut short inside its last row", reading_.line());
    }
    if (square_) CUTD_RETURN_IF_ERROR(reading_.CheckCount(shape_.width, rows_, "rows"));
    const bool triangle = !above_ || !below_;
    reading_.draft.listing = !square_   ? Listing::kUndirected
                             : triangle ? Listing::kTriangle
                                        : Listing::kDirected;
    if (!square_) reading_.Notice("bipartite: rows and columns are different vertices");
    if (shape_.labels.empty())
      reading_.Notice("the matrix has no labels, so vertices are numbered from 0");
    reading_.NoteWeights(weighted_ ? "the cells, of which zero and blank ones are no edges" : "");
    return absl::OkStatus();
  }

 private:
  std::string Label(size_t column) const {
    return column < shape_.labels.size() ? shape_.labels[column] : std::to_string(column);
  }

  absl::StatusOr<NameTable::Key> KeyOf(std::string_view side, std::string_view name) {
    return vertices_.KeyOf(prefixed_ ? side : "", name);
  }

  absl::Status DeclareColumns() {
    square_ = shape_.square && !reading_.options.bipartite;
    prefixed_ = reading_.options.bipartite || (!square_ && !labelled_);
    for (size_t column = 0; column < shape_.width; ++column) {
      const std::string name = Label(column);
      if (name.empty()) return InvalidArgument("column {} of the matrix has no label", column + 2);
      CUTD_ASSIGN_OR_RETURN(const NameTable::Key key, KeyOf(kRightPrefix, name));
      CUTD_RETURN_IF_ERROR(vertices_.Declare(key));
      columns_.push_back(key);
      if (!column_of_.emplace(key, column).second) {
        return InvalidArgument("two columns of the matrix are labelled {}", Quoted(name));
      }
    }
    return absl::OkStatus();
  }

  absl::Status ReadLine(std::string_view line) {
    if (reading_.line() < shape_.first_line || (!fields_.open() && table_.IsComment(line))) {
      return absl::OkStatus();
    }
    CUTD_ASSIGN_OR_RETURN(const bool whole, fields_.Split(line));
    if (!whole || fields_.size() == 0) return absl::OkStatus();
    const size_t cells = fields_.size() - labelled_;
    last_full_ = cells == shape_.width;
    full_rows_ += last_full_;
    if (cells > shape_.width || (!labelled_ && !last_full_)) {
      return InvalidArgument("{} where the matrix has {} columns", Counted(cells, "cell"),
                             shape_.width);
    }
    const std::string name = labelled_ ? std::string(fields_[0]) : Label(rows_);
    ++rows_;
    CUTD_ASSIGN_OR_RETURN(const NameTable::Key row, KeyOf(kLeftPrefix, name));
    const auto own_column = column_of_.find(row);
    if (square_ != (own_column != column_of_.end())) {
      return InvalidArgument(
          "some rows are labelled like columns and some are not, such as {}; --bipartite makes "
          "rows "
          "and columns different vertices",
          Quoted(name));
    }
    if (!square_) CUTD_RETURN_IF_ERROR(vertices_.Declare(row));
    for (size_t column = 0; column < cells; ++column) {
      const std::string_view cell = fields_[column + labelled_];
      if (cell != "0" && IsBlankCell(cell)) continue;
      above_ |= square_ && column > own_column->second;
      below_ |= square_ && column < own_column->second;
      if (cell != "0") CUTD_RETURN_IF_ERROR(ReadCell({row, columns_[column]}, cell));
    }
    return absl::OkStatus();
  }

  absl::Status ReadCell(Ends ends, std::string_view cell) {
    if (IsOneOf(cell, "false")) return absl::OkStatus();
    if (IsOneOf(cell, "true")) cell = "1";
    if (!weighted_ && cell.starts_with('-')) cell.remove_prefix(1);
    CUTD_ASSIGN_OR_RETURN(const Decimal capacity, reading_.draft.ParseCapacity(cell, notation_));
    if (capacity.units == 0) return absl::OkStatus();
    return reading_.draft.edges.Add(ends, weighted_ ? capacity : Decimal{1});
  }

  Reading& reading_;
  VertexSet& vertices_;
  const Table& table_;
  const MatrixShape shape_;
  const bool labelled_;  // Whether each row starts with its label.
  bool square_ = false;
  bool prefixed_ = false;
  bool weighted_ = true;
  Notation notation_;
  std::vector<NameTable::Key> columns_;
  std::map<NameTable::Key, size_t> column_of_;

  Fields fields_;
  uint64_t rows_ = 0;
  uint64_t full_rows_ = 0;
  bool last_full_ = false;
  bool above_ = false;  // Whether a cell is filled in on that side of the diagonal.
  bool below_ = false;
};

}  // namespace

bool IsMatrix(const Sample& sample) {
  const ReadOptions& options = sample.options;
  const bool columns_given = !options.source_column.empty() || !options.target_column.empty();
  return !columns_given && sample.table().ok() && ShapeOf(*sample.table(), options).evident;
}

absl::Status ReadMatrix(Reading& reading) {
  const absl::StatusOr<Table>& table = reading.sample.table();
  return table.ok() ? MatrixReader(reading, *table).Read() : table.status();
}

}  // namespace cutd
