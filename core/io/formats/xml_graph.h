// What GraphML and GEXF share: nodes and edges with ids, and attributes declared in advance.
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
  struct Declared {
    std::string name;
    bool is_text = false;
  };

  virtual absl::Status StartOther(const XmlElement& element) = 0;
  virtual absl::Status EndOther(const XmlElement& element) = 0;
  // What a <graph> or an <edge> says of its direction, if anything.
  virtual std::string_view DirectionOf(const XmlElement& element) const = 0;

  absl::Status DeclareAttribute(std::string_view id, std::string_view name, std::string_view type);
  // An attribute that was never declared is named by its id.
  Declared Attribute(std::string_view id) const;
  void OfferToEdge(std::string_view id, std::string_view value);
  void OfferDefault(std::string_view id, std::string_view value);
  // To the innermost open node. Unless `sure`, only if it has no label yet.
  void OfferLabel(std::string_view label, bool sure);

 private:
  struct OpenNode {
    NameTable::Key key;
    std::string label;
  };

  absl::StatusOr<bool> IsDirected(const XmlElement& element) const;
  absl::Status StartGraph(const XmlElement& element);
  absl::Status StartEdge(const XmlElement& element);

  Reading& reading_;
  EdgeAttributes attributes_;
  std::map<std::string, Declared, std::less<>> declared_;
  size_t graphs_ = 0;            // At the top level.
  std::vector<bool> directed_;   // For each open graph.
  std::vector<OpenNode> nodes_;  // Open ones, since graphs nest in nodes.
  std::optional<Ends> edge_;     // The open one.
  bool edge_directed_ = false;
};

}  // namespace cutd
