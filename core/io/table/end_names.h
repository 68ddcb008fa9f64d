// Finds the two columns whose names say that they hold the ends of the edges.
#pragma once

#include <optional>
#include <span>
#include <string>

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
  std::string stem;  // What the two names share: "node", "gene".
};

std::optional<NamedEnds> FindNamedEnds(std::span<const std::string> names);

}  // namespace cutd
