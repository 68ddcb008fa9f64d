// The checker must turn down every kind of wrong answer.
#include "core/flow/check.h"

#include <functional>

#include "tests/core/flow/flow_support.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"

namespace cutd::test {
namespace {

struct Forgery {
  std::string words;
  std::function<void(FlowAnswer&)> forge;
};

void ExpectCaught(const Graph& graph, FlowQuery query, const std::vector<Forgery>& forgeries) {
  FlowNetwork network(graph);
  query.wanted = kEverything;
  for (const auto& [words, forge] : forgeries) {
    FlowAnswer answer = Checked(network, query);
    forge(answer);
    EXPECT_TRUE(Fails(CheckAnswer(graph, query, answer), absl::StatusCode::kInternal, words))
        << words;
  }
}

TEST(CheckAnswer, CatchesWrongFlowsCutsAndPaths) {
  // The only maximum flow sends 2 by way of vertex 1 and 1 by way of vertex 2.
  const Graph graph = Directed(4, {{0, 1, 5}, {0, 2, 1}, {1, 3, 2}, {2, 3, 9}});
  ExpectCaught(
      graph, {.sources = {0}, .sinks = {3}},
      {
          {"the sources send 3, not 4", [](auto& a) { ++a.value; }},
          {"cannot carry", [](auto& a) { a.value = kInfinite; }},
          {"cannot carry 2", [](auto& a) { ++a.flows[1].amount; }},
          {"cannot carry 0", [](auto& a) { a.flows[0].amount = 0; }},
          {"takes in 3 but sends 2", [](auto& a) { ++a.flows[0].amount; }},
          {"no edge from \"3\"",
           [](auto& a) {
             a.flows.push_back({3, 2, 1});
           }},
          {"no edge from an unknown",
           [](auto& a) {
             a.flows.push_back({8, 2, 1});
           }},
          {"out of order", [](auto& a) { a.flows.push_back(a.flows.back()); }},
          {"the cut holds 3, not 0", [](auto& a) { a.flows.clear(), a.value = 0; }},
          {"sink \"3\" is on the source side", [](auto& a) { a.source_side.push_back(3); }},
          {"source \"0\" is beyond", [](auto& a) { a.source_side = {1}; }},
          {"cannot place", [](auto& a) { a.source_side.push_back(1); }},
          {"misstates", [](auto& a) { a.cut_edges.pop_back(); }},
          {"misstates", [](auto& a) { ++a.cut_edges[0].amount, --a.cut_edges[1].amount; }},
          {"does not leave",
           [](auto& a) {
             a.cut_edges.push_back({2, 3, 0});
           }},
          {"the cut holds 6, not 3",
           [](auto& a) {
             a.source_side = {0}, a.cut_edges = {{0, 1, 5}, {0, 2, 1}};
           }},
          {"the paths carry 2, not 3", [](auto& a) { --a.paths.amounts[0]; }},
          {"paths exceed", [](auto& a) { std::swap(a.paths.amounts[0], a.paths.amounts[1]); }},
          {"from a source to a sink", [](auto& a) { a.paths.vertices[0] = 2; }},
          {"repeats", [](auto& a) { a.paths.vertices[1] = 0; }},
      });
}

TEST(CheckAnswer, HoldsAnswersToTheQuerysOwnCapacities) {
  const Graph graph = Undirected(3, {{0, 1, 5}, {1, 2, 5}});
  const auto send_five = [](FlowAnswer& a) { a.value = a.flows[0].amount = a.flows[1].amount = 5; };
  ExpectCaught(graph, {.sources = {0}, .sinks = {2}, .overrides = {{2, 1, {4}}}},
               {{"cannot carry 5", send_five}});
  ExpectCaught(graph, {.sources = {0}, .sinks = {2}, .default_vertex_capacity = Decimal{3}},
               {{"cannot pass 5", send_five},
                {"no capacity of 2", [](auto& a) { --a.cut_vertices[0].capacity; }}});
}

TEST(CheckAnswer, WantsAWholeInfinitePath) {
  const Graph graph = Undirected(4, {{0, 1, kInfinite}, {1, 2, kInfinite}, {0, 3, 1}, {3, 2, 1}});
  ExpectCaught(graph, {.sources = {0}, .sinks = {2}},
               {{"no path is", [](auto& a) { a.flows.clear(); }},
                {"takes in inf but sends 0", [](auto& a) { a.flows.pop_back(); }},
                {"cannot carry inf", [](auto& a) {
                   a.flows = {{0, 3, kInfinite}, {3, 2, kInfinite}};
                 }}});
}

}  // namespace
}  // namespace cutd::test
