// Notices for a graph that was read without fault, and still looks like a mistake.
#pragma once

#include <string>
#include <vector>

#include "core/graph/graph.h"

namespace cutd {

// Mostly loops, no two edges that meet, or no capacity anywhere. `listed` counts the loops too.
void NoteOddShape(const Graph& graph, size_t listed, size_t loops,
                  std::vector<std::string>& notices);

// Names that differ only in letter case, spacing or Unicode form, among the first 100,000.
void NoteAlikeNames(const VertexNames& names, std::vector<std::string>& notices);

}  // namespace cutd
