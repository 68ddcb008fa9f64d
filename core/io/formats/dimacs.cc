// DIMACS and PACE: a line "p KIND vertices edges", then edges on vertices numbered from 1.
#include <array>

#include "core/base/stoppable.h"
#include "core/io/formats/readers.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

struct DimacsProblem {
  std::string_view kinds;
  Listing listing;
  char tag;            // What usually starts an edge's line; nothing in PACE.
  int capacity_field;  // Counted from the tail, which is 0.
  int fields;          // The usual number.
  bool optional;       // Whether an edge may end before its capacity.
  std::string_view capacities;
};

constexpr std::array<DimacsProblem, 6> kDimacsProblems = {{
    {"max", Listing::kDirected, 'a', 2, 3, false, "those of the arcs"},
    {"min", Listing::kDirected, 'a', 3, 5, false,
     "the arcs' upper bounds; only minimum-cost flows use the costs, lower bounds and supplies"},
    {"sp", Listing::kDirected, 'a', 2, 3, false, "the arcs' lengths (--weight none ignores them)"},
    {"cut", Listing::kUndirected, 'a', 2, 3, true, "the edges' weights"},
    {"edge edges col clq mat", Listing::kUndirected, 'e', 2, 2, true, "the edges' weights"},
    {"tw td ds vc cep tww ocr", Listing::kUndirected, 0, 2, 2, true, "the edges' weights"},
}};

const DimacsProblem* FindProblem(std::string_view kind) {
  for (const DimacsProblem& problem : kDimacsProblems) {
    if (IsOneOf(kind, problem.kinds)) return &problem;
  }
  return nullptr;
}

bool IsDimacsComment(std::string_view line) {
  line = Trimmed(line);
  return line.empty() || line[0] == 'c' || line[0] == 'C' || IsComment(line);
}

// The kind on the problem line, if that comes after nothing but comments and a short title.
std::string_view ProblemKind(const Sample& sample) {
  int titles = 0;
  for (std::string_view line : sample.lines) {
    if (IsDimacsComment(line)) continue;
    const bool problem = IsOneOf(TakeWord(line), "p");
    const std::string_view kind = TakeWord(line);
    if (problem && ParseCounts(line, 4).size() >= 2) return kind;
    if (++titles > 3) break;
  }
  return "";
}

class DimacsReader {
 public:
  explicit DimacsReader(Reading& reading) : reading_(reading), draft_(reading.draft) {}

  absl::Status Read() {
    reading_.merge_early = true;
    CUTD_RETURN_IF_ERROR(
        reading_.ForEachLine([this](std::string_view line) { return ReadLine(line); }));
    if (problem_ == nullptr)
      return InvalidArgument("there is no problem line, such as \"p max 4 5\"");
    const uint64_t found = draft_.edges.listed();
    // Many colouring instances count each edge at both its ends.
    if (problem_->tag == 'e' && declared_edges_ == 2 * found && found > 0) {
      reading_.Notice("the header declares {} edges, twice the {} that the file has",
                      declared_edges_, found);
    } else {
      CUTD_RETURN_IF_ERROR(reading_.CheckCount(declared_edges_, found, "edges"));
    }
    for (std::vector<Vertex>* terminals : {&draft_.sources, &draft_.sinks})
      RemoveRepeats(*terminals);
    reading_.NoteWeights(weighted_ && (any_weight_ || problem_->fields > 2) ? problem_->capacities
                                                                            : "");
    return absl::OkStatus();
  }

 private:
  static void RemoveRepeats(std::vector<Vertex>& vertices) {
    std::ranges::sort(vertices, Polling());
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  }

  absl::Status ReadLine(std::string_view line) {
    if (IsDimacsComment(line)) return absl::OkStatus();
    std::string_view rest = line;
    const std::string_view tag = TakeWord(rest);
    if (IsOneOf(tag, "p")) return ReadProblem(rest);
    if (problem_ == nullptr) {
      if (tag.size() > 1 || !ParseCount(TakeWord(rest))) return absl::OkStatus();  // A title.
      return InvalidArgument("{} comes before the problem line", Quoted(line));
    }
    if (IsOneOf(tag, "a e")) return ReadEdge(rest);
    if (IsOneOf(tag, "n")) return ReadVertex(rest);
    if (problem_->listing == Listing::kUndirected && IsAsciiDigit(tag[0])) return ReadEdge(line);
    return InvalidArgument("{} is neither an edge, a vertex nor a comment", Quoted(line));
  }

  absl::Status ReadProblem(std::string_view rest) {
    if (problem_ != nullptr) return InvalidArgument("a second problem line");
    const std::string_view kind = TakeWord(rest);
    std::vector<uint64_t> counts = ParseCounts(rest, 4);
    problem_ = FindProblem(kind);
    if (problem_ == nullptr) {
      return InvalidArgument("the problem {} is none of max, min, sp, edge, cut and PACE's graphs",
                             Quoted(kind));
    }
    if (IsOneOf(kind, "ocr") && counts.size() == 3) {  // It counts two sides.
      counts = {std::min(counts[0], kMostEdges * 4) + std::min(counts[1], kMostEdges * 4),
                counts[2]};
    }
    if (counts.size() != 2)
      return InvalidArgument("the problem line needs the counts of vertices and edges");
    CUTD_RETURN_IF_ERROR(draft_.vertices.Count(counts[0]));
    CUTD_ASSIGN_OR_RETURN(weighted_, reading_.WantsWeights(problem_->capacity_field + 1));
    declared_edges_ = counts[1];
    draft_.listing = problem_->listing;
    if (problem_->kinds == "min" && weighted_ && reading_.options.directed.value_or(true)) {
      draft_.costs.emplace(reading_.context);
      reading_.merge_early = false;
      return absl::OkStatus();
    }
    const bool capacities = weighted_ && problem_->capacity_field < problem_->fields;
    reading_.fast_rows = {.tag = problem_->tag,
                          .first = 1,
                          .last_tail = static_cast<uint32_t>(counts[0]),
                          .last_head = static_cast<uint32_t>(counts[0]),
                          .fields = problem_->fields,
                          .capacity_field = capacities ? problem_->capacity_field : 0};
    return absl::OkStatus();
  }

  // A terminal or a supply. In other kinds of file it does not matter.
  absl::Status ReadVertex(std::string_view rest) {
    CUTD_ASSIGN_OR_RETURN(const Vertex v, ParseIndex(TakeWord(rest), draft_.vertices.count()));
    if (draft_.costs) {
      CUTD_ASSIGN_OR_RETURN(const Decimal supply, ParseSigned(TakeWord(rest)));
      return draft_.costs->AddSupply(v, supply);
    }
    if (problem_->kinds != "max") return absl::OkStatus();
    const std::string_view role = TakeWord(rest);
    if (!IsOneOf(role, "s t")) return InvalidArgument("a terminal is s or t, not {}", Quoted(role));
    std::vector<Vertex>& terminals = IsOneOf(role, "s") ? draft_.sources : draft_.sinks;
    if (terminals.size() > 2 * draft_.vertices.count()) RemoveRepeats(terminals);
    terminals.push_back(v);
    return absl::OkStatus();
  }

  absl::Status ReadEdge(std::string_view rest) {
    Ends ends = {};
    CUTD_ASSIGN_OR_RETURN(ends.tail, ParseIndex(TakeWord(rest), draft_.vertices.count()));
    CUTD_ASSIGN_OR_RETURN(ends.head, ParseIndex(TakeWord(rest), draft_.vertices.count()));
    const std::string_view numbers = rest;
    std::string_view capacity;
    for (int field = 2; field < std::max(problem_->fields, 3); ++field) {
      const std::string_view word = TakeWord(rest);
      if (field == problem_->capacity_field) capacity = word;
      if (word.empty() ? !problem_->optional : !IsNumber(word)) {
        return word.empty()
                   ? InvalidArgument("the arc has {} of its {} numbers", field, problem_->fields)
                   : InvalidArgument("{} is not a number", Quoted(word));
      }
    }
    if (!IsDimacsComment(rest))
      return InvalidArgument("the edge is followed by {}", Quoted(Trimmed(rest)));
    if (!weighted_ || capacity.empty()) return draft_.edges.Add(ends, draft_.default_capacity);
    any_weight_ = true;
    CUTD_ASSIGN_OR_RETURN(const Decimal value, draft_.ParseCapacity(capacity));
    if (draft_.costs) CUTD_RETURN_IF_ERROR(ReadCosts(numbers, value));
    return draft_.edges.Add(ends, value);
  }

  // `numbers` are an arc's lower bound, capacity and cost.
  absl::Status ReadCosts(std::string_view numbers, Decimal capacity) {
    CUTD_ASSIGN_OR_RETURN(const Decimal lower, ParseSigned(TakeWord(numbers)));
    TakeWord(numbers);
    CUTD_ASSIGN_OR_RETURN(const Decimal cost, ParseSigned(TakeWord(numbers)));
    return draft_.costs->AddArc(cost, lower, capacity);
  }

  Reading& reading_;
  GraphDraft& draft_;
  const DimacsProblem* problem_ = nullptr;
  uint64_t declared_edges_ = 0;
  bool weighted_ = true;
  bool any_weight_ = false;
};

}  // namespace

bool IsDimacs(const Sample& sample) {
  const std::string_view kind = ProblemKind(sample);
  const DimacsProblem* problem = FindProblem(kind);
  return problem != nullptr ? problem->tag != 0 : IsOneOf(kind, "asn cnf wcnf hs htd aux");
}

bool IsPace(const Sample& sample) {
  const DimacsProblem* problem = FindProblem(ProblemKind(sample));
  return problem != nullptr && problem->tag == 0;
}

absl::Status ReadDimacs(Reading& reading) { return DimacsReader(reading).Read(); }

}  // namespace cutd
