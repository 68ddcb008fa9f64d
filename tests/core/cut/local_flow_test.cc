// The builder's three flow methods, each on its own. In a build only the fastest one is ever seen.
#include "core/cut/builder/local_flow.h"

#include <random>

#include "core/cut/builder/first_piece.h"
#include "core/flow/max_flow.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"

namespace cutd::builder {
namespace {

struct RootCut {
  int64_t value;
  std::vector<Vertex> side;

  bool operator==(const RootCut&) const = default;
};

template <class Flow>
RootCut CutOf(const Flow& flow) {
  RootCut cut = {flow.value(), {flow.side().begin(), flow.side().end()}};
  std::ranges::sort(cut.side);
  return cut;
}

// Dense stretches of a ring with a few chords, so that cuts nest and lie far from their terminals.
Graph KnitRing(std::mt19937_64& random) {
  const Vertex n = 4 + random() % 60;
  const uint64_t most = std::array<uint64_t, 4>{1, 4, 1000, 1'000'000}[random() % 4];
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) {
    for (Vertex reach = random() % 8 == 0 ? n / 4 : random() % 3; reach > 0; --reach) {
      const Vertex w = random() % 40 == 0 ? random() % n : (v + reach) % n;
      edges.push_back({v, w, 1 + random() % most});
    }
  }
  return test::Undirected(n, edges);
}

// Cuts the vertices in random order, of which a random half become sinks.
void ExpectSmallestSides(const Graph& graph, std::mt19937_64& random, Team& team) {
  const Vertex n = graph.vertex_count();
  Piece<int64_t> piece = CopyOf<int64_t>(graph, team);
  piece.terminals = CountingUp<Vertex>(n);
  for (Vertex v = 0; v < n; ++v) piece.degrees.push_back(piece.network.WeightedDegree(v));
  piece.root = std::ranges::max_element(piece.degrees) - piece.degrees.begin();
  PushRelabel<int64_t> push_relabel;
  TightFlow<int64_t> tight;
  WaveFlow<int64_t> waves;
  SinkSet<int64_t> sinks;
  sinks.Reset(piece, random() % 3 == 0 ? 1 << 20 : 0, push_relabel.search(), team);
  push_relabel.Attach(piece.network, sinks.view(), team);
  tight.Attach(piece.network, sinks.view());

  FlowNetwork network(graph);
  Array<Vertex> order = VerticesWhere(n, [&](Vertex v) { return v != piece.root; });
  std::ranges::shuffle(order, random);
  NewSinks<int64_t> added;
  for (const Vertex v : order) {
    const FlowQuery query = {
        .sources = {v}, .sinks = {piece.root}, .wanted = {.source_side = true}};
    const FlowAnswer answer = MaxFlow(network, query).value();
    const RootCut expected = {static_cast<int64_t>(answer.value),
                              {answer.source_side.begin(), answer.source_side.end()}};
    if (push_relabel.Start(v, piece.degrees[v])) {
      while (!push_relabel.Advance(push_relabel.scanned() + 10)) {
      }
      push_relabel.Forget();
    }
    ASSERT_EQ(CutOf(push_relabel), expected) << "push-relabel from " << v;
    tight.Start(v, piece.degrees[v]);
    while (!tight.Advance(10)) {
    }
    tight.Forget();
    ASSERT_EQ(CutOf(tight), expected) << "search trees from " << v;
    // The level falls as better cuts become known, and stays above the least.
    waves.Start(piece.network, sinks.view(), v, piece.degrees[v]);
    for (int64_t level = piece.degrees[v]; !waves.Advance(level);) {
      if (level > expected.value) level -= random() % (level - expected.value);
    }
    ASSERT_EQ(CutOf(waves), expected) << "waves from " << v;
    if (random() % 2 == 0) sinks.Add({expected.value, v, 1}, added);
    if (random() % 2 == 0) sinks.Spread(added);
  }
}

TEST(LocalFlow, AllMethodsFindTheSmallestSideWhateverIsKnown) {
  const Context context;
  Team team(context);
  for (int seed = 0; seed < 1500 && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    ExpectSmallestSides(KnitRing(random), random, team);
  }
}

}  // namespace
}  // namespace cutd::builder
