// GEXF, Gephi's format. An edge's weight is an XML attribute, and its others are <attvalue>s.
#include "core/io/formats/readers.h"
#include "core/io/formats/xml_graph.h"

namespace cutd {
namespace {

class GexfReader : public XmlGraphReader {
 public:
  using XmlGraphReader::XmlGraphReader;

 private:
  absl::Status StartOther(const XmlElement& element) override {
    if (element.name == "attributes") of_edges_ = element["class"] == "edge";
    if (element.name == "attvalue") {
      OfferToEdge(element["for"].empty() ? element["id"] : element["for"], element["value"]);
    }
    if (element.name != "attribute" || !of_edges_) return absl::OkStatus();
    id_ = element["id"];
    return DeclareAttribute(id_, element["title"], element["type"]);
  }

  absl::Status EndOther(const XmlElement& element) override {
    if (element.name == "default" && of_edges_) OfferDefault(id_, element.text);
    return absl::OkStatus();
  }

  std::string_view DirectionOf(const XmlElement& element) const override {
    return element[element.name == "graph" ? "defaultedgetype" : "type"];
  }

  bool of_edges_ = false;  // Whether the open <attributes> are.
  std::string id_;         // Of the open <attribute>.
};

}  // namespace

bool IsGexf(const Sample& sample) { return XmlRoot(sample.text) == "gexf"; }

absl::Status ReadGexf(Reading& reading) { return GexfReader(reading).Read(); }

}  // namespace cutd
