// What GraphML, GEXF and XGMML share: nodes and edges with ids, labels and attributes.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/io/edge_attributes.h"
#include "core/io/text/xml.h"

namespace cutd {

// Takes the <graph>, <node> and <edge> elements of the first graph, and leaves the rest to a
// format.
class XmlGraphReader : public XmlHandler {
 public:
  explicit XmlGraphReader(Reading& reading) : reading_(reading), attributes_(reading) {}

  absl::Status Read();
  absl::Status Start(const XmlElement& element) final;
  absl::Status End(const XmlElement& element) final;

 protected:
  static constexpr size_t kLongestAttributeName = 1024;

  struct Declared {
    std::string name;
    bool is_text = false;

    auto operator<=>(const Declared&) const = default;
  };

  virtual absl::Status StartOther(const XmlElement& element) = 0;
  virtual absl::Status EndOther(const XmlElement& element) = 0;
  // What a <graph> or an <edge> says of its direction, if anything.
  virtual std::string_view DirectionOf(const XmlElement& element) const = 0;
  virtual std::string_view IdOf(const XmlElement& node) const { return node["id"]; }
  // Whether a <node> or <edge> only points to one that stands elsewhere.
  virtual bool IsReference(const XmlElement& /*element*/) const { return false; }

  bool InEdge() const { return Inside(OpenItem::kEdge); }
  absl::Status DeclareAttribute(std::string_view id, std::string_view name, std::string_view type);
  // An attribute that was never declared is named by its id.
  Declared Attribute(std::string_view id) const;
  void OfferToEdge(const Declared& attribute, std::string_view value);
  // The same, in place of any value that the edge has for it.
  void ReplaceOnEdge(const Declared& attribute, std::string_view value);
  void OfferDefault(std::string_view id, std::string_view value);
  // To the open node. Unless `sure`, only if it has no label yet.
  void OfferLabel(std::string_view label, bool sure);

 private:
  // A node or an edge. Graphs nest in both.
  struct OpenItem {
    enum Kind { kReference, kNode, kEdge };

    Kind kind = kReference;
    Ends ends = {};  // A node's key is the tail.
    bool directed = false;
    std::string label;
    std::pair<std::string, std::string> offer;  // An edge's capacity, while others are open in it.
  };

  bool Inside(OpenItem::Kind kind) const { return !items_.empty() && items_.back().kind == kind; }
  absl::Status StartItem(const XmlElement& element);
  absl::Status EndItem(uint64_t line);
  absl::StatusOr<bool> IsDirected(const XmlElement& element) const;
  absl::Status StartGraph(const XmlElement& element);
  absl::Status StartEdge(const XmlElement& element);

  Reading& reading_;
  EdgeAttributes attributes_;
  std::map<std::string, Declared, std::less<>> declared_;
  size_t graphs_ = 0;           // At the top level.
  std::vector<bool> directed_;  // For each open graph.
  std::vector<OpenItem> items_;
};

}  // namespace cutd
