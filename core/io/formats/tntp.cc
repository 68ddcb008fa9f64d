// TNTP, the road networks of Transportation Networks for Research: "<KEY> value" lines, comments
// after "~" of which the last names the columns, then a one-way link a row.
#include "core/io/formats/readers.h"
#include "core/io/limits.h"
#include "core/io/text/words.h"
#include "core/io/weight_names.h"

namespace cutd {
namespace {

constexpr std::string_view kTntpColumns =
    "init_node term_node capacity length free_flow_time b power speed toll link_type";

// The key of "<KEY> value" in lower case, which is taken off `line`. Empty for another line.
std::string TakeTntpKey(std::string_view& line) {
  line = Trimmed(line);
  const size_t start = line.starts_with('"');
  const size_t end = line.substr(0, 100).find('>');
  if (end == line.npos || line[start] != '<') return "";
  std::string key = Lowered(line.substr(start + 1, end - start - 1));
  line.remove_prefix(end + 1);
  return key;
}

// The runs of text between `separators`, up to kMostAttributes of them.
std::vector<std::string_view> SplitAt(std::string_view line, std::string_view separators) {
  std::vector<std::string_view> fields;
  while (!line.empty() && fields.size() < kMostAttributes) {
    const std::string_view field = line.substr(0, line.find_first_of(separators));
    if (!Trimmed(field).empty()) fields.push_back(Trimmed(field));
    line.remove_prefix(std::min(field.size() + 1, line.size()));
  }
  return fields;
}

// Commas part the fields only where nothing else does, since they may be decimal marks.
std::vector<std::string_view> SplitTntpRow(std::string_view line) {
  std::vector<std::string_view> fields = SplitAt(line, " \t;:\"");
  const bool commas = !fields.empty() && fields[0].find(',') != std::string_view::npos;
  return commas ? SplitAt(line, " \t;:\",") : fields;
}

class TntpReader {
 public:
  explicit TntpReader(Reading& reading) : reading_(reading), draft_(reading.draft) {}

  absl::Status Read() {
    draft_.listing = Listing::kOneWay;
    CUTD_RETURN_IF_ERROR(
        reading_.ForEachLine([this](std::string_view line) { return ReadLine(line); }));
    if (links_) CUTD_RETURN_IF_ERROR(reading_.CheckCount(*links_, draft_.edges.listed(), "links"));
    if (first_through_ > 1) {
      reading_.Notice(
          "the file bars traffic through the zones 1 to {}, but here flow may pass through them",
          first_through_ - 1);
    }
    reading_.NoteWeights(weight_ ? ColumnName(*weight_) : "");
    draft_.claimed_vertices = nodes_;
    return nodes_ ? draft_.KeepCountedVertices(*nodes_) : absl::OkStatus();
  }

 private:
  absl::Status ReadLine(std::string_view line) {
    if (const std::string key = TakeTntpKey(line); !key.empty()) return ReadMetadata(key, line);
    if (!started_ || IsComment(line)) return absl::OkStatus();  // A title.
    if (const size_t tilde = line.find('~'); tilde != line.npos) {
      if (names_.empty() && tilde <= 1) header_ = line.substr(tilde + 1, kLongestName);
      line = line.substr(0, tilde);
    }
    const std::vector<std::string_view> fields = SplitTntpRow(line);
    if (fields.empty()) return absl::OkStatus();
    if (IsOneOf(fields[0], "origin")) {
      return InvalidArgument("this is TNTP's table of trips; the network is in the _net file");
    }
    if (names_.empty() && !IsNumber(fields[0])) {
      header_ = line.substr(0, kLongestName);
      return absl::OkStatus();
    }
    if (names_.empty()) CUTD_RETURN_IF_ERROR(ChooseColumns(fields.size()));
    return ReadLink(fields);
  }

  absl::Status ReadMetadata(std::string_view key, std::string_view rest) {
    started_ = true;
    const std::vector<std::string_view> words = SplitAt(rest, " \t;,\"");
    const std::optional<uint64_t> count = words.empty() ? std::nullopt : ParseCount(words[0]);
    if (key == "number of nodes") nodes_ = count;
    if (key == "number of links") links_ = count;
    if (key == "first thru node") first_through_ = count.value_or(1);
    return absl::OkStatus();
  }

  // The header's names hold if there is one for each field.
  absl::Status ChooseColumns(size_t width) {
    std::vector<std::string_view> names = SplitAt(header_, "\t;:,\"");
    if (names.size() != width) names = SplitTntpRow(header_);
    if (names.size() != width) names = SplitAt(kTntpColumns, " ");
    names_.assign(names.begin(), names.end());
    names_.resize(std::max<size_t>(width, 3));
    const ReadOptions& options = reading_.options;
    if (options.weight.empty()) {
      const auto named = std::ranges::find_if(names_, [](std::string_view name) {
        return RankAsWeight(name) == WeightRank::kCapacity ||
               RankAsWeight(name) == WeightRank::kMentionsCapacity;
      });
      weight_ = named == names_.end() ? 2 : named - names_.begin();
    } else if (!IsOneOf(options.weight, "none")) {
      CUTD_ASSIGN_OR_RETURN(weight_, FindColumn("--weight", options.weight));
    }
    if (options.cost.empty()) return absl::OkStatus();
    CUTD_ASSIGN_OR_RETURN(cost_, FindColumn("--cost", options.cost));
    draft_.costs.emplace(reading_.context);
    return absl::OkStatus();
  }

  absl::StatusOr<size_t> FindColumn(std::string_view option, std::string_view wanted) const {
    for (size_t i = 0; i < names_.size(); ++i) {
      if (SameName(names_[i], wanted) || ParseCount(wanted) == i + 1) return i;
    }
    return InvalidArgument("{} {} names none of the {} columns", option, Quoted(wanted),
                           names_.size());
  }

  std::string ColumnName(size_t column) const {
    return fmt::format("column {} ({})", column + 1, Quoted(names_[column]));
  }

  absl::Status ReadLink(std::span<const std::string_view> fields) {
    if (fields.size() < 2 || fields.size() <= std::max(weight_.value_or(0), cost_.value_or(0))) {
      return InvalidArgument("the link has only {}", Counted(fields.size(), "field"));
    }
    for (const std::string_view end : fields.first(2)) {
      if (!ParseCount(end)) return InvalidArgument("the node {} is not a number", Quoted(end));
    }
    Ends ends = {};
    CUTD_ASSIGN_OR_RETURN(ends.tail, draft_.vertices.KeyOf(fields[0]));
    CUTD_ASSIGN_OR_RETURN(ends.head, draft_.vertices.KeyOf(fields[1]));
    if (cost_) {
      CUTD_ASSIGN_OR_RETURN(const Decimal cost,
                            ParseSigned(fields[*cost_], NotationOf(fields[*cost_])));
      CUTD_RETURN_IF_ERROR(draft_.costs->AddArc(cost));
    }
    if (!weight_) return draft_.edges.Add(ends, {1});
    CUTD_ASSIGN_OR_RETURN(const Decimal capacity,
                          draft_.ParseCapacity(fields[*weight_], NotationOf(fields[*weight_])));
    return draft_.edges.Add(ends, capacity);
  }

  Notation NotationOf(std::string_view number) {
    comma_ |= IsOneOf(reading_.options.decimal_mark, ", comma") || ShownDecimalMark(number) == ',';
    return {comma_ ? ',' : '.'};
  }

  Reading& reading_;
  GraphDraft& draft_;
  bool started_ = false;
  std::optional<uint64_t> nodes_;
  std::optional<uint64_t> links_;
  uint64_t first_through_ = 1;
  std::string header_;
  std::vector<std::string> names_;  // Empty until the first link.
  std::optional<size_t> weight_;
  std::optional<size_t> cost_;
  bool comma_ = false;  // Whether a number has shown that decimal mark.
};

}  // namespace

bool IsTntp(const Sample& sample) {
  const auto top = std::span(sample.lines).first(std::min<size_t>(sample.lines.size(), 50));
  return std::ranges::any_of(top, [](std::string_view line) {
    const std::string key = TakeTntpKey(line);
    return key == "end of metadata" || key == "number of nodes" || key == "number of zones";
  });
}

absl::Status ReadTntp(Reading& reading) { return TntpReader(reading).Read(); }

}  // namespace cutd
