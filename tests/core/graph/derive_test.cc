#include "core/graph/derive.h"

#include "tests/core/graph/sound_graph.h"
#include "tests/support/random_edit.h"

namespace cutd {
namespace {

// Each step straight from its definition.
class PlainDerivation {
 public:
  explicit PlainDerivation(const Graph& graph) : graph_(graph), edges(test::EdgesOf(graph)) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) vertices.insert(v);
  }

  void Apply(const Derivation& how) {
    if (how.within) Keep([&](Vertex v) { return std::ranges::count(*how.within, v) > 0; });
    std::erase_if(edges, [&](Edge edge) { return edge.amount < how.min_capacity.units; });
    const auto strong = [&](Vertex v) {
      const auto at_v = [&](Edge edge) { return edge.tail == v || edge.head == v; };
      return static_cast<uint64_t>(std::ranges::count_if(edges, at_v)) >= how.core;
    };
    while (!std::ranges::all_of(vertices, strong)) Keep(strong);
    if (how.largest_component) KeepLargestComponent();
    if (how.undirected && graph_.directed()) DropDirections();
    for (Edge& edge : edges) edge.amount = how.unweighted ? 1 : edge.amount;
  }

 private:
  const Graph& graph_;

  void Keep(const std::function<bool(Vertex)>& kept) {
    std::erase_if(vertices, std::not_fn(kept));
    std::erase_if(edges,
                  [&](Edge e) { return !vertices.contains(e.tail) || !vertices.contains(e.head); });
  }

  void KeepLargestComponent() {
    std::map<Vertex, std::set<Vertex>> reach;
    for (const Vertex v : vertices) {
      std::set<Vertex>& seen = reach[v] = {v};
      for (size_t before = 0; std::exchange(before, seen.size()) < seen.size();) {
        for (const Edge& edge : edges) {
          if (seen.contains(edge.tail)) seen.insert(edge.head);
          if (!graph_.directed() && seen.contains(edge.head)) seen.insert(edge.tail);
        }
      }
    }
    std::set<Vertex> largest;
    for (const Vertex v : vertices) {
      std::set<Vertex> component = reach[v];
      std::erase_if(component, [&](Vertex u) { return !reach[u].contains(v); });
      if (component.size() > largest.size()) largest = component;
    }
    Keep([&](Vertex v) { return largest.contains(v); });
  }

  void DropDirections() {
    const bool mirrored = std::ranges::all_of(edges, [&](Edge edge) {
      return std::ranges::count(edges, Edge{edge.head, edge.tail, edge.amount}) > 0;
    });
    std::map<std::pair<Vertex, Vertex>, Amount> merged;
    for (const auto& [tail, head, amount] : edges) {
      Amount& sum = merged[std::minmax(tail, head)];
      sum = mirrored || std::max(sum, amount) == kInfinite ? std::max(sum, amount) : sum + amount;
    }
    edges.clear();
    for (const auto& [ends, amount] : merged) edges.push_back({ends.first, ends.second, amount});
  }

 public:
  std::set<Vertex> vertices;
  std::vector<Edge> edges;
};

TEST(Derive, AgreesWithTheDefinitions) {
  for (uint64_t seed = 0; seed < 1000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Graph graph = test::WithAwkwardNames(test::RandomGraph(seed, 1, 20, seed % 2 == 0), seed);
    std::vector<Vertex> within(random() % 40);
    for (Vertex& v : within) v = random() % graph.vertex_count();
    Derivation how{.min_capacity = graph.ToDecimal(random() % 2 == 0 ? 0 : random() % 4),
                   .core = random() % 4,
                   .largest_component = random() % 2 == 0,
                   .undirected = random() % 2 == 0,
                   .unweighted = random() % 4 == 0};
    if (random() % 3 == 0) how.within = within;
    PlainDerivation expected(graph);
    expected.Apply(how);

    const Graph derived = Derive(graph, how).value().graph;
    test::ExpectSound(derived);
    std::vector<Vertex> old;
    old.reserve(derived.vertex_count());
    for (Vertex v = 0; v < derived.vertex_count(); ++v) {
      old.push_back(graph.names().Find(derived.names().Name(v)).value());
    }
    EXPECT_THAT(old, testing::ElementsAreArray(expected.vertices));
    std::vector<Edge> edges = test::EdgesOf(derived);
    for (Edge& edge : edges) edge = {old[edge.tail], old[edge.head], edge.amount};
    EXPECT_EQ(edges, expected.edges);
  }
}

TEST(Derive, ComparesAThresholdOfAnyScaleExactly) {
  const Graph graph = test::Undirected(5, {{0, 1, 0}, {1, 2, 2}, {2, 3, 30}, {3, 4, kInfinite}});
  const auto edges_from = [&](Decimal least) {
    return Derive(graph, {.min_capacity = least}).value().graph.edge_count();
  };
  EXPECT_EQ(edges_from({1, -400}), 3);
  EXPECT_EQ(edges_from({200, -2}), 3);
  EXPECT_EQ(edges_from({201, -2}), 2);
  EXPECT_EQ(edges_from({3, 1}), 2);
  EXPECT_EQ(edges_from({1, 400}), 1);
  EXPECT_EQ(edges_from({kInfinite}), 1);
}

TEST(Derive, TakesMirroredEdgesOnceAsALoadDoes) {
  const DerivedGraph derived =
      Derive(test::Directed(2, {{0, 1, 4}, {1, 0, 4}}), {.undirected = true}).value();
  EXPECT_TRUE(derived.mirrored);
  EXPECT_THAT(test::EdgesOf(derived.graph), testing::ElementsAre(Edge{0, 1, 4}));
}

}  // namespace
}  // namespace cutd
