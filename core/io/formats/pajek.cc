// Pajek: "*Vertices n" with optional labels, then sections of arcs and edges as pairs, lists or a
// matrix. Of a project file, the first network is read.
#include "core/io/edge_attributes.h"
#include "core/io/formats/readers.h"
#include "core/io/limits.h"
#include "core/io/text/entities.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

// A word, or the text between double quotes.
absl::StatusOr<std::string_view> TakeLabel(std::string_view& line) {
  line = Trimmed(line);
  if (!line.starts_with('"')) return TakeWord(line);
  size_t close = line.find('"', 1);
  while (close != line.npos && close + 1 < line.size() && !IsBlank(line[close + 1])) {
    close = line.find('"', close + 1);
  }
  if (close == line.npos) return InvalidArgument("a quote is never closed in {}", Quoted(line));
  const std::string_view label = line.substr(1, close - 1);
  line.remove_prefix(close + 1);
  return label;
}

class PajekReader {
 public:
  explicit PajekReader(Reading& reading)
      : reading_(reading), draft_(reading.draft), attributes_(reading) {}

  absl::Status Read() {
    CUTD_RETURN_IF_ERROR(
        reading_.ForEachLine([this](std::string_view line) { return ReadLine(line); }));
    if (!counted_) return InvalidArgument("there is no *Vertices line");
    CUTD_RETURN_IF_ERROR(EndSection());
    if (!any_edge_section_ && labelled_ > 0) {
      CUTD_RETURN_IF_ERROR(reading_.CheckCount(count(), labelled_, "vertices"));
    }
    draft_.listing = any_arc_section_ ? Listing::kDirected : Listing::kUndirected;
    return attributes_.Finish();
  }

 private:
  enum class Section { kSkipped, kVertices, kPairs, kLists, kMatrix, kOtherNetworks };

  uint64_t count() const { return draft_.vertices.count(); }

  absl::Status ReadLine(std::string_view line) {
    line = Trimmed(line);
    if (line.empty() || IsComment(line) || section_ == Section::kOtherNetworks)
      return absl::OkStatus();
    if (line[0] == '*') return StartSection(line.substr(1));
    if (section_ == Section::kVertices) return ReadVertex(line);
    if (section_ == Section::kPairs) return ReadPair(line);
    if (section_ == Section::kLists) return ReadList(line);
    return section_ == Section::kMatrix ? ReadCells(line) : absl::OkStatus();
  }

  absl::Status StartSection(std::string_view line) {
    CUTD_RETURN_IF_ERROR(EndSection());
    std::string_view keyword = TakeWord(line);
    keyword = keyword.substr(0, keyword.find(':'));
    const bool data = std::exchange(
        vertex_data_follows_, IsOneOf(keyword, "partition vector permutation cluster hierarchy"));
    section_ = Section::kSkipped;
    if (IsOneOf(keyword, "network vertices") && counted_ && !data) {
      section_ = Section::kOtherNetworks;
      reading_.Notice("only the first network is read; another starts in line {}", reading_.line());
    } else if (IsOneOf(keyword, "vertices") && !data) {
      return StartVertices(line);
    } else if (IsOneOf(keyword, "arcs edges arcslist edgeslist matrix links")) {
      if (!counted_) return InvalidArgument("edges come before the *Vertices line");
      section_ = IsOneOf(keyword, "matrix")               ? Section::kMatrix
                 : IsOneOf(keyword, "arcslist edgeslist") ? Section::kLists
                                                          : Section::kPairs;
      arcs_ =
          IsOneOf(keyword, "arcs arcslist") || (section_ == Section::kMatrix && first_side_ == 0);
      any_arc_section_ |= arcs_;
      any_edge_section_ = true;
    } else if (!vertex_data_follows_ && !IsOneOf(keyword, "network vertices description")) {
      return InvalidArgument("the section {} is unknown", Quoted(keyword));
    }
    return absl::OkStatus();
  }

  absl::Status StartVertices(std::string_view line) {
    const std::optional<uint64_t> vertices = ParseCount(TakeWord(line));
    first_side_ = ParseCount(TakeWord(line)).value_or(0);
    if (!vertices || first_side_ > *vertices) return InvalidArgument("*Vertices needs their count");
    counted_ = true;
    section_ = Section::kVertices;
    return draft_.vertices.Count(*vertices);
  }

  // A two-mode network's matrix has a row for each vertex of one side, and a column for the others.
  uint64_t MatrixColumns() const { return count() - first_side_; }
  uint64_t MatrixCells() const {
    return (first_side_ > 0 ? first_side_ : count()) * MatrixColumns();
  }

  absl::Status EndSection() {
    if (section_ != Section::kMatrix) return absl::OkStatus();
    return reading_.CheckCount(MatrixCells(), std::exchange(cells_, 0), "cells");
  }

  absl::Status ReadVertex(std::string_view line) {
    CUTD_ASSIGN_OR_RETURN(const Vertex v, ParseIndex(TakeWord(line), count()));
    CUTD_ASSIGN_OR_RETURN(const std::string_view label, TakeLabel(line));
    ++labelled_;
    return draft_.vertices.Declare(v, WithoutEntities(label.substr(0, 16 * kLongestName)));
  }

  absl::Status AddEdge(Ends ends) {
    return attributes_.AddEdge(arcs_ ? draft_.edges : draft_.undirected_edges, ends,
                               reading_.line());
  }

  // "[relation:] tail head [weight] [name value]..."
  absl::Status ReadPair(std::string_view line) {
    std::string_view first = TakeWord(line);
    if (first.ends_with(':')) first = TakeWord(line);
    Ends ends = {};
    CUTD_ASSIGN_OR_RETURN(ends.tail, ParseIndex(first, count()));
    CUTD_ASSIGN_OR_RETURN(ends.head, ParseIndex(TakeWord(line), count()));
    std::string_view name = TakeWord(line);
    if (IsNumber(name) || (!name.empty() && IsAsciiDigit(name[0]))) {
      attributes_.Offer(reading_.options.weight == "3" ? "3" : "weight", name);
      name = TakeWord(line);
    }
    // The others say how to draw the edge, unless NetworkX wrote them.
    for (; !name.empty(); name = TakeWord(line)) {
      const std::string_view value = TakeLabel(line).value_or("");
      if (IsOneOf(name, "capacity") || name == reading_.options.weight)
        attributes_.Offer(name, value);
    }
    return AddEdge(ends);
  }

  absl::Status ReadList(std::string_view line) {
    CUTD_ASSIGN_OR_RETURN(const Vertex tail, ParseIndex(TakeWord(line), count()));
    for (std::string_view word; !(word = TakeWord(line)).empty();) {
      CUTD_ASSIGN_OR_RETURN(const Vertex head, ParseIndex(word, count()));
      CUTD_RETURN_IF_ERROR(AddEdge({tail, head}));
    }
    return absl::OkStatus();
  }

  absl::Status ReadCells(std::string_view line) {
    for (std::string_view word; !(word = TakeWord(line)).empty(); ++cells_) {
      if (cells_ == MatrixCells())
        return InvalidArgument("the matrix has more than {} cells", cells_);
      if (word.find_first_not_of("0.") == word.npos) continue;
      if (const auto value = ParseCapacity(word); value.ok() && value->value.units == 0) continue;
      attributes_.Offer("weight", word);
      CUTD_RETURN_IF_ERROR(AddEdge({static_cast<Vertex>(cells_ / MatrixColumns()),
                                    static_cast<Vertex>(first_side_ + cells_ % MatrixColumns())}));
    }
    return absl::OkStatus();
  }

  Reading& reading_;
  GraphDraft& draft_;
  EdgeAttributes attributes_;
  Section section_ = Section::kSkipped;
  bool arcs_ = false;                 // Whether this section's edges are directed.
  bool vertex_data_follows_ = false;  // The next *Vertices then belongs to a partition or vector.
  bool counted_ = false;
  bool any_edge_section_ = false;
  bool any_arc_section_ = false;
  uint64_t first_side_ = 0;  // Its vertices, in a two-mode network.
  uint64_t labelled_ = 0;
  uint64_t cells_ = 0;
};

}  // namespace

bool IsPajek(const Sample& sample) {
  return std::ranges::any_of(
      sample.lines, [](std::string_view line) { return IsOneOf(TakeWord(line), "*vertices"); });
}

absl::Status ReadPajek(Reading& reading) { return PajekReader(reading).Read(); }

}  // namespace cutd
