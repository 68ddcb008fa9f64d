#include "tests/core/flow/flow_support.h"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "core/flow/check.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"

namespace cutd::test {
namespace {

Amount Thousandths(Decimal number) {
  if (number.infinite()) return kInfinite;
  for (; number.exponent > -3; --number.exponent) number.units *= 10;
  return number.units;
}

// Both directions of undirected edges, with the capacities that the query gives them.
std::vector<Edge> ArcsAsAsked(const Graph& graph, const FlowQuery& query) {
  std::vector<Edge> arcs;
  for (const auto& [tail, head, amount] : EdgesOf(graph)) {
    Decimal capacity = graph.ToDecimal(amount);
    if (query.edge_capacities == EdgeCapacities::kUnit) capacity = {1};
    if (query.edge_capacities == EdgeCapacities::kInfinite) capacity = {kInfinite};
    for (const EdgeOverride& edge : query.overrides) {
      if ((edge.tail == tail && edge.head == head) ||
          (!graph.directed() && edge.tail == head && edge.head == tail)) {
        capacity = edge.capacity;
      }
    }
    arcs.push_back({tail, head, Thousandths(capacity)});
    if (!graph.directed()) arcs.push_back({head, tail, Thousandths(capacity)});
  }
  return arcs;
}

enum Place { kNear, kFar, kInCut };

// By vertex: the places that it may take, and what it costs in the cut.
struct Freedom {
  std::vector<Place> places;
  Amount capacity = kInfinite;
};

std::vector<Freedom> FreedomsOf(const Graph& graph, const FlowQuery& query) {
  Freedom inner{{kNear, kFar}};
  if (query.default_vertex_capacity || !query.vertex_capacities.empty()) {
    inner = {{kNear, kFar, kInCut},
             Thousandths(query.default_vertex_capacity.value_or(Decimal{kInfinite}))};
  }
  std::vector<Freedom> freedoms(graph.vertex_count(), inner);
  for (const Vertex v : query.sources) freedoms[v] = {{kNear}};
  for (const Vertex v : query.sinks) freedoms[v] = {{kFar}};
  for (const auto& [v, capacity] : query.vertex_capacities) {
    if (freedoms[v].places.size() == 1) freedoms[v].places.push_back(kInCut);
    freedoms[v].capacity = Thousandths(capacity);
  }
  return freedoms;
}

struct CutPrice {
  int infinite = 0;
  Amount finite = 0;
  int members = 0;
  int size = 0;  // Negated if the largest side is wanted.

  void Add(Amount capacity) {
    ++members;
    infinite += capacity == kInfinite;
    if (capacity != kInfinite) finite += capacity;
  }
  auto Rank(bool fewest) const { return std::tuple(infinite, finite, fewest ? members : 0, size); }
};

}  // namespace

FlowQuery RandomQuery(const Graph& graph, std::mt19937_64& random) {
  std::vector<Vertex> order(graph.vertex_count());
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), random);
  const size_t most = random() % 2 == 0 ? 1 : std::min<size_t>(3, order.size() / 2);
  FlowQuery query{.wanted = kEverything};
  for (int i = 0; i < 3; ++i) {
    query.sources.push_back(order[random() % most]);
    query.sinks.push_back(order[most + random() % most]);
  }
  query.side = random() % 2 == 0 ? Side::kSmallest : Side::kLargest;
  return query;
}

FlowAnswer Checked(FlowNetwork& network, FlowQuery query, const Context& context) {
  query.wanted = kEverything;
  absl::StatusOr<FlowAnswer> answer = MaxFlow(network, query, context);
  EXPECT_OK(answer);
  if (!answer.ok()) return {};
  EXPECT_OK(CheckAnswer(network.graph(), query, *answer));
  return *std::move(answer);
}

BestCut TryEveryCut(const Graph& graph, const FlowQuery& query) {
  const std::vector<Edge> arcs = ArcsAsAsked(graph, query);
  const std::vector<Freedom> freedoms = FreedomsOf(graph, query);
  size_t cuts = 1;
  for (const Freedom& freedom : freedoms) cuts *= freedom.places.size();
  std::vector<Place> places(freedoms.size());
  std::vector<Place> best_places;
  CutPrice best;
  for (size_t cut = 0; cut < cuts; ++cut) {
    CutPrice price;
    for (size_t v = 0, digits = cut; v < places.size(); digits /= freedoms[v++].places.size()) {
      places[v] = freedoms[v].places[digits % freedoms[v].places.size()];
      if (places[v] == kInCut) price.Add(freedoms[v].capacity);
      price.size += places[v] == kNear ? 2 : places[v] == kInCut ? 1 : 0;
    }
    if (query.side == Side::kLargest) price.size = -price.size;
    for (const Edge& arc : arcs) {
      if (places[arc.tail] == kNear && places[arc.head] == kFar) price.Add(arc.amount);
    }
    if (cut == 0 || price.Rank(query.fewest_edges) < best.Rank(query.fewest_edges)) {
      best = price;
      best_places = places;
    }
  }
  BestCut found{.value = {best.infinite > 0 ? kInfinite : best.finite, -3}};
  for (Vertex v = 0; v < places.size(); ++v) {
    if (best_places[v] == kNear) found.source_side.push_back(v);
  }
  return found;
}

void ExpectBestCut(const Graph& graph, const FlowQuery& query, const FlowAnswer& answer) {
  const BestCut best = TryEveryCut(graph, query);
  EXPECT_EQ(ToString(answer.ToDecimal(answer.value)), ToString(best.value));
  EXPECT_THAT(answer.source_side, ::testing::ElementsAreArray(best.source_side));
}

}  // namespace cutd::test
