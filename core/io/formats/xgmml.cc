// XGMML, Cytoscape's XML. Attributes are <att>s with their own types, and a group's graph stands in
// an <att> of its node.
#include "core/io/formats/readers.h"
#include "core/io/formats/xml_graph.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

class XgmmlReader : public XmlGraphReader {
 public:
  using XmlGraphReader::XmlGraphReader;

 private:
  absl::Status StartOther(const XmlElement& element) override {
    if (element.name != "att") return absl::OkStatus();
    const std::string_view name = element["name"].empty() ? element["label"] : element["name"];
    if (element.parent == "edge") {
      OfferToEdge({std::string(name), !IsOneOf(element["type"], "real integer")}, element["value"]);
    } else if (element.parent == "node" && IsOneOf(name, "name canonicalname")) {
      OfferLabel(element["value"], false);
    }
    return absl::OkStatus();
  }

  absl::Status EndOther(const XmlElement& /*element*/) override { return absl::OkStatus(); }

  std::string_view DirectionOf(const XmlElement& element) const override {
    return element["cy:directed"].empty() ? element["directed"] : element["cy:directed"];
  }

  std::string_view IdOf(const XmlElement& node) const override {
    return node["id"].empty() ? node["label"] : node["id"];
  }

  bool IsReference(const XmlElement& element) const override {
    return element["xlink:href"].starts_with('#') && element["id"].empty() &&
           element["source"].empty();
  }
};

}  // namespace

bool IsXgmml(const Sample& sample) { return XmlRoot(sample.text) == "graph"; }

absl::Status ReadXgmml(Reading& reading) { return XgmmlReader(reading).Read(); }

}  // namespace cutd
