// GraphML: <key>s declare attributes, and <data> gives them. Nested graphs are flattened.
#include "core/io/formats/readers.h"
#include "core/io/formats/xml_graph.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

class GraphmlReader : public XmlGraphReader {
 public:
  using XmlGraphReader::XmlGraphReader;

 private:
  absl::Status StartOther(const XmlElement& element) override {
    if (element.name == "hyperedge") return InvalidArgument("hyperedges are not supported");
    if (element.name == "data") key_ = element["key"];
    if (element.name != "key") return absl::OkStatus();
    key_ = element["id"];
    for_edges_ = element["for"].empty() || IsOneOf(element["for"], "edge all");
    return DeclareAttribute(key_, element["attr.name"], element["attr.type"]);
  }

  absl::Status EndOther(const XmlElement& element) override {
    if (element.name == "default" && element.parent == "key" && for_edges_) {
      OfferDefault(key_, element.text);
    } else if (element.name == "data" && element.parent == "edge") {
      OfferToEdge(Attribute(key_), element.text);
    } else if (element.name == "data" && element.parent == "node") {
      const std::string name = Attribute(key_).name;
      if (IsOneOf(name, "label name")) OfferLabel(element.text, IsOneOf(name, "label"));
    } else if (element.name == "NodeLabel" || element.name == "Label.Text") {  // yEd's.
      OfferLabel(element.text, false);
    }
    return absl::OkStatus();
  }

  std::string_view DirectionOf(const XmlElement& element) const override {
    return element[element.name == "graph" ? "edgedefault" : "directed"];
  }

  std::string key_;  // Of the open <key> or <data>.
  bool for_edges_ = false;
};

}  // namespace

bool IsGraphml(const Sample& sample) { return XmlRoot(sample.text) == "graphml"; }

absl::Status ReadGraphml(Reading& reading) { return GraphmlReader(reading).Read(); }

}  // namespace cutd
