// Graphs in JSON: a list of nodes and a list of links, as NetworkX, D3, Cytoscape, vis.js,
// graphology and the JSON Graph Format write them, or a bare list of links.
//
// A link names its ends by the nodes' ids, by their places in the list or by their labels. Nothing
// declares which, and the nodes may come last, so that is settled at the end.
#include "core/base/growing_list.h"
#include "core/io/edge_attributes.h"
#include "core/io/formats/readers.h"
#include "core/io/limits.h"
#include "core/io/text/json.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

// The plain members of a node or link, with those of its "data" and the like.
class JsonRecord {
 public:
  struct Member {
    std::string key;
    std::string text;
    JsonValue::Kind kind;
    bool nested;
  };

  explicit JsonRecord(const Context& context) : reservation_(context.memory) {}

  absl::Status Add(std::string_view key, const JsonValue& value, bool nested) {
    if (members.size() == kMostAttributes) {
      return ResourceExhausted("a node or link has more than the limit of {} attributes",
                               kMostAttributes);
    }
    const std::string_view text = value.text.substr(0, kLongestName + 1);
    bytes_ += key.size() + text.size();
    CUTD_RETURN_IF_ERROR(reservation_.GrowTo(bytes_, "parsing JSON"));
    members.push_back({std::string(key), std::string(text), value.kind, nested});
    return absl::OkStatus();
  }

  void Clear() {
    members.clear();
    bytes_ = 0;
  }

  // The first of `keys` that it has, preferably not nested.
  const Member* Find(std::initializer_list<std::string_view> keys) const {
    for (const std::string_view key : keys) {
      const Member* found = nullptr;
      for (const Member& member : members) {
        const bool same =
            member.key.size() == key.size() && (member.key == key || IsOneOf(member.key, key));
        if (same && (found == nullptr || found->nested > member.nested)) found = &member;
      }
      if (found != nullptr) return found;
    }
    return nullptr;
  }

  std::vector<Member> members;

 private:
  Reservation reservation_;
  size_t bytes_ = 0;
};

class NodeLinkReader : public JsonHandler {
 public:
  explicit NodeLinkReader(Reading& reading)
      : reading_(reading),
        draft_(reading.draft),
        attributes_(reading),
        record_(reading.context),
        labels_(reading.context),
        reservation_(reading.context.memory) {}

  absl::Status Read() {
    CUTD_RETURN_IF_ERROR(ReadJson(reading_, *this));
    if (!has_links_) {
      return InvalidArgument(
          "the JSON has no list of \"links\" or \"edges\"; save the graph in node-link form, as "
          "NetworkX's node_link_data does");
    }
    if (graphs_ > 1) reading_.Notice("only the first of {} graphs is read", graphs_);
    CUTD_RETURN_IF_ERROR(DeclareNodes());
    return attributes_.Finish();
  }

  absl::Status Value(const JsonValue& value) override {
    line_ = value.line;
    const Role parent = open_.empty() ? Role::kFile : open_.back();
    if (value.kind == JsonValue::kArray || value.kind == JsonValue::kObject) {
      CUTD_ASSIGN_OR_RETURN(const Role role, Open(parent, value));
      open_.push_back(role);
      return absl::OkStatus();
    }
    return value.kind == JsonValue::kNull && parent != Role::kRow ? absl::OkStatus()
                                                                  : ReadPlain(parent, value);
  }

  absl::Status Close() override {
    const Role role = open_.back();
    open_.pop_back();
    if (role == Role::kTuple) {
      end_ = {JsonValue::kText, "(" + end_.text + ")"};
    } else if (role != Role::kEnd) {
      return role == Role::kRecord || role == Role::kRow ? EndRecord() : absl::OkStatus();
    }
    const bool listed = open_.back() == Role::kNodes;
    CUTD_RETURN_IF_ERROR(record_.Add(end_key_, {end_.kind, "", end_.text}, false));
    return listed ? EndRecord() : absl::OkStatus();
  }

 private:
  // What an open array or object is.
  enum class Role {
    kFile,
    kSkipped,
    kGraphs,
    kGraph,
    kNodes,
    kLinks,
    kElements,  // Nodes and links in one list.
    kRecord,    // A node or a link.
    kData,      // Its attributes.
    kRow,       // A link as [source, target, capacity].
    kTuple,     // An id such as [0, 1].
    kEnd,       // A whole node in the place of its id, as D3 leaves it.
  };
  using Key = NameTable::Key;
  using Member = JsonRecord::Member;
  static constexpr Key kNone = kNoVertex;

  struct Node {
    Key id = kNone;
    Key place = kNone;
    Key label = kNone;
  };
  struct End {
    JsonValue::Kind kind = JsonValue::kNull;
    std::string text;
    bool is_id = false;
  };

  absl::StatusOr<Role> Open(Role parent, const JsonValue& value) {
    const bool array = value.kind == JsonValue::kArray;
    switch (parent) {
      case Role::kFile:
        return array ? Role::kElements : Role::kGraph;
      case Role::kGraphs:
        return !array && ++graphs_ == 1 ? Role::kGraph : Role::kSkipped;
      case Role::kGraph:
        return OpenInGraph(value.key, array);
      case Role::kElements:
        if (!array) return Role::kRecord;
        return InvalidArgument(
            "bare arrays may be edges or a matrix; put edges in {{\"edges\": [...]}}, or save a "
            "matrix as CSV");
      case Role::kNodes:
        if (array) return OpenEnd("id", array);
        if (!value.key.empty()) {
          CUTD_RETURN_IF_ERROR(record_.Add("id", {JsonValue::kText, "", value.key}, false));
        }
        return Role::kRecord;
      case Role::kLinks:
        return array ? Role::kRow : Role::kRecord;
      case Role::kRow:
        return array || record_.members.size() < 2 ? OpenEnd(RowKey(), array) : Role::kData;
      case Role::kRecord:
      case Role::kData:
        if (IsOneOf(value.key, "id source target from to")) return OpenEnd(value.key, array);
        return !array && IsOneOf(value.key, "data attributes metadata properties") ? Role::kData
                                                                                   : Role::kSkipped;
      case Role::kTuple:
        return InvalidArgument("an id holds a nested array or object");
      default:
        return Role::kSkipped;
    }
  }

  // Some files hold their links twice, under both names.
  Role OpenInGraph(std::string_view key, bool array) {
    if (IsOneOf(key, "nodes vertices")) return nodes_.empty() ? Role::kNodes : Role::kSkipped;
    if (IsOneOf(key, "links edges arcs")) {
      has_links_ = true;
      if (links_ == 0) return Role::kLinks;
      if (!std::exchange(more_links_, true))
        reading_.Notice("only the first list of links is read");
    }
    if (array && IsOneOf(key, "graphs")) return Role::kGraphs;
    if (IsOneOf(key, "elements")) {
      has_links_ = true;
      return array ? Role::kElements : Role::kGraph;
    }
    return !array && IsOneOf(key, "graph network data options") ? Role::kGraph : Role::kSkipped;
  }

  Role OpenEnd(std::string_view key, bool array) {
    end_key_ = key;
    end_ = {};
    return array ? Role::kTuple : Role::kEnd;
  }

  std::string_view RowKey() const {
    constexpr std::array<std::string_view, 4> kKeys = {"source", "target", "weight", "id"};
    return kKeys[std::min<size_t>(record_.members.size(), 3)];
  }

  absl::Status ReadPlain(Role parent, const JsonValue& value) {
    switch (parent) {
      case Role::kGraph:
        if (IsOneOf(value.key, "directed") && IsOneOf(value.text, "true false 1 0")) {
          Declare(IsOneOf(value.text, "true 1"));
        } else if (IsOneOf(value.key, "type") && IsOneOf(value.text, "directed undirected mixed")) {
          Declare(!IsOneOf(value.text, "undirected"));
        }
        return absl::OkStatus();
      case Role::kNodes:
        CUTD_RETURN_IF_ERROR(
            record_.Add("id", value.key.empty() ? value : JsonValue{.text = value.key}, false));
        return EndRecord();
      case Role::kLinks:
      case Role::kElements:
        return InvalidArgument("{} is neither a node nor a link", Quoted(value.text));
      case Role::kRow:
        return record_.Add(RowKey(), value, false);
      case Role::kRecord:
      case Role::kData:
        return record_.Add(value.key, value, parent == Role::kData);
      case Role::kTuple:
        if (end_.text.size() > kLongestName) return absl::OkStatus();  // Too long already.
        end_.text.append(end_.text.empty() ? "" : ", ").append(value.text, 0, kLongestName);
        return absl::OkStatus();
      case Role::kEnd:
        if (IsOneOf(value.key, end_.is_id ? "id" : "id name index")) {
          end_ = {value.kind, std::string(value.text), IsOneOf(value.key, "id")};
        }
        return absl::OkStatus();
      default:
        return absl::OkStatus();
    }
  }

  // The first word holds: "graph" may have an attribute of the same name.
  void Declare(bool directed) {
    if (draft_.listing != Listing::kUndeclared) return;
    draft_.listing = directed ? Listing::kDirected : Listing::kUndirected;
  }

  std::pair<const Member*, const Member*> FindEnds() const {
    const ReadOptions& options = reading_.options;
    const auto find = [&](const std::string& given, std::string_view usual) {
      return record_.Find({given.empty() ? usual : given});
    };
    for (const auto& [tail, head] :
         {std::pair("source", "target"), {"from", "to"}, {"src", "dst"}, {"u", "v"}}) {
      const std::pair ends(find(options.source_column, tail), find(options.target_column, head));
      if (ends.first != nullptr && ends.second != nullptr) return ends;
    }
    return {};
  }

  absl::Status EndRecord() {
    const Role list = open_.back();
    const auto [source, target] = list == Role::kNodes ? decltype(FindEnds())() : FindEnds();
    const bool node = list == Role::kNodes || (list == Role::kElements && source == nullptr &&
                                               record_.Find({"source", "target"}) == nullptr &&
                                               record_.Find({"id"}) != nullptr);
    if (!node && source == nullptr) {
      return InvalidArgument(
          "link {} lacks its \"source\" or \"target\"; --source-column and --target-column name "
          "other keys",
          links_ + 1);
    }
    CUTD_RETURN_IF_ERROR(node ? AddNode() : AddLink(*source, *target));
    record_.Clear();
    return absl::OkStatus();
  }

  absl::Status AddNode() {
    if (nodes_.size() == kMostVertices) {
      return ResourceExhausted("the nodes pass the limit of {}", kMostVertices);
    }
    Node node = {.place = static_cast<Key>(nodes_.size())};
    if (const Member* id = record_.Find({"id", "key"})) {
      CUTD_ASSIGN_OR_RETURN(node.id, draft_.vertices.KeyOf(id->text));
    }
    const Member* label = record_.Find({"label", "name"});
    const Member* name = record_.Find({"name", "label"});
    if (name != nullptr && !name->text.empty()) {
      CUTD_ASSIGN_OR_RETURN(node.label, draft_.vertices.KeyOf(name->text));
    }
    CUTD_RETURN_IF_ERROR(labels_.Add(label == nullptr ? "" : label->text));
    return Append(nodes_, node, reservation_);
  }

  absl::Status AddLink(const Member& source, const Member& target) {
    Ends ends = {};
    CUTD_ASSIGN_OR_RETURN(ends.tail, draft_.vertices.KeyOf(source.text));
    CUTD_ASSIGN_OR_RETURN(ends.head, draft_.vertices.KeyOf(target.text));
    numbered_ &= source.kind == JsonValue::kNumber && target.kind == JsonValue::kNumber;
    bool undirected = false;
    for (const Member& member : record_.members) {
      if (&member == &source || &member == &target) continue;
      if (member.kind != JsonValue::kBoolean || !IsOneOf(member.key, "directed undirected")) {
        attributes_.Offer(member.key, member.text, member.kind != JsonValue::kNumber);
        continue;
      }
      undirected = IsOneOf(member.key, "directed") != (member.text == "true");
      if (!undirected) draft_.listing = Listing::kDirected;
    }
    ++links_;
    has_links_ = true;
    return attributes_.AddEdge(undirected ? draft_.undirected_edges : draft_.edges, ends, line_);
  }

  template <class Visit>
  void ForEachEnd(Visit visit) {
    for (EdgeList* edges : {&draft_.edges, &draft_.undirected_edges}) {
      for (EdgeList::Batch& batch : edges->batches()) {
        for (Ends& ends : Polled(batch.ends)) visit(ends.tail), visit(ends.head);
      }
    }
  }

  // Sorts the nodes by `field`, and counts the ends that are some node's.
  uint64_t CountEndsBy(Key Node::*field) {
    std::ranges::sort(nodes_, Polling(), field);
    uint64_t found = 0;
    ForEachEnd([&](Key end) { found += std::ranges::binary_search(nodes_, end, {}, field); });
    return found;
  }

  // Leaves the nodes sorted by the answer.
  absl::StatusOr<Key Node::*> FindWhatEndsAre() {
    const uint64_t ids = CountEndsBy(&Node::id);
    if (ids == 2 * links_) return &Node::id;
    if (numbered_ && CountEndsBy(&Node::place) == 2 * links_) {
      reading_.Notice("links name their ends by the nodes' places in the list, from 0");
      return &Node::place;
    }
    const uint64_t labels = CountEndsBy(&Node::label);
    if (labels > ids && (!numbered_ || labels == 2 * links_)) return &Node::label;
    if (ids > 0) return &Node::id;
    return InvalidArgument(
        "the links' ends are neither the nodes' ids, nor their names, nor their places from 0 to "
        "{}",
        nodes_.size() - 1);
  }

  absl::Status DeclareNodes() {
    if (nodes_.empty()) return absl::OkStatus();
    CUTD_ASSIGN_OR_RETURN(const auto field, FindWhatEndsAre());
    const bool have_ids =
        std::ranges::none_of(nodes_, Polling([](Key id) { return id == kNone; }), &Node::id);
    if (have_ids && field != &Node::id) {
      ForEachEnd([&](Key& end) {
        const Node* node = std::ranges::lower_bound(nodes_, end, {}, field);
        if (node != nodes_.end() && node->*field == end) end = node->id;
      });
    }
    std::ranges::sort(nodes_, Polling(), &Node::place);
    for (const Node& node : Polled(nodes_)) {
      const Key key = have_ids ? node.id : node.*(links_ == 0 ? &Node::place : field);
      if (key == kNone) return InvalidArgument("node {} has no id", node.place + 1);
      CUTD_RETURN_IF_ERROR(draft_.vertices.Declare(key, labels_[node.place]));
    }
    return absl::OkStatus();
  }

  Reading& reading_;
  GraphDraft& draft_;
  EdgeAttributes attributes_;
  std::vector<Role> open_;
  JsonRecord record_;
  std::string end_key_;  // Of the open kTuple or kEnd.
  End end_;
  uint64_t line_ = 0;

  Array<Node> nodes_;
  TextList labels_;  // By place.
  Reservation reservation_;
  uint64_t links_ = 0;
  size_t graphs_ = 0;
  bool has_links_ = false;
  bool more_links_ = false;
  bool numbered_ = true;  // Whether all ends are JSON's numbers.
};

}  // namespace

bool IsJson(const Sample& sample) {
  const std::string_view text = Trimmed(sample.text);
  if (!text.starts_with('{') && !text.starts_with('[')) return false;
  return Trimmed(text.substr(1)).find_first_of("\"{[") == 0;
}

absl::Status ReadNodeLink(Reading& reading) { return NodeLinkReader(reading).Read(); }

}  // namespace cutd
