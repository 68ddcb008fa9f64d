#pragma once

#include "tests/support/expect.h"
#include "tests/support/graphs.h"

namespace cutd::test {

// Holds a graph to all that graph.h and Capacity promise.
inline void ExpectSound(const Graph& graph) {
  ASSERT_EQ(graph.names().size(), graph.vertex_count());
  ASSERT_EQ(graph.first_arc(graph.vertex_count()), graph.arc_count());
  const size_t width = graph.WithCapacities([](auto stored) { return sizeof stored[0]; });
  Amount all = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    ASSERT_EQ(graph.names().Find(graph.names().Name(v)), v);
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
      const Arc twin = graph.twin(a);
      ASSERT_TRUE(graph.twin(twin) == a && graph.head(twin) == v && graph.head(a) != v);
      ASSERT_TRUE(a == graph.first_arc(v) || graph.head(a - 1) < graph.head(a));
      ASSERT_TRUE(graph.is_edge(a) || graph.is_edge(twin));
      ASSERT_TRUE(graph.directed() || graph.capacity(a) == graph.capacity(twin));
      ASSERT_TRUE(graph.capacity(a) >= 0 && graph.capacity(a) <= graph.infinity());
      ASSERT_TRUE(width > 4 || graph.capacity(a) + graph.capacity(twin) <= kLargest<int32_t>);
      all += graph.capacity(a);
    }
  }
  EXPECT_TRUE(width > 8 || 2 * all <= kLargest<int64_t>);
  Amount finite = 0;
  bool infinite = false;
  graph.ForEachEdge([&](Edge edge) {
    finite += edge.amount == kInfinite ? 0 : edge.amount;
    infinite |= edge.amount == kInfinite;
  });
  EXPECT_TRUE(finite == graph.infinity() - 1 && infinite == graph.has_infinite_edges());
  EXPECT_EQ(EdgesOf(graph).size(), graph.edge_count());
}

}  // namespace cutd::test
