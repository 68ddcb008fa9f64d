// METIS: a line "vertices edges [fmt [ncon]]", then each vertex's neighbours on a line of its own.
#include <algorithm>
#include <set>

#include "core/io/formats/readers.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

struct MetisHeader {
  uint64_t vertices = 0;
  uint64_t edges = 0;
  uint64_t vertex_numbers = 0;  // The size and weights that start each line.
  bool edge_weights = false;
};

std::optional<MetisHeader> ParseMetisHeader(std::string_view line) {
  std::vector<uint64_t> counts = ParseCounts(line, 4);
  if (counts.size() < 2) return std::nullopt;
  counts.resize(4);
  const uint64_t fmt = counts[2];
  const bool vertex_weights = fmt / 10 % 10 == 1;
  if (fmt % 10 > 1 || fmt / 10 % 10 > 1 || fmt / 100 > 1 ||
      counts[3] > (vertex_weights ? 1000 : 1)) {
    return std::nullopt;
  }
  const uint64_t weights = vertex_weights ? std::max<uint64_t>(counts[3], 1) : 0;
  return MetisHeader{counts[0], counts[1], fmt / 100 + weights, fmt % 10 == 1};
}

bool IsMetisComment(std::string_view line) { return Trimmed(line).starts_with('%'); }

// A blank line, a comment, or a title in words.
bool MayPrecedeMetis(std::string_view line) {
  line = Trimmed(line);
  return line.empty() || line[0] == '%' ||
         (!IsAsciiDigit(line[0]) && line[0] != '#' &&
          ParseCounts(line.substr(line.find_last_of(" \t,;") + 1), 1).empty());
}

// Calls visit(neighbour, weight) for each on the line. The weight is empty if there are none.
template <class Visit>
absl::Status ForEachNeighbour(std::string_view line, const MetisHeader& header, Visit&& visit) {
  for (uint64_t i = 0; i < header.vertex_numbers; ++i) {
    if (!IsNumber(TakeWord(line))) return InvalidArgument("the vertex lacks its size or weights");
  }
  for (std::string_view word; !(word = TakeWord(line)).empty();) {
    CUTD_ASSIGN_OR_RETURN(const Vertex neighbour, ParseIndex(word, header.vertices));
    const std::string_view weight = header.edge_weights ? TakeWord(line) : "";
    if (header.edge_weights && weight.empty()) {
      return InvalidArgument("the neighbour {} lacks its weight", neighbour + 1);
    }
    CUTD_RETURN_IF_ERROR(visit(neighbour, weight));
  }
  return absl::OkStatus();
}

// What a sample's lines are as lists of neighbours.
struct MetisSurvey {
  uint64_t lines = 0;
  uint64_t listings = 0;
  size_t mutual = 0;  // Listings between sampled vertices that are returned, and that are not.
  size_t one_sided = 0;
  std::set<size_t> widths;  // How many numbers the lines have, unless none.
};

std::optional<MetisSurvey> SurveyMetis(std::span<const std::string_view> lines,
                                       const MetisHeader& header) {
  MetisSurvey survey;
  std::vector<std::pair<Vertex, Vertex>> listed;
  for (const std::string_view line : lines) {
    if (IsMetisComment(line) || (survey.lines == header.vertices && Trimmed(line).empty()))
      continue;
    const size_t before = listed.size();
    const auto visit = [&](Vertex neighbour, std::string_view) {
      listed.emplace_back(survey.lines, neighbour);
      return absl::OkStatus();
    };
    if (survey.lines == header.vertices || !ForEachNeighbour(line, header, visit).ok())
      return std::nullopt;
    ++survey.lines;
    survey.widths.insert(header.vertex_numbers +
                         (listed.size() - before) * (1 + header.edge_weights));
  }
  survey.widths.erase(0);
  survey.listings = listed.size();
  std::ranges::sort(listed);
  for (const auto& [v, neighbour] : listed) {
    if (neighbour >= survey.lines) continue;
    const bool returned =
        v != neighbour && std::ranges::binary_search(listed, std::pair(neighbour, v));
    ++(returned ? survey.mutual : survey.one_sided);
  }
  return survey;
}

class MetisReader {
 public:
  explicit MetisReader(Reading& reading) : reading_(reading), draft_(reading.draft) {}

  absl::Status Read() {
    CUTD_ASSIGN_OR_RETURN(weighted_, reading_.WantsWeights(2));
    CUTD_RETURN_IF_ERROR(
        reading_.ForEachLine([this](std::string_view line) { return ReadLine(line); }));
    if (!header_) return InvalidArgument("there is no line with the counts of vertices and edges");
    const uint64_t listings = draft_.edges.size();
    // The last lines may be blank, and editors drop those.
    if (listings != 2 * header_->edges || header_->vertex_numbers > 0) {
      CUTD_RETURN_IF_ERROR(reading_.CheckCount(header_->vertices, next_, "vertices"));
    }
    // PACE's directed graphs count each listing; undirected ones are still found out.
    const bool arcs = listings == header_->edges && listings > 0 && !reading_.input.ends_mid_line();
    draft_.listing = arcs            ? Listing::kDirected
                     : listings == 0 ? Listing::kUndirected
                                     : Listing::kNeighbours;
    if (!arcs && listings / 2 != header_->edges) {
      reading_.Notice("the header declares {} edges, but the file has {}", header_->edges,
                      listings / 2);
    }
    if (header_->vertex_numbers > 0)
      reading_.Notice("the vertices' sizes and weights are not used");
    reading_.NoteWeights(weighted_ && header_->edge_weights ? "the edges' weights" : "");
    return absl::OkStatus();
  }

 private:
  absl::Status ReadLine(std::string_view line) {
    if (header_ ? IsMetisComment(line) : MayPrecedeMetis(line)) return absl::OkStatus();
    const bool listing = header_ && next_ < header_->vertices;
    if (!listing && Trimmed(line).empty()) return absl::OkStatus();
    if (!header_) {
      header_ = ParseMetisHeader(line);
      return header_ ? draft_.vertices.Count(header_->vertices)
                     : InvalidArgument("{} is not \"vertices edges [fmt [ncon]]\"", Quoted(line));
    }
    if (!listing) return InvalidArgument("the header declares only {} vertices", header_->vertices);
    const Vertex v = next_++;
    return ForEachNeighbour(line, *header_, [&](Vertex neighbour, std::string_view weight) {
      if (!weighted_ || weight.empty())
        return draft_.edges.Add({v, neighbour}, draft_.default_capacity);
      const absl::StatusOr<Decimal> capacity = draft_.ParseCapacity(weight);
      return capacity.ok() ? draft_.edges.Add({v, neighbour}, *capacity) : capacity.status();
    });
  }

  Reading& reading_;
  GraphDraft& draft_;
  std::optional<MetisHeader> header_;
  Vertex next_ = 0;
  bool weighted_ = true;
};

}  // namespace

// Lines of numbers are an edge list unless they cannot be one, or neighbours list each other.
bool IsMetis(const Sample& sample) {
  const auto first = std::ranges::find_if_not(sample.lines, MayPrecedeMetis);
  const auto is_title = [](std::string_view line) {
    return !Trimmed(line).empty() && !IsMetisComment(line);
  };
  if (std::count_if(sample.lines.begin(), first, is_title) > 1) return false;
  const auto header = first == sample.lines.end() ? std::nullopt : ParseMetisHeader(*first);
  if (!header || header->vertices == 0) return false;
  const std::optional<MetisSurvey> survey = SurveyMetis({first + 1, sample.lines.end()}, *header);
  if (!survey) return false;
  if (survey->listings == 0) {
    return sample.complete
               ? header->edges == 0 && survey->lines == header->vertices && survey->lines > 1
               : header->vertices > Sample::kMostLines;
  }
  const bool regular = survey->widths.size() == 1 && !survey->widths.contains(1);
  if (!regular && survey->widths != std::set<size_t>{2, 3}) return true;
  constexpr size_t kBeyondChance = 10;
  if (survey->mutual >= kBeyondChance) return survey->mutual > 4 * survey->one_sided;
  if (survey->one_sided > 0) return false;
  if (!regular) return survey->mutual > 0 || !sample.complete;
  if (sample.complete)
    return survey->mutual == survey->listings &&
           (survey->mutual > 4 || survey->mutual == 2 * header->edges);
  return survey->listings * header->vertices == 2 * header->edges * survey->lines;
}

absl::Status ReadMetis(Reading& reading) { return MetisReader(reading).Read(); }

}  // namespace cutd
