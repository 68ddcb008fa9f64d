#include "core/assign/min_cost_flow.h"

#include <random>

#include "tests/support/circulation.h"
#include "tests/support/expect.h"
#include "tests/support/limited_memory.h"

namespace cutd::test {
namespace {

constexpr std::string_view kCostAlgorithms[] = {"network-simplex", "cost-scaling", "auto",
                                                "interior-point"};

struct TestArc {
  Vertex tail, head;
  Amount lower, capacity, cost;
};

CostTable TableOf(const std::vector<Amount>& supplies, const std::vector<TestArc>& arcs) {
  CostTable table{.supplies = {supplies.begin(), supplies.end()}};
  for (const TestArc& arc : arcs) {
    table.tails.push_back(arc.tail);
    table.heads.push_back(arc.head);
    table.lowers.push_back(arc.lower);
    table.capacities.push_back(arc.capacity);
    table.costs.push_back(arc.cost);
  }
  return table;
}

// The least cost of meeting the supplies, or kInfinite, by trying every flow on the arcs from `a`
// on.
Amount CheapestByBruteForce(const CostTable& table, Array<Amount> left, size_t a = 0) {
  if (a == table.arc_count())
    return std::ranges::count(left, 0) == std::ssize(left) ? 0 : kInfinite;
  Amount least = kInfinite;
  for (Amount flow = table.lowers[a]; flow <= table.capacities[a]; ++flow) {
    Array<Amount> next = left;
    next[table.tails[a]] -= flow;
    next[table.heads[a]] += flow;
    const Amount rest = CheapestByBruteForce(table, next, a + 1);
    if (rest != kInfinite) least = std::min(least, rest + flow * table.costs[a]);
  }
  return least;
}

TEST(MinCostFlow, MatchesBruteForce) {
  std::mt19937 random(1);
  int feasible = 0;
  for (int round = 0; round < 1500; ++round) {
    const Vertex n = 1 + random() % 4;
    const auto below = [&](int limit) { return static_cast<Vertex>(random() % limit); };
    std::vector<TestArc> arcs(below(8));
    for (TestArc& arc : arcs) {
      const Amount lower = below(6) == 0;
      arc = {below(n), below(n), lower, lower + below(3), Amount{below(15)} - 5};
    }
    CostTable table = TableOf(std::vector<Amount>(n, 0), arcs);
    for (int units = below(3); units > 0; --units)
      ++table.supplies[below(n)], --table.supplies[below(n)];
    const Amount least = CheapestByBruteForce(table, table.supplies);
    feasible += least != kInfinite;
    for (const std::string_view algorithm : kCostAlgorithms) {
      const auto flow = MinCostFlow(table, {.algorithm = algorithm, .verify = true});
      if (least == kInfinite) {
        ASSERT_TRUE(Fails(flow, absl::StatusCode::kFailedPrecondition, "fall short")) << round;
      } else {
        ASSERT_OK(flow) << round << algorithm;
        ASSERT_EQ(flow->cost.units, least) << round << algorithm;
      }
    }
  }
  EXPECT_GT(feasible, 500);
}

TEST(MinCostFlow, ProvesItsAnswersAtEveryWidth) {
  for (uint64_t seed = 0; seed < 300; ++seed) {
    std::mt19937_64 random(seed);
    const auto below = [&](uint64_t limit) { return static_cast<Vertex>(random() % limit); };
    const Vertex n = 4 + below(seed % 10 == 0 ? 1500 : 60);
    const int flow_bits = std::array{0, 0, 35, 70, 0, 0, 35, 92}[seed % 8];
    const int cost_bits = std::array{0, 10, 25, 48, 70, 0, 106}[seed % 7];
    const bool has_terminals = seed % 5 < 2;
    std::vector<Amount> supplies(n, 0);
    std::vector<TestArc> arcs(n * (1 + below(8)));
    for (TestArc& arc : arcs) {
      const Amount flow = Amount{below(9)} << flow_bits;
      arc = {below(n), below(n), has_terminals ? 0 : flow / 4, flow + below(9),
             ((Amount{below(30)} - 8) << cost_bits) + below(3)};
      if (arc.cost >= 0 && arc.tail > 1 && below(9) == 0) arc.capacity = kInfinite;
      supplies[arc.tail] += flow;
      supplies[arc.head] -= flow;
    }
    const CostTable table = TableOf(supplies, arcs);
    const std::vector<Vertex> sources = {0, 1, 0};
    const std::vector<Vertex> sinks = {2, 3};
    CostQuery query{.verify = true};
    if (has_terminals) query = {sources, sinks, "", true};
    std::vector<std::string> costs;
    for (const std::string_view algorithm : kCostAlgorithms) {
      if (algorithm == "interior-point" && arcs.size() > 150) continue;
      query.algorithm = algorithm;
      const auto flow = MinCostFlow(table, query);
      ASSERT_OK(flow) << seed << algorithm;
      costs.push_back(flow->exact_cost);
      EXPECT_TRUE(algorithm != "interior-point" || flow->counters.augmentations == 0) << seed;
    }
    EXPECT_THAT(costs, testing::Each(costs[0])) << seed;
  }
}

// Random arcs with costs of `least` to `least + spread`, and supplies that may be too much.
CostTable RandomTable(uint64_t seed, Vertex n, size_t m, int least, int spread, int supply) {
  std::mt19937_64 random(seed);
  const auto below = [&](uint64_t limit) { return static_cast<Vertex>(random() % limit); };
  std::vector<TestArc> arcs(m);
  for (TestArc& arc : arcs)
    arc = {below(n), below(n), 0, below(20), Amount{least} + below(spread + 1)};
  std::vector<Amount> supplies(n, 0);
  for (int units = 0; units < supply; ++units)
    ++supplies[below(n / 2)], --supplies[n - 1 - below(n / 2)];
  return TableOf(supplies, arcs);
}

// The densest need more than their shortlists, and the sparsest are seldom feasible.
TEST(MinCostFlow, AgreesOnFeasibilityAndCostAtEveryDensity) {
  int feasible = 0;
  for (uint64_t seed = 0; seed < 240; ++seed) {
    const Vertex n = 30 + seed % 50;
    const size_t m = n * std::array{3, 6, 40}[seed % 3];
    const int spread = std::array{0, 1, 9, 100000}[seed % 4];
    const CostTable table =
        RandomTable(seed, n, m, seed % 5 == 0 ? -spread / 3 : 1, spread, m * (1 + seed % 7) / 8);
    const auto expected = MinCostFlow(table, {.algorithm = "network-simplex", .verify = true});
    feasible += expected.ok();
    const auto scaled = MinCostFlow(table, {.algorithm = "cost-scaling", .verify = true});
    ASSERT_TRUE(expected.ok() || absl::IsFailedPrecondition(expected.status())) << seed;
    ASSERT_EQ(scaled.status(), expected.status()) << seed;
    EXPECT_TRUE(!scaled.ok() || scaled->cost == expected->cost) << seed;
  }
  EXPECT_THAT(feasible, testing::AllOf(testing::Gt(60), testing::Lt(200)));
}

TEST(MinCostFlow, ScalingHandsOverEarlyAndAutoLeavesASlowSimplex) {
  const CostTable light = RandomTable(1, 1000, 40'000, 1, 10'000, 100);
  EXPECT_EQ(MinCostFlow(light, {.verify = true})->algorithm, "network-simplex");
  const auto heavy = MinCostFlow(RandomTable(1, 1000, 40'000, -3000, 10'000, 0), {.verify = true});
  ASSERT_OK(heavy);
  EXPECT_EQ(heavy->algorithm, "cost-scaling");
  EXPECT_LE(heavy->counters.phases, 4);  // Of the eight that would reach 1-optimality.
}

// The costs together, and the flows together, come near all that a load allows.
TEST(MinCostFlow, TakesCostsOfEveryMagnitudeAtOnce) {
  for (uint64_t seed = 0; seed < 60; ++seed) {
    std::mt19937_64 random(seed);
    CostTable table = RandomTable(seed, 8 + seed * 3, 60 + seed * 12, -20, 100, 0);
    Amount left = kInfinite / 8;
    for (Amount& cost : table.costs) {
      cost = std::clamp<Amount>(cost << random() % 120, -left / 2, left / 2);
      left -= std::max(cost, -cost);
    }
    for (Amount& capacity : table.capacities) capacity <<= seed % 2 * random() % 113;
    for (const std::string_view algorithm : kCostAlgorithms) {
      if (algorithm == "interior-point" && seed > 6) continue;
      EXPECT_OK(MinCostFlow(table, {.algorithm = algorithm, .verify = true})) << seed << algorithm;
    }
  }
}

TEST(MinCostFlow, SendsNoFlowInCirclesThatGainNothing) {
  const std::vector<Vertex> sources = {0};
  const std::vector<Vertex> sinks = {1};
  for (uint64_t seed = 0; seed < 60; ++seed) {
    const CostTable table = RandomTable(seed, 20, 90, 0, seed % 3, 0);
    for (const std::string_view algorithm : kCostAlgorithms) {
      const CostFlow flow = MinCostFlow(table, {sources, sinks, algorithm, true}).value();
      std::vector<Edge> carrying;
      for (size_t a = 0; a < table.arc_count(); ++a) {
        if (flow.flows[a] > 0) carrying.push_back({table.tails[a], table.heads[a]});
      }
      EXPECT_FALSE(HasCycle(20, carrying)) << seed << algorithm;
    }
  }
}

TEST(MinCostFlow, DoesLittleWorkOnAPathWhoseCapacitiesRise) {
  constexpr Vertex kCount = 16'000;
  const std::vector<Vertex> ends = {0, kCount - 1};
  for (const int spread : {1, 100}) {
    std::mt19937 random(spread);
    std::vector<TestArc> arcs;
    for (Vertex v = 1; v < kCount; ++v) {
      arcs.push_back({v - 1, v, 0, v, 1 + random() % spread});
      arcs.push_back({v, v - 1, 0, v, 1 + random() % spread});
    }
    const CostTable table = TableOf(std::vector<Amount>(kCount, 0), arcs);
    for (const int from : {0, 1}) {
      const CostQuery query{{&ends[from], 1}, {&ends[1 - from], 1}, "", true};
      const Counters work = MinCostFlow(table, query).value().counters;
      EXPECT_LT(work.arcs_scanned + work.pushes, 100 * arcs.size());
    }
  }
}

TEST(MinCostFlow, SaysWhyThereIsNoAnswer) {
  using enum absl::StatusCode;
  const std::vector<Vertex> first = {0};
  const std::vector<Vertex> second = {1};
  const CostTable cycle = TableOf({0, 0}, {{0, 1, 0, kInfinite, 2}, {1, 0, 0, kInfinite, -3}});
  for (const std::string_view algorithm : kCostAlgorithms) {
    EXPECT_TRUE(
        Fails(MinCostFlow(cycle, {.algorithm = algorithm}), kFailedPrecondition, "negative cost"));
  }
  EXPECT_TRUE(Fails(MinCostFlow(cycle, {first, second}), kFailedPrecondition, "no limit"));
  EXPECT_TRUE(Fails(MinCostFlow(cycle, {first, first}), kInvalidArgument, "both"));
  EXPECT_TRUE(Fails(MinCostFlow(cycle, {first}), kInvalidArgument, "or neither"));
  EXPECT_TRUE(Fails(MinCostFlow(cycle, {.algorithm = "best"}), kInvalidArgument, "cost-scaling"));
  EXPECT_TRUE(Fails(MinCostFlow(TableOf({2, -1}, {})), kFailedPrecondition, "add up to 2"));
  EXPECT_TRUE(Fails(MinCostFlow(TableOf({1, -1}, {{0, 1, 0, 1, kInfinite / 4}})), kInvalidArgument,
                    "128 bits"));
  const std::atomic<bool> stop = true;
  EXPECT_TRUE(Fails(MinCostFlow(cycle, {}, {.stop = &stop}), kCancelled));
  LimitedMemory memory(500);
  EXPECT_TRUE(Fails(MinCostFlow(cycle, {}, {.memory = &memory}), kResourceExhausted));
}

TEST(CheckCostFlow, CatchesWrongFlows) {
  const CostTable table = TableOf({1, -1}, {{0, 1, 0, 1, 2}, {0, 1, 0, 1, 5}});
  const std::vector<Vertex> ends = {0, 1};
  const CostQuery between{std::span(ends).first(1), std::span(ends).last(1)};
  const auto caught = [&](const CostQuery& query, const CostFlow& flow, std::string_view words) {
    return Fails(CheckCostFlow(table, query, flow), absl::StatusCode::kInternal, words);
  };
  EXPECT_OK(CheckCostFlow(table, {}, {1, {2}, {1, 0}, {0, 3}}));
  EXPECT_TRUE(caught({}, {1, {4}, {2, 0}, {0, 2}}, "bounds"));
  EXPECT_TRUE(caught({}, {1, {5}, {0, 1}, {0, 5}}, "cheapest"));
  EXPECT_TRUE(caught({}, {1, {3}, {1, 0}, {0, 3}}, "stated cost"));
  EXPECT_TRUE(caught({}, {1, {0}, {0, 0}, {0, 0}}, "supply"));
  EXPECT_TRUE(caught(between, {2, {2}, {1, 0}, {0, 3}}, "not conserved"));
  EXPECT_TRUE(caught(between, {1, {2}, {1, 0}, {0, 3}}, "not a maximum"));
}

}  // namespace
}  // namespace cutd::test
