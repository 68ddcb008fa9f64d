// Writes a cut tree in the formats that other tools read. Names stay text in each.
#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "core/base/context.h"
#include "core/cut/cut_tree.h"
#include "core/graph/graph.h"

namespace cutd {

class TreeWriter;

struct TreeFormat {
  std::string_view name;
  std::string_view other_extension;  // The name serves as one too.
  absl::Status (*write)(TreeWriter&);
};

// The one table of tree formats.
std::span<const TreeFormat> TreeFormats();

// By name or extension, in any letter case.
absl::StatusOr<const TreeFormat*> FindTreeFormat(std::string_view name);

struct TreeWriteOptions {
  // A drawing of a larger tree folds nodes into their neighbours, and has at most this many.
  Vertex most_drawn_nodes = 60;
};

// Gets at most 1 MiB at a time. A failure ends the writing with that status.
using TextSink = std::function<absl::Status(std::string_view)>;

// Takes near-linear time. A tree that the format cannot hold is refused before the first byte.
absl::Status WriteTree(const Graph& graph, const CutTree& tree, const TreeFormat& format,
                       const TreeWriteOptions& options, const TextSink& sink,
                       const Context& context = {});

}  // namespace cutd
