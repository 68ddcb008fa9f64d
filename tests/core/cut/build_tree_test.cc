#include "core/cut/build_tree.h"

#include "tests/support/expect.h"
#include "tests/support/graphs.h"

namespace cutd {
namespace {

TEST(BuildCutTree, RefusesADirectedGraph) {
  EXPECT_TRUE(test::Fails(CheckTreeRequest(test::Directed(2, {{0, 1, 1}}), {}),
                          absl::StatusCode::kFailedPrecondition, "--undirected"));
}

}  // namespace
}  // namespace cutd
