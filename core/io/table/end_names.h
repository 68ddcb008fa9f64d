// What the names of columns say about their holding vertices. Tables and lists share it.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace cutd {

struct NamedEnds {
  // From the surest.
  enum Kind {
    kRoles,     // "source" and "target", "from_id" and "to_id".
    kNumbered,  // "node1" and "node2", "Gene A" and "Gene B".
    kLetters,   // "u" and "v", "start" and "end", which vertices could be named as well.
  };

  size_t source;
  size_t target;
  Kind kind;
  std::string stem;    // What the two names share: "node", "gene".
  bool plain = false;  // The names say nothing else.
  // Graph theory and knowledge graphs disagree on which end is the head, so the earlier column is
  // the source.
  bool by_order = false;
};

// The surest first.
std::vector<NamedEnds> ListNamedEnds(std::span<const std::string> names);
std::optional<NamedEnds> FindNamedEnds(std::span<const std::string> names);

bool NamesSource(std::string_view name);  // "source", "From node".
bool NamesTarget(std::string_view name);
bool NamesGroup(std::string_view name);    // "cluster_id", "Community".
bool NamesBareKey(std::string_view name);  // "id", "Label".
bool NamesVertex(std::string_view name);   // "node", "Gene ID".
bool NamesKey(std::string_view name);      // "id", "link_name".

// Whether two names differ in just one of their parts, as "bus0" and "bus1" do.
bool AreTwinNames(std::string_view a, std::string_view b);

// Whether they start or end alike for the most part, as "fbus" and "tbus" do, or are two letters in
// a row.
bool AreSpeltAlike(std::string_view a, std::string_view b);

}  // namespace cutd
