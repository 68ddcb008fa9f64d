#include "core/io/formats/xml_graph.h"

#include "core/io/limits.h"
#include "core/io/text/words.h"

namespace cutd {

absl::Status XmlGraphReader::Read() {
  CUTD_RETURN_IF_ERROR(
      ReadXml(reading_.input, reading_.sample.first_line, reading_.context, *this));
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
  return StartItem(element);
}

absl::Status XmlGraphReader::StartItem(const XmlElement& element) {
  if (InEdge()) {
    if (element.parent != "graph") return InvalidArgument("a node or edge stands inside an edge");
    items_.back().offer = attributes_.Withdraw();
  }
  items_.emplace_back();
  if (IsReference(element)) return absl::OkStatus();
  if (element.name == "edge") return StartEdge(element);
  if (IdOf(element).empty()) return InvalidArgument("a node has no id");
  items_.back().kind = OpenItem::kNode;
  CUTD_ASSIGN_OR_RETURN(items_.back().ends.tail, reading_.draft.vertices.KeyOf(IdOf(element)));
  OfferLabel(element["label"], true);
  return absl::OkStatus();
}

absl::Status XmlGraphReader::End(const XmlElement& element) {
  if (element.name == "graph") directed_.pop_back();
  if (graphs_ > 1) return absl::OkStatus();
  if (directed_.empty() || (element.name != "node" && element.name != "edge")) {
    return EndOther(element);
  }
  return EndItem(element.line);
}

absl::Status XmlGraphReader::EndItem(uint64_t line) {
  GraphDraft& draft = reading_.draft;
  const OpenItem item = std::move(items_.back());
  items_.pop_back();
  if (item.kind == OpenItem::kNode) {
    CUTD_RETURN_IF_ERROR(draft.vertices.Declare(item.ends.tail, item.label));
  } else if (item.kind == OpenItem::kEdge) {
    CUTD_RETURN_IF_ERROR(
        attributes_.AddEdge(item.directed ? draft.edges : draft.undirected_edges, item.ends, line));
  }
  if (InEdge()) attributes_.Offer(items_.back().offer.first, items_.back().offer.second);
  return absl::OkStatus();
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
  if (element["source"].empty() || element["target"].empty()) {
    return InvalidArgument("an edge lacks its source or target");
  }
  OpenItem& edge = items_.back();
  edge.kind = OpenItem::kEdge;
  CUTD_ASSIGN_OR_RETURN(edge.ends.tail, reading_.draft.vertices.KeyOf(element["source"]));
  CUTD_ASSIGN_OR_RETURN(edge.ends.head, reading_.draft.vertices.KeyOf(element["target"]));
  CUTD_ASSIGN_OR_RETURN(edge.directed, IsDirected(element));
  for (const char** at = element.attributes; *at != nullptr; at += 2) {
    if (!IsOneOf(at[0], "source target id")) attributes_.Offer(at[0], at[1], /*is_text=*/true);
  }
  return absl::OkStatus();
}

absl::Status XmlGraphReader::DeclareAttribute(std::string_view id, std::string_view name,
                                              std::string_view type) {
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

void XmlGraphReader::OfferToEdge(const Declared& attribute, std::string_view value) {
  if (InEdge()) attributes_.Offer(attribute.name, value, attribute.is_text);
}

void XmlGraphReader::ReplaceOnEdge(const Declared& attribute, std::string_view value) {
  const auto [name, earlier] = attributes_.Withdraw();
  if (!SameName(name, attribute.name)) attributes_.Offer(name, earlier);
  OfferToEdge(attribute, value);
}

void XmlGraphReader::OfferDefault(std::string_view id, std::string_view value) {
  const Declared attribute = Attribute(id);
  if (!InEdge()) attributes_.OfferDefault(attribute.name, value, attribute.is_text);
}

void XmlGraphReader::OfferLabel(std::string_view label, bool sure) {
  if (!Inside(OpenItem::kNode) || Trimmed(label).empty()) return;
  if (sure || items_.back().label.empty()) items_.back().label = Trimmed(label);
}

}  // namespace cutd
