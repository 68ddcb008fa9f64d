// GML: nested lists of keys and values, of which graph [ directed, node [...], edge [...] ] matter.
#include "core/io/edge_attributes.h"
#include "core/io/formats/readers.h"
#include "core/io/limits.h"
#include "core/io/text/entities.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

class GmlReader {
 public:
  explicit GmlReader(Reading& reading)
      : reading_(reading), draft_(reading.draft), attributes_(reading) {}

  absl::Status Read() {
    CUTD_RETURN_IF_ERROR(
        reading_.ForEachLine([this](std::string_view line) { return ReadLine(line); }));
    if (depth_ > 0 || in_string_) {
      return InvalidArgument("line {}: the file is cut short inside a {}", reading_.line(),
                             in_string_ ? "string" : "list");
    }
    if (graphs_ == 0) return InvalidArgument("there is no graph [ ... ]");
    if (graphs_ > 1) reading_.Notice("only the first of {} graphs is read", graphs_);
    return attributes_.Finish();
  }

 private:
  enum class Item { kOther, kNode, kEdge };

  absl::Status ReadLine(std::string_view line) {
    while (in_string_ || !(line = Trimmed(line)).empty()) {
      if (in_string_) {
        const size_t close = line.find('"');
        // Beyond that length it can only be an error as a name, and is of no other use.
        if (string_.size() <= 8 * kLongestName)
          string_.append(line.substr(0, close)).append(close == line.npos, '\n');
        if (close == line.npos) break;
        line.remove_prefix(close + 1);
        in_string_ = false;
        CUTD_RETURN_IF_ERROR(ReadValue(WithoutEntities(std::exchange(string_, {})), true));
      } else if (line[0] == '#') {
        break;
      } else {
        const size_t length =
            std::max<size_t>(1, std::min(line.find_first_of(" \t[]\""), line.size()));
        CUTD_RETURN_IF_ERROR(ReadToken(line.substr(0, length)));
        line.remove_prefix(length);
      }
    }
    if (depth_ == 0 && !in_string_ && !IsOneOf(key_, "graph")) key_.clear();  // A title.
    return absl::OkStatus();
  }

  absl::Status ReadToken(std::string_view token) {
    if (token == "[") return OpenList();
    if (token == "]") return CloseList();
    if (token == "\"") {
      in_string_ = true;
    } else if (key_.empty() || depth_ == 0) {
      if (IsAsciiDigit(token[0]) && depth_ > 0)
        return InvalidArgument("the value {} has no key", Quoted(token));
      key_ = token;
    } else {
      return ReadValue(token, false);
    }
    return absl::OkStatus();
  }

  absl::Status OpenList() {
    if (key_.empty()) return InvalidArgument("a list has no key");
    if (++depth_ > kDeepestNesting) {
      return ResourceExhausted("lists nest deeper than the limit of {}", kDeepestNesting);
    }
    if (depth_ == 1) in_graph_ = IsOneOf(key_, "graph") && ++graphs_ == 1;
    if (depth_ == 2 && in_graph_) {
      item_ = IsOneOf(key_, "node")   ? Item::kNode
              : IsOneOf(key_, "edge") ? Item::kEdge
                                      : Item::kOther;
    }
    key_.clear();
    return absl::OkStatus();
  }

  absl::Status CloseList() {
    if (depth_ == 0) return InvalidArgument("a ] closes no list");
    if (!key_.empty()) return InvalidArgument("the key {} has no value", Quoted(key_));
    if (depth_-- != 2) return absl::OkStatus();
    const Item item = std::exchange(item_, Item::kOther);
    const std::optional<NameTable::Key> first = std::exchange(first_, std::nullopt);
    const std::optional<NameTable::Key> second = std::exchange(second_, std::nullopt);
    if (item == Item::kNode) {
      if (!first) return InvalidArgument("a node has no id");
      return draft_.vertices.Declare(*first, std::exchange(label_, {}));
    }
    if (item != Item::kEdge) return absl::OkStatus();
    if (!first || !second) return InvalidArgument("an edge lacks its source or target");
    const bool undirected = std::exchange(undirected_edge_, false);
    return attributes_.AddEdge(undirected ? draft_.undirected_edges : draft_.edges,
                               {*first, *second}, reading_.line());
  }

  absl::Status ReadValue(std::string_view value, bool is_text) {
    const std::string key = std::exchange(key_, {});
    if (depth_ == 0) return absl::OkStatus();
    if (key.empty()) return InvalidArgument("the value {} has no key", Quoted(value));
    if (depth_ == 1 && in_graph_ && IsOneOf(key, "directed")) {
      if (!IsOneOf(value, "0 1 true false"))
        return InvalidArgument("directed is 0 or 1, not {}", Quoted(value));
      draft_.listing = IsOneOf(value, "1 true") ? Listing::kDirected : Listing::kUndirected;
    }
    if (depth_ != 2 || item_ == Item::kOther) return absl::OkStatus();
    if (IsOneOf(key, item_ == Item::kNode ? "id" : "source")) {
      CUTD_ASSIGN_OR_RETURN(first_, draft_.vertices.KeyOf(value));
    } else if (item_ == Item::kNode) {
      if (IsOneOf(key, label_.empty() ? "label name" : "label")) label_ = value;
    } else if (IsOneOf(key, "target")) {
      CUTD_ASSIGN_OR_RETURN(second_, draft_.vertices.KeyOf(value));
    } else if (IsOneOf(key, "directed")) {  // Gephi marks each edge of a mixed graph.
      undirected_edge_ = IsOneOf(value, "0 false");
      if (!undirected_edge_) draft_.listing = Listing::kDirected;
    } else {
      attributes_.Offer(key, value, is_text);
    }
    return absl::OkStatus();
  }

  Reading& reading_;
  GraphDraft& draft_;
  EdgeAttributes attributes_;
  size_t depth_ = 0;
  std::string key_;  // Empty unless its value comes next.
  bool in_string_ = false;
  std::string string_;

  size_t graphs_ = 0;
  bool in_graph_ = false;
  Item item_ = Item::kOther;
  std::optional<NameTable::Key> first_;  // A node's id or an edge's source.
  std::optional<NameTable::Key> second_;
  std::string label_;
  bool undirected_edge_ = false;
};

}  // namespace

bool IsGml(const Sample& sample) {
  constexpr size_t kLookedAt = size_t{16} << 10;
  const std::string top = Lowered(sample.text.substr(0, kLookedAt));
  for (size_t at = 0; (at = top.find("graph", at)) != top.npos; ++at) {
    const std::string_view before = std::string_view(top).substr(0, at);
    const bool word = at == 0 || IsBlank(before.back());
    if (word && !IsComment(before.substr(before.rfind('\n') + 1)) &&
        Trimmed(std::string_view(top).substr(at + 5)).starts_with('[')) {
      return before.find('{') == before.npos || before.find('"') != before.npos;  // Not DOT.
    }
  }
  return false;
}

absl::Status ReadGml(Reading& reading) { return GmlReader(reading).Read(); }

}  // namespace cutd
