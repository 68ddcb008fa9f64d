// What the comments above an edge list declare, as SNAP, KONECT and Network Repository write them.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "core/io/graph_draft.h"

namespace cutd {

struct Preamble {
  Listing listing = Listing::kUndeclared;
  bool konect = false;  // The columns are then source, target, weight and time.
  bool bipartite = false;
  bool numbered = false;  // The counts are of vertices numbered from 1, not only of those in use.
  std::optional<uint64_t> edges;
  std::optional<uint64_t> vertices;  // Of the left side, if there are two.
  std::optional<uint64_t> right_vertices;
};

// The comments come without their marks.
Preamble ReadPreamble(std::span<const std::string> comments);

}  // namespace cutd
