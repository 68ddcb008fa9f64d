// UCINET's DL: keywords and lists of labels, then "DATA:" and one or more matrices, each written in
// full, as a triangle, as pairs or as lists of neighbours.
#include "core/base/stoppable.h"
#include "core/io/formats/readers.h"
#include "core/io/text/words.h"
#include "core/io/weight_names.h"

namespace cutd {
namespace {

constexpr std::string_view kDlSeparators = " \t,;=";

void SkipDlSeparators(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(kDlSeparators), text.size()));
}

// A word or a quoted label. Empty at the end of the line.
std::string_view TakeDlWord(std::string_view& text) {
  PollStop();
  SkipDlSeparators(text);
  const size_t close = text.starts_with('"') ? text.find('"', 1) : text.npos;
  const bool quoted = close != text.npos && close > 1;
  const std::string_view word =
      quoted ? text.substr(1, close - 1) : text.substr(0, text.find_first_of(kDlSeparators));
  text.remove_prefix(word.size() + (quoted ? 2 : 0));
  return word;
}

// Takes the next word, and a colon after it, if it is one of `keywords`.
bool TakeDlKeyword(std::string_view& text, std::string_view keywords) {
  constexpr size_t kLongestKeyword = 12;
  std::string_view rest = text;
  SkipDlSeparators(rest);
  const std::string_view start = rest.substr(0, kLongestKeyword);
  const std::string_view word = start.substr(0, start.find_first_of(" \t,;=:"));
  if (word.empty() || !IsOneOf(word, keywords)) return false;
  rest = Trimmed(rest.substr(word.size()));
  text = rest.substr(rest.starts_with(':'));
  return true;
}

// Whether a list of labels ends here. A label may be "Data" or "Row".
bool StartsDlCommand(std::string_view text) {
  const std::string_view whole = text;
  if (TakeDlKeyword(text, "row col column matrix level")) return TakeDlKeyword(text, "labels");
  if (!TakeDlKeyword(text, "data labels format diagonal n nr nc nm")) return false;
  return whole[text.data() - whole.data() - 1] == ':' || text.starts_with('=') ||
         TakeDlKeyword(text, "embedded absent present");
}

class DlReader {
 public:
  explicit DlReader(Reading& reading)
      : reading_(reading),
        draft_(reading.draft),
        list_(reading.context),
        rows_{TextList(reading.context)},
        columns_{TextList(reading.context)},
        levels_(reading.context) {}

  absl::Status Read() {
    CUTD_RETURN_IF_ERROR(
        reading_.ForEachLine([this](std::string_view line) { return ReadLine(line); }));
    if (!in_data_) return InvalidArgument("there is no DATA: line");
    if (level_ < wanted_level_) {
      return InvalidArgument("the file is cut short before matrix {}", wanted_level_ + 1);
    }
    if (IsMatrix() && level_ == wanted_level_) {
      CUTD_RETURN_IF_ERROR(reading_.CheckCount(rows_.count, row_, "rows"));
    }
    if (level_count_ > 1) {
      reading_.Notice("only matrix {} of {} is read; --weight takes another's number or label",
                      wanted_level_ + 1, level_count_);
    }
    if (!ByName()) CUTD_RETURN_IF_ERROR(NumberVertices());
    if (two_mode_) reading_.Notice("bipartite: rows and columns are different vertices");
    draft_.listing = two_mode_                                        ? Listing::kUndirected
                     : layout_ == kUpperHalf || layout_ == kLowerHalf ? Listing::kTriangle
                                                                      : Listing::kDirected;
    reading_.NoteWeights(any_value_ ? "the values, of which 0 is no edge" : "");
    return absl::OkStatus();
  }

 private:
  enum Layout { kFullMatrix, kUpperHalf, kLowerHalf, kEdgeList, kNodeList, kCountedNodeList };

  // The rows, or the columns.
  struct Side {
    TextList labels;
    uint64_t count = 0;
    bool embedded = false;  // Whether the data holds their labels.
  };

  bool IsMatrix() const { return layout_ < kEdgeList; }
  bool ByName() const { return !IsMatrix() && (rows_.embedded || columns_.embedded); }

  absl::Status ReadLine(std::string_view line) {
    if (!started_) started_ = TakeDlKeyword(line, "dl");
    if (!started_) return absl::OkStatus();
    for (SkipDlSeparators(line); !in_data_ && !line.empty(); SkipDlSeparators(line)) {
      if (listed_.empty() || StartsDlCommand(line)) {
        CUTD_RETURN_IF_ERROR(EndLabels());
        CUTD_RETURN_IF_ERROR(ReadCommand(line));
        continue;
      }
      const char* start = line.data();
      while (!TakeDlWord(line).empty() && !StartsDlCommand(line)) continue;
      CUTD_RETURN_IF_ERROR(list_.Add({start, line.data()}));
    }
    if (line.empty()) return absl::OkStatus();
    return IsMatrix() ? ReadCells(line) : ReadList(line);
  }

  absl::Status ReadCommand(std::string_view& line) {
    for (const auto& [keyword, count] : {std::pair("n", &rows_.count),
                                         {"nr", &rows_.count},
                                         {"nc", &columns_.count},
                                         {"nm", &level_count_}}) {
      if (!TakeDlKeyword(line, keyword)) continue;
      const std::optional<uint64_t> number = ParseCount(TakeDlWord(line));
      if (!number) return InvalidArgument("{} needs a count", keyword);
      *count = *number;
      return absl::OkStatus();
    }
    if (TakeDlKeyword(line, "format")) return ReadLayout(TakeDlWord(line));
    if (TakeDlKeyword(line, "data")) return StartData();
    if (TakeDlKeyword(line, "diagonal")) {
      diagonal_ = !IsOneOf(TakeDlWord(line), "absent no");
      return absl::OkStatus();
    }
    const bool of_rows = TakeDlKeyword(line, "row");
    const bool of_columns = TakeDlKeyword(line, "col column");
    const bool of_levels = TakeDlKeyword(line, "matrix level");
    const bool labels = TakeDlKeyword(line, "labels");
    if (TakeDlKeyword(line, "embedded")) {
      rows_.embedded |= !of_columns && !of_levels;
      columns_.embedded |= !of_rows && !of_levels;
    } else if (!labels) {
      return InvalidArgument("the keyword {} is unknown", Quoted(TakeDlWord(line)));
    } else if (of_levels) {
      listed_ = {{&levels_, level_count_}};
    } else {
      if (!of_columns) listed_.emplace_back(&rows_.labels, rows_.count);
      if (!of_rows) listed_.emplace_back(&columns_.labels, ColumnCount());
    }
    return absl::OkStatus();
  }

  absl::Status ReadLayout(std::string_view word) {
    for (const auto& [names, layout] : {std::pair("fullmatrix fm full", kFullMatrix),
                                        {"upperhalf uh", kUpperHalf},
                                        {"lowerhalf lh", kLowerHalf},
                                        {"edgelist edgelist1 edgelist2 el1 el2", kEdgeList},
                                        {"nodelist nodelist1 nodelist2 nl1 nl2", kNodeList},
                                        {"nodelist1b nl1b", kCountedNodeList}}) {
      if (!IsOneOf(word, names)) continue;
      layout_ = layout;
      two_mode_ = word.ends_with('2');
      return absl::OkStatus();
    }
    return InvalidArgument("the format {} is not read; export it as FULLMATRIX or EDGELIST1",
                           Quoted(word));
  }

  uint64_t ColumnCount() const { return columns_.count > 0 ? columns_.count : rows_.count; }

  // Labels with spaces should be quoted, but some programs give each a line or part them by commas.
  absl::Status EndLabels() {
    for (const auto& [labels, count] : std::exchange(listed_, {})) {
      for (const std::string_view separators : {kDlSeparators, {"\n"}, {",;\t"}, kDlSeparators}) {
        CUTD_ASSIGN_OR_RETURN(*labels, SplitLabels(separators));
        if (labels->size() == count) break;
      }
      if (labels->size() > count && count > 0) {
        return InvalidArgument("there are {} labels for {}", labels->size(), count);
      }
    }
    list_ = TextList(reading_.context);
    return absl::OkStatus();
  }

  absl::StatusOr<TextList> SplitLabels(std::string_view separators) const {
    TextList labels(reading_.context);
    for (size_t i = 0; i < list_.size(); ++i) {
      for (std::string_view rest = list_[i]; SkipDlSeparators(rest), !rest.empty();) {
        const std::string_view part = rest.substr(0, rest.find_first_of(separators));
        const bool word = separators == kDlSeparators || rest.starts_with('"');
        CUTD_RETURN_IF_ERROR(labels.Add(word ? TakeDlWord(rest) : Trimmed(part)));
        if (!word) rest.remove_prefix(part.size());
        PollStop();
      }
    }
    return labels;
  }

  absl::Status StartData() {
    in_data_ = true;
    two_mode_ |= reading_.options.bipartite || rows_.count != ColumnCount();
    sides_declared_ = columns_.count > 0 && IsMatrix();
    columns_.count = ColumnCount();
    if (rows_.count == 0 && !ByName()) return InvalidArgument("N, the count of nodes, is missing");
    if (two_mode_ && (layout_ == kUpperHalf || layout_ == kLowerHalf)) {
      return InvalidArgument("half a matrix is square, and not bipartite");
    }
    CUTD_RETURN_IF_ERROR(ChooseLevel());
    if (ByName()) return DeclareNames();
    CUTD_RETURN_IF_ERROR(draft_.vertices.Count(std::max(rows_.count, columns_.count)));
    if (IsMatrix()) StartMatrix();
    return absl::OkStatus();
  }

  absl::Status ChooseLevel() {
    const std::string& wanted = reading_.options.weight;
    if (const uint64_t number = ParseCount(wanted).value_or(0);
        level_count_ > 1 && number - 1 < level_count_) {
      wanted_level_ = number - 1;
      return absl::OkStatus();
    }
    for (size_t i = 0; i < levels_.size() && !wanted.empty(); ++i) {
      PollStop();
      if (!SameName(levels_[i], wanted)) continue;
      wanted_level_ = i;
      return absl::OkStatus();
    }
    CUTD_ASSIGN_OR_RETURN(weighted_, reading_.WantsWeights(3));
    return absl::OkStatus();
  }

  void StartMatrix() {
    row_ = 0;
    labels_due_ = columns_.embedded ? columns_.count : 0;
    if (level_ <= wanted_level_) {
      if (rows_.embedded) rows_.labels = TextList(reading_.context);
      if (columns_.embedded) columns_.labels = TextList(reading_.context);
    }
    StartRow();
    Advance();
  }

  void StartRow() {
    column_ = layout_ == kUpperHalf ? row_ : 0;
    row_label_due_ = rows_.embedded;
  }

  // Moves on to the next label or cell that the file holds, or past the last row.
  void Advance() {
    while (row_ < rows_.count && !row_label_due_) {
      column_ += !diagonal_ && column_ == row_;
      if (column_ < (layout_ == kLowerHalf ? row_ + 1 : columns_.count)) return;
      ++row_;
      StartRow();
    }
  }

  absl::Status ReadCells(std::string_view line) {
    for (std::string_view word; level_ <= wanted_level_ && !(word = TakeDlWord(line)).empty();) {
      if (word == "!") continue;
      if (row_ == rows_.count && labels_due_ == 0) {
        if (++level_ >= level_count_) {
          return InvalidArgument("the matrix has more than its {} rows", rows_.count);
        }
        StartMatrix();
        if (level_ > wanted_level_) break;
      }
      if (labels_due_ > 0) {
        --labels_due_;
        CUTD_RETURN_IF_ERROR(columns_.labels.Add(word));
      } else if (std::exchange(row_label_due_, false)) {
        CUTD_RETURN_IF_ERROR(rows_.labels.Add(word));
      } else {
        CUTD_RETURN_IF_ERROR(
            AddEdge({static_cast<Vertex>(row_), static_cast<Vertex>(column_++)}, word));
      }
      Advance();
    }
    return absl::OkStatus();
  }

  absl::Status ReadList(std::string_view line) {
    const std::string_view first = TakeDlWord(line);
    if (first == "!" || first == "|") {
      ++level_;
      row_ = 0;
    }
    if (first == "!" || first == "|" || level_ != wanted_level_) return absl::OkStatus();
    const bool counted = layout_ == kCountedNodeList;
    CUTD_ASSIGN_OR_RETURN(const Vertex tail,
                          VertexOf(rows_, counted ? std::to_string(++row_) : first));
    for (std::string_view word; !(word = TakeDlWord(line)).empty();) {
      CUTD_ASSIGN_OR_RETURN(const Vertex head, VertexOf(columns_, word));
      CUTD_RETURN_IF_ERROR(AddEdge({tail, head}, layout_ == kEdgeList ? TakeDlWord(line) : ""));
      const std::string_view extra = layout_ == kEdgeList ? TakeDlWord(line) : "";
      if (!extra.empty()) return InvalidArgument("the edge is followed by {}", Quoted(extra));
    }
    return absl::OkStatus();
  }

  absl::Status AddEdge(Ends ends, std::string_view value) {
    if (level_ != wanted_level_ || value == "0" || IsOneOf(value, "na .")) return absl::OkStatus();
    if (!weighted_ && value.starts_with('-')) value.remove_prefix(1);
    const absl::StatusOr<Decimal> capacity =
        value.empty() ? Decimal{1} : draft_.ParseCapacity(value);
    if (!capacity.ok()) {
      return InvalidArgument("{}{}", MessageOf(capacity.status()),
                             IsNumber(value) ? "; --weight none reads which ties there are" : "");
    }
    any_value_ |= weighted_ && !value.empty();
    if (capacity->units == 0) return absl::OkStatus();
    return draft_.edges.Add(ends, weighted_ ? *capacity : Decimal{1});
  }

  // A key if vertices go by name, and else the index in its side.
  absl::StatusOr<Vertex> VertexOf(const Side& side, std::string_view word) {
    if (!ByName()) return ParseIndex(word, side.count);
    if (!side.embedded && side.labels.size() > 0) {
      CUTD_ASSIGN_OR_RETURN(const Vertex index, ParseIndex(word, side.labels.size()));
      word = side.labels[index];
    }
    return Named(side, word);
  }

  // Two sides get prefixes, which go again if their labels differ.
  absl::StatusOr<NameTable::Key> Named(const Side& side, std::string_view label) {
    const std::string_view prefix = !two_mode_ ? "" : &side == &rows_ ? kLeftPrefix : kRightPrefix;
    CUTD_ASSIGN_OR_RETURN(const NameTable::Key key, draft_.vertices.KeyOf(prefix, label));
    if (!two_mode_) {
      if (&side == &rows_) CUTD_RETURN_IF_ERROR(draft_.vertices.Keep(key));
    } else if (key >= next_key_) {
      next_key_ = key + 1;
      CUTD_RETURN_IF_ERROR(draft_.vertices.Declare(key, label));
    }
    return key;
  }

  absl::Status DeclareNames() {
    if (!two_mode_ && rows_.count > 0) draft_.claimed_vertices = rows_.count;
    for (const Side* side : {&rows_, &columns_}) {
      for (size_t i = 0; i < side->labels.size(); ++i) {
        PollStop();
        CUTD_RETURN_IF_ERROR(Named(*side, side->labels[i]).status());
      }
    }
    return absl::OkStatus();
  }

  bool SidesHaveSameLabels() const {
    for (size_t i = 0; i < std::min(rows_.labels.size(), columns_.labels.size()); ++i) {
      PollStop();
      if (Lowered(rows_.labels[i]) != Lowered(columns_.labels[i])) return false;
    }
    return true;
  }

  // NR and NC declare two sides even in a square matrix, unless the labels show one.
  absl::Status NumberVertices() {
    const bool same = SidesHaveSameLabels();
    const bool both_labelled = rows_.labels.size() > 0 && columns_.labels.size() > 0;
    two_mode_ |= sides_declared_ && layout_ == kFullMatrix && !(same && both_labelled);
    if (!two_mode_) {
      if (!same) {
        reading_.Notice(
            "the columns have other labels than the rows, and are taken for the same vertices in "
            "the same order; --bipartite makes them different vertices");
      }
      return DeclareLabels(rows_.labels.size() > 0 ? rows_ : columns_, 0);
    }
    for (EdgeList::Batch& batch : draft_.edges.batches()) {
      for (Ends& ends : Polled(batch.ends)) ends.head += rows_.count;
    }
    if (!both_labelled || same) return draft_.vertices.CountSides(rows_.count, columns_.count);
    CUTD_RETURN_IF_ERROR(draft_.vertices.Count(rows_.count + columns_.count));
    CUTD_RETURN_IF_ERROR(DeclareLabels(rows_, 0));
    return DeclareLabels(columns_, rows_.count);
  }

  absl::Status DeclareLabels(const Side& side, Vertex first) {
    for (size_t i = 0; i < std::min<size_t>(side.labels.size(), side.count); ++i) {
      PollStop();
      CUTD_RETURN_IF_ERROR(draft_.vertices.Declare(first + i, side.labels[i]));
    }
    return absl::OkStatus();
  }

  Reading& reading_;
  GraphDraft& draft_;
  bool started_ = false;
  TextList list_;                                       // The lines of the open list of labels.
  std::vector<std::pair<TextList*, uint64_t>> listed_;  // Whose they are, and how many are due.

  Side rows_;
  Side columns_;
  TextList levels_;  // The labels of the matrices.
  uint64_t level_count_ = 1;
  Layout layout_ = kFullMatrix;
  bool diagonal_ = true;
  bool sides_declared_ = false;
  bool two_mode_ = false;
  bool weighted_ = true;

  bool in_data_ = false;
  uint64_t wanted_level_ = 0;
  uint64_t level_ = 0;
  uint64_t row_ = 0;
  uint64_t column_ = 0;
  uint64_t labels_due_ = 0;  // Of columns, above the first row.
  bool row_label_due_ = false;
  bool any_value_ = false;
  NameTable::Key next_key_ = 0;
};

}  // namespace

// "DL" and a keyword, below at most a title.
bool IsUcinet(const Sample& sample) {
  const auto top = std::span(sample.lines).first(std::min<size_t>(sample.lines.size(), 6));
  bool marked = false;
  for (std::string_view line : top) {
    if (!marked) marked = TakeDlKeyword(line, "dl");
    SkipDlSeparators(line);
    if (!marked || line.empty()) continue;
    if (StartsDlCommand(line)) return true;
    const bool counted = TakeDlKeyword(line, "n nr") && ParseCount(TakeDlWord(line));
    return counted && Lowered(sample.text).find("data:") != std::string::npos;
  }
  return false;
}

absl::Status ReadUcinet(Reading& reading) { return DlReader(reading).Read(); }

}  // namespace cutd
