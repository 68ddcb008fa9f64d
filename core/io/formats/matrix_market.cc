// Matrix Market: a banner, the sizes, then entries "row column [value]" or, in an array, bare
// values column by column. Network Repository's copies have one '%' in the banner, or the sizes in
// a comment.
#include "core/io/formats/readers.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

// The words after "%%MatrixMarket", if the line is a banner.
std::optional<std::string_view> BannerWords(std::string_view line) {
  if (!IsComment(line)) return std::nullopt;
  line.remove_prefix(std::min(line.find_first_not_of("% \t"), line.size()));
  return IsOneOf(TakeWord(line), "matrixmarket") ? std::optional(line) : std::nullopt;
}

class MatrixMarketReader {
 public:
  explicit MatrixMarketReader(Reading& reading) : reading_(reading), draft_(reading.draft) {}

  absl::Status Read() {
    CUTD_ASSIGN_OR_RETURN(weighted_, reading_.WantsWeights(3));
    CUTD_RETURN_IF_ERROR(
        reading_.ForEachLine([this](std::string_view line) { return ReadLine(line); }));
    if (!sized_) return InvalidArgument("there is no banner followed by the matrix's sizes");
    CUTD_RETURN_IF_ERROR(
        reading_.CheckCount(entries_, array_ ? cells_ : draft_.edges.listed(), "entries"));
    if (bipartite_) {
      reading_.Notice("bipartite: rows are named {}1, ... and columns {}1, ...", kLeftPrefix,
                      kRightPrefix);
    }
    if (ignored_values_)
      reading_.Notice("the banner says pattern, so the entries' values are ignored");
    reading_.NoteWeights(weighted_ && values_ > 0 ? "the entries' values" : "");
    return absl::OkStatus();
  }

 private:
  absl::Status ReadLine(std::string_view line) {
    if (Trimmed(line).empty()) return absl::OkStatus();
    if (!bannered_) return BannerWords(line) ? ReadBanner(*BannerWords(line)) : absl::OkStatus();
    if (IsComment(line)) {
      if (!sized_) commented_sizes_ = ParseCounts(Trimmed(line).substr(1), 3);
      return absl::OkStatus();
    }
    if (!sized_) {
      const std::vector<uint64_t> sizes = ParseCounts(line, 3);
      if (!IsEntryBelowCommentedSizes(sizes)) return ReadSizes(sizes);
      CUTD_RETURN_IF_ERROR(ReadSizes(commented_sizes_));
    }
    return array_ ? ReadCells(line) : ReadEntry(line);
  }

  absl::Status ReadBanner(std::string_view words) {
    const std::string_view object = TakeWord(words);
    const std::string_view layout = TakeWord(words);
    const std::string_view field = TakeWord(words);
    const std::string_view symmetry = TakeWord(words);
    if (!IsOneOf(object, "matrix") || !IsOneOf(layout, "coordinate array") ||
        !IsOneOf(field, "real double integer unsigned-integer complex pattern") ||
        !IsOneOf(symmetry, "general symmetric skew-symmetric hermitian")) {
      return InvalidArgument(
          "the banner is not like \"%%MatrixMarket matrix coordinate real general\"");
    }
    bannered_ = true;
    array_ = IsOneOf(layout, "array");
    values_ = IsOneOf(field, "pattern") ? 0 : IsOneOf(field, "complex") ? 2 : 1;
    triangle_ = !IsOneOf(symmetry, "general");
    skew_ = IsOneOf(symmetry, "skew-symmetric");
    if (array_ && values_ == 0) return InvalidArgument("an array cannot be a pattern");
    if (weighted_ && (skew_ || values_ == 2)) {
      return InvalidArgument(
          "the matrix has complex or negative values; --weight none reads its pattern");
    }
    return absl::OkStatus();
  }

  bool IsEntryBelowCommentedSizes(const std::vector<uint64_t>& line) const {
    const std::vector<uint64_t>& sizes = commented_sizes_;
    if (array_ || sizes.size() != 3) return false;
    if (line.size() != 3) return true;
    return line[0] <= sizes[0] && line[1] <= sizes[1] && line != sizes && values_ > 0 &&
           (line[0] != line[1] || line[0] == 1);
  }

  absl::Status ReadSizes(const std::vector<uint64_t>& sizes) {
    if (sizes.size() != (array_ ? 2 : 3)) {
      return InvalidArgument("expected the counts of rows, columns{}",
                             array_ ? "" : " and entries");
    }
    sized_ = true;
    rows_ = sizes[0];
    columns_ = sizes[1];
    bipartite_ = rows_ != columns_ || reading_.options.bipartite;
    if (triangle_ && bipartite_)
      return InvalidArgument("a symmetric matrix is square, and not bipartite");
    CUTD_RETURN_IF_ERROR(bipartite_ ? draft_.vertices.CountSides(rows_, columns_)
                                    : draft_.vertices.Count(rows_));
    draft_.listing = triangle_    ? Listing::kTriangle
                     : bipartite_ ? Listing::kUndirected
                                  : Listing::kDirected;
    if (array_) {
      entries_ = !triangle_ ? rows_ * columns_ : rows_ * (skew_ ? rows_ - 1 : rows_ + 1) / 2;
      next_.tail = skew_;
      return absl::OkStatus();
    }
    entries_ = sizes[2];
    reading_.fast_rows = {.first = 1,
                          .last_tail = static_cast<uint32_t>(rows_),
                          .last_head = static_cast<uint32_t>(columns_),
                          .head_offset = FirstColumn(),
                          .fields = 2 + values_,
                          .capacity_field = weighted_ && values_ > 0 ? 2 : 0};
    return absl::OkStatus();
  }

  Vertex FirstColumn() const { return bipartite_ ? rows_ : 0; }

  absl::StatusOr<Decimal> ValueOf(std::string_view word) {
    absl::StatusOr<Decimal> value = draft_.ParseCapacity(word);
    if (value.ok()) return value;
    return InvalidArgument("{}; --weight none reads the matrix's pattern",
                           MessageOf(value.status()));
  }

  absl::Status ReadEntry(std::string_view line) {
    Ends ends = {};
    CUTD_ASSIGN_OR_RETURN(ends.tail, ParseIndex(TakeWord(line), rows_));
    CUTD_ASSIGN_OR_RETURN(ends.head, ParseIndex(TakeWord(line), columns_));
    ends.head += FirstColumn();
    const std::string_view value = TakeWord(line);
    ignored_values_ |= values_ == 0 && !value.empty();
    if (!weighted_ || values_ == 0) return draft_.edges.Add(ends, {1});
    if (!Trimmed(line).empty())
      return InvalidArgument("the entry is followed by {}", Quoted(Trimmed(line)));
    CUTD_ASSIGN_OR_RETURN(const Decimal capacity, ValueOf(value));
    return draft_.edges.Add(ends, capacity);
  }

  absl::Status ReadCells(std::string_view line) {
    for (std::string_view word; !(word = TakeWord(line)).empty();) {
      if (cells_ == entries_)
        return InvalidArgument("the array has more than its {} values", entries_);
      if (!weighted_ && word.starts_with('-')) word.remove_prefix(1);
      CUTD_ASSIGN_OR_RETURN(const Decimal value, ValueOf(word));
      nonzero_ |= value.units != 0;
      if (++parts_ < values_) continue;
      parts_ = 0;
      ++cells_;
      if (std::exchange(nonzero_, false)) {
        const Ends ends = {next_.tail, next_.head + FirstColumn()};
        CUTD_RETURN_IF_ERROR(draft_.edges.Add(ends, weighted_ ? value : Decimal{1}));
      }
      if (++next_.tail == rows_) next_ = {triangle_ ? next_.head + 1 + skew_ : 0, next_.head + 1};
    }
    return absl::OkStatus();
  }

  Reading& reading_;
  GraphDraft& draft_;
  bool weighted_ = true;

  bool bannered_ = false;
  bool array_ = false;
  int values_ = 0;  // In each entry.
  bool triangle_ = false;
  bool skew_ = false;

  std::vector<uint64_t> commented_sizes_;
  bool sized_ = false;
  uint64_t rows_ = 0;
  uint64_t columns_ = 0;
  uint64_t entries_ = 0;
  bool bipartite_ = false;

  uint64_t cells_ = 0;
  int parts_ = 0;  // Those read of the next value, which has two if it is complex.
  bool nonzero_ = false;
  Ends next_ = {0, 0};  // The row and column of an array's next value.
  bool ignored_values_ = false;
};

}  // namespace

bool IsMatrixMarket(const Sample& sample) {
  const auto top = std::span(sample.lines).first(std::min<size_t>(sample.lines.size(), 10));
  return std::ranges::any_of(top, [](std::string_view line) {
    // However it is spaced: as an edge list, a matrix would be misread without an error.
    const std::string words = Lowered(line.substr(0, 100));
    std::string_view rest = BannerWords(line).value_or("");
    return words.find("%matrixmarket") != words.npos || IsOneOf(TakeWord(rest), "matrix");
  });
}

absl::Status ReadMatrixMarket(Reading& reading) { return MatrixMarketReader(reading).Read(); }

}  // namespace cutd
