// GEXF, Gephi's format. An edge's weight is an XML attribute, and its others are <attvalue>s.
//
// The values that an attribute takes over time count like parallel edges.
#include "core/io/formats/readers.h"
#include "core/io/formats/xml_graph.h"
#include "core/io/limits.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

// The sum of two capacities, or else the larger. Fails if 37 digits cannot hold both.
absl::StatusOr<Decimal> Merged(Decimal a, Decimal b, bool keep_largest) {
  constexpr Amount kMostUnits = Amount{1'000'000'000'000'000'000} * 1'000'000'000'000'000'000;
  if (a.infinite() || b.units == 0) return a;
  if (b.infinite() || a.units == 0) return b;
  if (a.exponent < b.exponent) std::swap(a, b);
  for (; a.exponent > b.exponent && a.units < kMostUnits; --a.exponent) a.units *= 10;
  if (a.exponent > b.exponent || std::max(a.units, b.units) > 10 * kMostUnits) {
    return InvalidArgument("the values of an attribute over time need more than 37 digits");
  }
  return Decimal{keep_largest ? std::max(a.units, b.units) : a.units + b.units, a.exponent};
}

class GexfReader : public XmlGraphReader {
 public:
  explicit GexfReader(Reading& reading)
      : XmlGraphReader(reading), keep_largest_(reading.options.duplicates == Duplicates::kMax) {}

  bool merged() const { return merged_; }

 private:
  absl::Status StartOther(const XmlElement& element) override {
    if (element.name == "attributes") of_edges_ = element["class"] == "edge";
    if (element.name == "attvalue") return ReadValue(element);
    if (element.name != "attribute" || !of_edges_) return absl::OkStatus();
    id_ = element["id"];
    return DeclareAttribute(id_, element["title"], element["type"]);
  }

  absl::Status ReadValue(const XmlElement& element) {
    const Declared attribute = Attribute(element["for"].empty() ? element["id"] : element["for"]);
    const bool timed =
        std::ranges::any_of(std::array{"start", "end", "startopen", "endopen", "timestamp"},
                            [&](std::string_view time) { return !element[time].empty(); });
    const absl::StatusOr<Decimal> value =
        timed ? ParseDecimal(Trimmed(element["value"])) : Decimal{-1};
    if (!InEdge() || !value.ok() || value->units < 0 || timed_.size() == kMostAttributes ||
        attribute.name.size() > kLongestAttributeName) {
      OfferToEdge(attribute, element["value"]);
      return absl::OkStatus();
    }
    const auto [total, first] = timed_.try_emplace(attribute, *value);
    if (first) return absl::OkStatus();
    merged_ = true;
    CUTD_ASSIGN_OR_RETURN(total->second, Merged(total->second, *value, keep_largest_));
    return absl::OkStatus();
  }

  absl::Status EndOther(const XmlElement& element) override {
    if (element.name == "attvalues") {
      for (const auto& [attribute, total] : std::exchange(timed_, {}))
        ReplaceOnEdge(attribute, ToString(total));
    }
    if (element.name == "default" && of_edges_) OfferDefault(id_, element.text);
    return absl::OkStatus();
  }

  std::string_view DirectionOf(const XmlElement& element) const override {
    if (element.name == "graph") return element["defaultedgetype"];
    // NetworkX also writes an attribute of the user's here, if it is called "type".
    return IsOneOf(element["type"], "directed undirected mutual") ? element["type"] : "";
  }

  const bool keep_largest_;
  std::map<Declared, Decimal> timed_;  // On the open edge.
  bool merged_ = false;
  bool of_edges_ = false;  // Whether the open <attributes> are.
  std::string id_;         // Of the open <attribute>.
};

}  // namespace

bool IsGexf(const Sample& sample) { return XmlRoot(sample.text) == "gexf"; }

absl::Status ReadGexf(Reading& reading) {
  GexfReader reader(reading);
  CUTD_RETURN_IF_ERROR(reader.Read());
  if (reader.merged()) {
    reading.Notice("of an edge's values over time, {}",
                   reading.options.duplicates == Duplicates::kMax
                       ? "the largest is kept"
                       : "the sum is taken (--duplicates max keeps the largest)");
  }
  return absl::OkStatus();
}

}  // namespace cutd
