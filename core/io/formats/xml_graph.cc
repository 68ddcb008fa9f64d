#include "core/io/formats/xml_graph.h"

#include "core/io/limits.h"
#include "core/io/text/words.h"

namespace cutd {

absl::Status XmlGraphReader::Read() {
  CUTD_RETURN_IF_ERROR(ReadXml(reading_, *this));
  if (graphs_ == 0) return InvalidArgument("there is no <graph> element");
  if (graphs_ > 1) reading_.Notice("only the first of {} graphs is read", graphs_);
  if (reading_.draft.edges.size() > 0) reading_.draft.listing = Listing::kDirected;
  return attributes_.Finish();
}

absl::Status XmlGraphReader::Start(const XmlElement& element) {
  if (element.name == "graph") return StartGraph(element);
  if (graphs_ > 1) return absl::OkStatus();
  if (directed_.empty() || (element.name != "node" && element.name != "edge")) {
    return StartOther(element);
  }
  if (element.name == "edge") return StartEdge(element);
  if (element["id"].empty()) return InvalidArgument("a node has no id");
  CUTD_ASSIGN_OR_RETURN(const NameTable::Key key, reading_.draft.vertices.KeyOf(element["id"]));
  nodes_.push_back({key});
  OfferLabel(element["label"], true);
  return absl::OkStatus();
}

absl::Status XmlGraphReader::End(const XmlElement& element) {
  GraphDraft& draft = reading_.draft;
  if (element.name == "graph") directed_.pop_back();
  if (graphs_ > 1) return absl::OkStatus();
  if (directed_.empty() || (element.name != "node" && element.name != "edge")) {
    return EndOther(element);
  }
  if (element.name == "edge") {
    const Ends ends = *std::exchange(edge_, std::nullopt);
    return attributes_.AddEdge(edge_directed_ ? draft.edges : draft.undirected_edges, ends,
                               element.line);
  }
  absl::Status status = draft.vertices.Declare(nodes_.back().key, nodes_.back().label);
  nodes_.pop_back();
  return status;
}

absl::StatusOr<bool> XmlGraphReader::IsDirected(const XmlElement& element) const {
  const std::string_view word = Trimmed(DirectionOf(element));
  if (word.empty()) return !directed_.empty() && directed_.back();
  if (IsOneOf(word, "directed true 1")) return true;
  if (IsOneOf(word, "undirected mutual mixed false 0")) return false;
  return InvalidArgument("{} is not a direction", Quoted(word));
}

absl::Status XmlGraphReader::StartGraph(const XmlElement& element) {
  CUTD_ASSIGN_OR_RETURN(const bool directed, IsDirected(element));
  if (directed_.empty() && ++graphs_ == 1) {
    reading_.draft.listing = directed ? Listing::kDirected : Listing::kUndirected;
  }
  directed_.push_back(directed);
  return absl::OkStatus();
}

absl::Status XmlGraphReader::StartEdge(const XmlElement& element) {
  if (edge_) return InvalidArgument("an edge stands inside an edge");
  if (element["source"].empty() || element["target"].empty()) {
    return InvalidArgument("an edge lacks its source or target");
  }
  Ends ends = {};
  CUTD_ASSIGN_OR_RETURN(ends.tail, reading_.draft.vertices.KeyOf(element["source"]));
  CUTD_ASSIGN_OR_RETURN(ends.head, reading_.draft.vertices.KeyOf(element["target"]));
  CUTD_ASSIGN_OR_RETURN(edge_directed_, IsDirected(element));
  edge_ = ends;
  for (const char** at = element.attributes; *at != nullptr; at += 2) {
    if (!IsOneOf(at[0], "source target id")) attributes_.Offer(at[0], at[1], /*is_text=*/true);
  }
  return absl::OkStatus();
}

absl::Status XmlGraphReader::DeclareAttribute(std::string_view id, std::string_view name,
                                              std::string_view type) {
  constexpr size_t kLongestAttributeName = 1024;
  if (declared_.size() == kMostAttributes ||
      std::max(id.size(), name.size()) > kLongestAttributeName) {
    return ResourceExhausted("attributes pass the limit of {}, or of {} bytes in a name",
                             kMostAttributes, kLongestAttributeName);
  }
  const bool number =
      IsOneOf(type, "int integer long short byte float double bigdecimal biginteger");
  declared_[std::string(id)] = {std::string(name.empty() ? id : name), !number};
  return absl::OkStatus();
}

XmlGraphReader::Declared XmlGraphReader::Attribute(std::string_view id) const {
  const auto found = declared_.find(id);
  return found == declared_.end() ? Declared{std::string(id)} : found->second;
}

void XmlGraphReader::OfferToEdge(std::string_view id, std::string_view value) {
  const Declared attribute = Attribute(id);
  if (edge_) attributes_.Offer(attribute.name, value, attribute.is_text);
}

void XmlGraphReader::OfferDefault(std::string_view id, std::string_view value) {
  const Declared attribute = Attribute(id);
  if (!edge_) attributes_.OfferDefault(attribute.name, value, attribute.is_text);
}

void XmlGraphReader::OfferLabel(std::string_view label, bool sure) {
  if (nodes_.empty() || edge_ || Trimmed(label).empty()) return;
  if (sure || nodes_.back().label.empty()) nodes_.back().label = Trimmed(label);
}

}  // namespace cutd
