// Every kind of call whose work grows with the graph, and graphs to make them on.
#pragma once

#include <string>
#include <vector>

#include "tests/server/stubs.h"

namespace cutd::test {

struct LongCall {
  std::string name;
  std::string path;
  std::string request;
  bool needs_tree = false;  // Of the graph "solved", which should be built beforehand.
};

// Loads graphs of about `vertices` vertices into a daemon whose import directory is `imports`.
std::vector<LongCall> PrepareLongCalls(Stubs& stubs, const ScratchFolder& imports, Vertex vertices);

}  // namespace cutd::test
