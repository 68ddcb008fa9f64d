// Edge lists, CSV and KONECT: an edge a row. The sample settles the layout (table/), and every
// later row is held to it.
#include "core/base/escape.h"
#include "core/io/formats/readers.h"
#include "core/io/table/column_facts.h"
#include "core/io/table/columns.h"
#include "core/io/table/dict.h"
#include "core/io/table/preamble.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

// Rows of some kind, for a notice.
struct RowTally {
  uint64_t count = 0;
  uint64_t first_line = 0;

  void Add(uint64_t line) { first_line = count++ == 0 ? line : first_line; }
};

class EdgeTableReader {
 public:
  EdgeTableReader(Reading& reading, const Table& table)
      : reading_(reading),
        draft_(reading.draft),
        table_(table),
        preamble_(ReadPreamble(table.comments)),
        heading_(FindHeading(table, preamble_.konect && table.rows_above_comments == 0
                                        ? reading.options.header.value_or(false)
                                        : reading.options.header)),
        body_(std::span(table.rows).subspan(heading_.first_row)),
        fields_(table.separator),
        attributes_(reading) {}

  absl::Status Read() {
    CUTD_RETURN_IF_ERROR(Plan());
    CUTD_RETURN_IF_ERROR(reading_.ForEachLine([this](std::string_view line) {
      absl::Status status = ReadLine(line);
      const bool plain = reading_.line() >= first_line_ && !fields_.open();
      reading_.fast_rows = plain ? fast_rows_ : std::nullopt;
      return status;
    }));
    CUTD_RETURN_IF_ERROR(AtLine(reading_.line(), fields_.CheckClosed()));
    DropCountsRow();
    CUTD_RETURN_IF_ERROR(CheckAgainstPreamble());
    NoteLayout();
    return NoteWeights();
  }

 private:
  absl::Status Plan() {
    const ReadOptions& options = reading_.options;
    if (heading_.unclear) {
      return InvalidArgument(
          "line {} could be a header, or an edge apart from all others; pass --header or "
          "--no-header",
          body_[0].line);
    }
    CUTD_ASSIGN_OR_RETURN(columns_, ChooseColumns(table_, heading_, preamble_.konect, options));
    first_line_ = !body_.empty()        ? body_[0].line
                  : table_.rows.empty() ? 0
                                        : table_.rows.back().line + 1;
    const size_t weight = columns_.weight.value_or(columns_.width);
    CUTD_ASSIGN_OR_RETURN(notation_,
                          FindNotation(body_, weight, weight + 1, table_.separator, options));
    whole_sources_ = ColumnFacts(body_, columns_.source).WholeWithPoints();
    whole_targets_ = ColumnFacts(body_, columns_.target).WholeWithPoints();
    guarded_ = GuardsFormulas();
    bipartite_ = options.bipartite || preamble_.bipartite;
    if (columns_.weight && !columns_.weight_optional) columns_.dict.reset();
    const bool arrows = columns_.arrows && ColumnFacts(body_, 1).AllOf("-> --> => →");
    draft_.listing = arrows || columns_.direction ? Listing::kDirected : preamble_.listing;
    reading_.merge_early = !columns_.dict && !columns_.direction && !columns_.cost;
    if (const std::optional<size_t> cost = columns_.cost) {
      CUTD_ASSIGN_OR_RETURN(cost_notation_,
                            FindNotation(body_, *cost, *cost + 1, table_.separator, options));
      draft_.costs.emplace(reading_.context);
    }
    PlanFastRows();
    if (!preamble_.right_vertices) return absl::OkStatus();
    return draft_.vertices.DeclareSides(*preamble_.vertices, *preamble_.right_vertices);
  }

  // Whether a name that a spreadsheet would run can have got an apostrophe, as in our own CSV.
  bool GuardsFormulas() const {
    const auto unguarded = [&](const TableRow& row) {
      return std::ranges::any_of(
          std::array{row[columns_.source], row[columns_.target]},
          [](auto name) { return NeedsFormulaGuard(name) && name[0] != '\''; });
    };
    return !IsBlank(table_.separator) && std::ranges::none_of(body_, unguarded);
  }

  void PlanFastRows() {
    if (body_.empty() || bipartite_ || columns_.cost || columns_.dict || columns_.direction ||
        columns_.source != 0 || columns_.target != 1) {
      return;
    }
    size_t fields = 2;
    for (const TableRow& row : body_)
      fields = std::max(fields, std::min(row.cells.size(), columns_.width));
    const bool weighted = columns_.weight && *columns_.weight < fields;
    const bool lacking_is_one = columns_.weight_optional && !has_default_;
    if (columns_.weight && !weighted && !lacking_is_one) return;
    if (weighted && notation_.decimal_mark == table_.separator) return;
    fast_rows_ = {.separator = table_.separator,
                  .fields = static_cast<int>(fields),
                  .capacity_field = weighted ? static_cast<int>(*columns_.weight) : 0,
                  .decimal_mark = notation_.decimal_mark};
  }

  absl::Status ReadLine(std::string_view line) {
    const bool below_header = heading_.line > 0 && reading_.line() > heading_.line;
    if (reading_.line() < first_line_ && !(below_header && table_.IsComment(line)))
      return absl::OkStatus();
    if (!fields_.open() && table_.IsComment(line)) {
      if (!body_.empty()) comments_.Add(reading_.line());
      return absl::OkStatus();
    }
    CUTD_ASSIGN_OR_RETURN(const bool whole, fields_.Split(line));
    if (!whole || fields_.size() == 0) return absl::OkStatus();
    if (heading_.line > 0 && std::ranges::equal(fields_.all(), heading_.names)) {
      headers_.Add(reading_.line());
      return absl::OkStatus();
    }
    if (fields_[columns_.source].empty() || fields_[columns_.target].empty()) {
      return InvalidArgument("an edge needs two vertices, but the line is {}", Quoted(line));
    }
    const bool rest_ignored = heading_.names.empty() && !reading_.options.weight.empty();
    if (fields_.size() > columns_.width && !rest_ignored) {
      return InvalidArgument("{} fields where the table has {}: {}", fields_.size(), columns_.width,
                             Quoted(line));
    }
    if (columns_.cost) CUTD_RETURN_IF_ERROR(ReadCost());
    return ReadEdge();
  }

  absl::Status ReadCost() {
    const absl::StatusOr<Decimal> cost = ParseSigned(fields_[*columns_.cost], cost_notation_);
    return cost.ok() ? draft_.costs->AddArc(*cost)
                     : At(ColumnName(heading_, *columns_.cost), cost.status());
  }

  absl::Status ReadEdge() {
    Ends ends = {};
    CUTD_ASSIGN_OR_RETURN(ends.tail, KeyOf(columns_.source, whole_sources_, kLeftPrefix));
    CUTD_ASSIGN_OR_RETURN(ends.head, KeyOf(columns_.target, whole_targets_, kRightPrefix));
    CUTD_ASSIGN_OR_RETURN(const bool undirected, SaysUndirected());
    EdgeList& edges = undirected ? draft_.undirected_edges : draft_.edges;
    ++slow_rows_;
    if (columns_.dict) {
      CUTD_RETURN_IF_ERROR(OfferDict(fields_[*columns_.dict], attributes_));
      return attributes_.AddEdge(edges, ends, reading_.line());
    }
    if (!columns_.weight) return edges.Add(ends, {1});
    const std::string_view text = fields_[*columns_.weight];
    if (has_default_ ? IsMissing(text) : text.empty() && columns_.weight_optional) {
      ++slow_unweighted_;
      last_unweighted_line_ = reading_.line();
      return edges.Add(ends, draft_.default_capacity);
    }
    const absl::StatusOr<Decimal> capacity = draft_.ParseCapacity(text, notation_);
    if (capacity.ok()) return edges.Add(ends, *capacity);
    return InvalidArgument("{}, in {}; {}", MessageOf(capacity.status()),
                           ColumnName(heading_, *columns_.weight),
                           IsMissing(text) ? "--default-capacity C fills such cells"
                                           : "--weight names another column, or none");
  }

  absl::StatusOr<NameTable::Key> KeyOf(size_t column, bool whole, std::string_view side) {
    const std::string_view name = guarded_ ? WithoutFormulaGuard(fields_[column]) : fields_[column];
    dropped_guards_ |= name.size() < fields_[column].size();
    // Quotes mark a name as text, unless all cells have them.
    const bool text = fields_.quoted(column) && !fields_.quoted(fields_.size() - 1);
    const std::optional<std::string> number = whole && !text ? WholeNumber(name) : std::nullopt;
    renamed_numbers_ |= number.has_value();
    return draft_.vertices.KeyOf(bipartite_ ? side : "", number ? *number : name);
  }

  absl::StatusOr<bool> SaysUndirected() const {
    if (!columns_.direction) return false;
    const std::string_view word = fields_[*columns_.direction];
    if (IsOneOf(word, "undirected mutual false no 0")) return true;
    if (IsOneOf(word, "directed true yes 1")) return false;
    if (reading_.options.directed) return !*reading_.options.directed;
    return InvalidArgument("{} in {} is not a direction; --directed or --undirected overrides it",
                           Quoted(word), ColumnName(heading_, *columns_.direction));
  }

  uint64_t RowCount() const { return draft_.edges.listed() + draft_.undirected_edges.listed(); }

  // How many rows had no capacity in its column.
  uint64_t UnweightedRows() const {
    const bool fast_too = fast_rows_ && fast_rows_->capacity_field == 0;
    return slow_unweighted_ + (fast_too ? RowCount() + dropped_counts_ - slow_rows_ : 0) -
           dropped_counts_;
  }

  // A first row "n m" above exactly m edges counts them, if it cannot be an edge like the others.
  void DropCountsRow() {
    if (body_.size() < 2 || body_[0].cells.size() != 2 || !heading_.names.empty() || bipartite_ ||
        columns_.direction || reading_.options.header || preamble_.konect) {
      return;
    }
    const std::optional<uint64_t> vertices = ParseCount(body_[0][0]);
    const uint64_t edges = RowCount() - 1;
    if (!vertices || ParseCount(body_[0][1]) != edges) return;
    const auto below = body_.subspan(1);
    const auto within = [&](const TableRow& row) {
      return std::max(ParseCount(row[0]).value_or(UINT64_MAX),
                      ParseCount(row[1]).value_or(UINT64_MAX)) <= *vertices;
    };
    const auto wider = [](const TableRow& row) { return row.cells.size() > 2; };
    if (!std::ranges::all_of(below, within) || edges < 2) return;
    if (edges <= *vertices && !std::ranges::all_of(below, wider)) {
      return reading_.Notice("line {} is read as an edge; if it holds counts, pass --skip-lines {}",
                             body_[0].line, body_[0].line);
    }
    draft_.edges.DropFirst();
    draft_.claimed_vertices = vertices;
    dropped_counts_ = true;
    reading_.Notice(
        "line {} holds the counts of vertices and edges (--no-header reads it as an edge)",
        body_[0].line);
  }

  // Comments are often left standing above an excerpt, so only a broken last line is an error.
  absl::Status CheckAgainstPreamble() {
    const bool broken = reading_.input.ends_mid_line() && !reading_.options.ignore_counts;
    if (broken && !has_default_ && last_unweighted_line_ == reading_.line() &&
        UnweightedRows() == 1 && RowCount() > 2) {
      return InvalidArgument("line {}: the file is cut short before the capacity", reading_.line());
    }
    if (preamble_.edges && *preamble_.edges > RowCount() && !broken) {
      reading_.Notice("the header declares {} edges, but the file has {}: is it cut short?",
                      *preamble_.edges, RowCount());
    } else if (preamble_.edges) {
      CUTD_RETURN_IF_ERROR(reading_.CheckCount(*preamble_.edges, RowCount(), "edges"));
    }
    if (!preamble_.vertices || bipartite_) return absl::OkStatus();
    draft_.claimed_vertices = preamble_.vertices;
    return preamble_.numbered && !columns_.direction
               ? draft_.KeepCountedVertices(*preamble_.vertices)
               : absl::OkStatus();
  }

  void NoteLayout() {
    reading_.Notice("the separator is {}, and edges run from {} to {}",
                    SeparatorName(table_.separator), ColumnName(heading_, columns_.source),
                    ColumnName(heading_, columns_.target));
    draft_.notices.insert(draft_.notices.end(), columns_.notices.begin(), columns_.notices.end());
    if (heading_.titles > 0) {
      reading_.Notice("skipped {} above the table, from line {}", Counted(heading_.titles, "row"),
                      table_.rows[0].line);
    }
    if (heading_.line > 0) reading_.Notice("line {} is the header", heading_.line);
    if (heading_.doubtful && table_.separator != kBlanks) {
      reading_.Notice("line {} is read as an edge; pass --header if it names the columns",
                      first_line_);
    }
    NoteSkipped(comments_, "comment line");
    NoteSkipped(headers_, "repeated header");
    if (renamed_numbers_) reading_.Notice("vertices written like 12.0 are named 12");
    if (dropped_guards_) {
      reading_.Notice("names lose the ' that keeps a spreadsheet from running them as formulas");
    }
    if (bipartite_) {
      reading_.Notice("bipartite: sources are named {}NAME and targets {}NAME", kLeftPrefix,
                      kRightPrefix);
    }
  }

  void NoteSkipped(const RowTally& tally, std::string_view kind) {
    if (tally.count == 0) return;
    reading_.Notice("skipped {} among the edges, first line {}", Counted(tally.count, kind),
                    tally.first_line);
  }

  absl::Status NoteWeights() {
    for (const size_t column :
         std::span(columns_.times).first(std::min<size_t>(columns_.times.size(), 3))) {
      reading_.Notice("{} is taken for a timestamp (--weight {} reads it as the capacity)",
                      ColumnName(heading_, column), column + 1);
    }
    if (columns_.dict) return attributes_.Finish();
    const uint64_t unweighted = columns_.weight ? UnweightedRows() : 0;
    if (!columns_.weight || unweighted == RowCount()) {
      reading_.NoteWeights("");
      return absl::OkStatus();
    }
    reading_.NoteWeights(ColumnName(heading_, *columns_.weight) +
                         (notation_.decimal_mark == ',' ? ", with a decimal comma" : ""));
    if (heading_.names.empty() && reading_.options.weight.empty() &&
        ColumnFacts(body_, *columns_.weight).Rises()) {
      reading_.Notice(
          "the capacities only rise, as times do; if they are times, pass --weight none");
    }
    reading_.NoteDefaults(unweighted, "one");
    return absl::OkStatus();
  }

  Reading& reading_;
  GraphDraft& draft_;
  const Table& table_;
  const Preamble preamble_;
  const Heading heading_;
  const std::span<const TableRow> body_;
  const bool has_default_ = !reading_.options.default_capacity.empty();
  Columns columns_;
  Notation notation_;
  Notation cost_notation_;
  std::optional<RowLayout> fast_rows_;
  uint64_t first_line_ = 0;  // Of the edges.
  bool whole_sources_ = false;
  bool whole_targets_ = false;
  bool bipartite_ = false;
  bool guarded_ = false;

  Fields fields_;
  EdgeAttributes attributes_;
  RowTally comments_;
  RowTally headers_;
  uint64_t slow_rows_ = 0;  // Those that fast_rows_ did not take.
  uint64_t slow_unweighted_ = 0;
  uint64_t last_unweighted_line_ = 0;
  bool dropped_counts_ = false;
  bool dropped_guards_ = false;
  bool renamed_numbers_ = false;
};

}  // namespace

bool IsKonect(const Sample& sample) {
  return sample.table().ok() && ReadPreamble(sample.table()->comments).konect;
}

bool IsCsv(const Sample& sample) {
  return sample.table().ok() && !IsBlank(sample.table()->separator);
}

absl::Status ReadEdgeTable(Reading& reading) {
  const absl::StatusOr<Table>& table = reading.sample.table();
  return table.ok() ? EdgeTableReader(reading, *table).Read() : table.status();
}

}  // namespace cutd
