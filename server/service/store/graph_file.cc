#include "server/service/store/graph_file.h"

#include <algorithm>
#include <array>

namespace cutd::server {
namespace {

constexpr std::string_view kTreeKind = "CUTDTREE";

// The places in a graph file's record of 128-bit numbers.
enum GraphNumber {
  kCreateMicros,
  kDirected,
  kVertexCount,
  kEdgeCount,
  kFirstName,
  kCapacityBytes,
  kExponent,
  kFiniteCapacity,
  kHasInfiniteEdges,
  kRoundingUnits,
  kRoundingExponent,
  kNoticeCount,
  kHasCosts,
  kGraphNumberCount
};

std::array<Amount, kGraphNumberCount> NumbersOf(const GraphIdentity& identity,
                                                const LoadedGraph& loaded) {
  const Graph& graph = loaded.graph;
  std::array<Amount, kGraphNumberCount> numbers{};
  numbers[kCreateMicros] = identity.create_micros;
  numbers[kDirected] = graph.directed();
  numbers[kVertexCount] = graph.vertex_count();
  numbers[kEdgeCount] = graph.edge_count();
  numbers[kFirstName] = graph.names().parts().first;
  numbers[kCapacityBytes] = graph.WithCapacities([](auto stored) { return sizeof stored[0]; });
  numbers[kExponent] = graph.exponent();
  numbers[kFiniteCapacity] = graph.parts().finite_capacity;
  numbers[kHasInfiniteEdges] = graph.has_infinite_edges();
  numbers[kRoundingUnits] = loaded.rounding_bound.units;
  numbers[kRoundingExponent] = loaded.rounding_bound.exponent;
  numbers[kNoticeCount] = loaded.notices.size();
  numbers[kHasCosts] = loaded.costs.has_value();
  return numbers;
}

void GetArcs(RecordReader& in, const std::vector<Amount>& numbers, Graph::Parts& parts) {
  if (numbers[kCapacityBytes] == sizeof(int64_t)) parts.capacities = Array<int64_t>();
  if (numbers[kCapacityBytes] == sizeof(Amount)) parts.capacities = Array<Amount>();
  in.Get(parts.first_arcs);
  const size_t arcs = parts.first_arcs.empty() || !in.status().ok() ? 0 : parts.first_arcs.back();
  in.GetBelow(numbers[kVertexCount], parts.heads);
  in.GetBelow(arcs, parts.twins);
  const size_t capacity_count =
      std::visit([&](auto& stored) { return in.Get(stored), stored.size(); }, parts.capacities);
  in.GetBelow(arcs, parts.zero_edges);
  if (!in.status().ok()) return;
  in.Expect(!parts.first_arcs.empty() && parts.first_arcs.size() - 1 == numbers[kVertexCount] &&
                parts.heads.size() == arcs && std::ranges::is_sorted(parts.first_arcs) &&
                parts.twins.size() == arcs && capacity_count == arcs,
            "its arrays disagree");
}

// These records end the file of a graph that has costs.
void PutCosts(const CostTable& table, RecordWriter& out) {
  out.Put(std::array{table.flow_exponent, table.cost_exponent});
  for (const auto* ends : {&table.tails, &table.heads}) out.Put(*ends);
  for (const auto* amounts : {&table.lowers, &table.capacities, &table.costs, &table.supplies})
    out.Put(*amounts);
}

CostTable GetCosts(RecordReader& in, size_t vertex_count) {
  CostTable table;
  std::vector<int> exponents;
  in.Get(exponents);
  for (auto* ends : {&table.tails, &table.heads}) in.GetBelow(vertex_count, *ends);
  for (auto* amounts : {&table.lowers, &table.capacities, &table.costs, &table.supplies})
    in.Get(*amounts);
  if (!in.status().ok()) return table;
  const size_t arcs = table.arc_count();
  in.Expect(exponents.size() == 2 && table.heads.size() == arcs && table.lowers.size() == arcs &&
                table.capacities.size() == arcs && table.costs.size() == arcs &&
                table.supplies.size() == vertex_count,
            "its costs disagree");
  exponents.resize(2);
  table.flow_exponent = exponents[0];
  table.cost_exponent = exponents[1];
  return table;
}

// The graph holds the reservation for its costs too.
absl::StatusOr<Graph> GetGraph(RecordReader& in, const std::vector<Amount>& numbers,
                               std::optional<CostTable>& costs) {
  Graph::Parts parts{.directed = numbers[kDirected] != 0,
                     .edge_count = static_cast<size_t>(numbers[kEdgeCount]),
                     .exponent = static_cast<int>(numbers[kExponent]),
                     .finite_capacity = numbers[kFiniteCapacity],
                     .has_infinite_edges = numbers[kHasInfiniteEdges] != 0};
  VertexNames::Parts names{.count = static_cast<Vertex>(numbers[kVertexCount]),
                           .first = static_cast<uint32_t>(numbers[kFirstName])};
  in.Get(names.numbers);
  in.Get(names.ends);
  in.Get(names.text);
  GetArcs(in, numbers, parts);
  if (numbers[kHasCosts] != 0) costs = GetCosts(in, names.count);
  CUTD_ASSIGN_OR_RETURN(parts.reservation, in.Finish());

  const size_t read = parts.reservation.bytes();
  const size_t name_bytes = BytesOf(names.numbers) + BytesOf(names.ends) + BytesOf(names.text);
  const size_t most_index_bytes = name_bytes == 0 ? 0 : size_t{16} * names.count;
  CUTD_RETURN_IF_ERROR(parts.reservation.GrowTo(read + most_index_bytes, "a stored graph's names"));
  absl::StatusOr<VertexNames> restored = VertexNames::FromParts(std::move(names));
  if (!restored.ok()) return absl::DataLossError(restored.status().message());
  parts.names = *std::move(restored);
  parts.reservation.ShrinkTo(read - name_bytes + parts.names.bytes());
  return Graph(std::move(parts));
}

}  // namespace

absl::Status WriteGraphFile(int file, const GraphIdentity& identity, const LoadedGraph& loaded,
                            const Context& context) {
  const Graph::Parts& parts = loaded.graph.parts();
  RecordWriter out(file, kGraphKind, context);
  out.Put(identity.name);
  out.Put(identity.uid);
  out.Put(NumbersOf(identity, loaded));
  out.Put(loaded.format);
  for (const std::string& notice : loaded.notices) out.Put(notice);
  out.Put(loaded.sources);
  out.Put(loaded.sinks);
  out.Put(parts.names.parts().numbers);
  out.Put(parts.names.parts().ends);
  out.Put(parts.names.parts().text);
  out.Put(parts.first_arcs);
  out.Put(parts.heads);
  out.Put(parts.twins);
  loaded.graph.WithCapacities([&](auto stored) { out.Put(stored); });
  out.Put(parts.zero_edges);
  if (loaded.costs) PutCosts(*loaded.costs, out);
  return out.Finish();
}

absl::StatusOr<LoadedGraph> ReadGraphFile(int file, GraphIdentity& identity,
                                          const Context& context) {
  RecordReader in(file, kGraphKind, context);
  std::string name, uid, format;
  std::vector<Amount> numbers;
  in.Get(name);
  in.Get(uid);
  in.Get(numbers);
  in.Expect(numbers.size() == kGraphNumberCount, "a record has the wrong size");
  CUTD_RETURN_IF_ERROR(in.status());
  identity = {name, uid, static_cast<int64_t>(numbers[kCreateMicros])};

  std::vector<std::string> notices;
  std::vector<Vertex> sources, sinks;
  in.Get(format);
  while (in.status().ok() && notices.size() < numbers[kNoticeCount]) in.Get(notices.emplace_back());
  in.GetBelow(numbers[kVertexCount], sources);
  in.GetBelow(numbers[kVertexCount], sinks);
  std::optional<CostTable> costs;
  CUTD_ASSIGN_OR_RETURN(Graph graph, GetGraph(in, numbers, costs));
  return LoadedGraph{
      .graph = std::move(graph),
      .format = std::move(format),
      .notices = std::move(notices),
      .sources = std::move(sources),
      .sinks = std::move(sinks),
      .rounding_bound = {numbers[kRoundingUnits], static_cast<int>(numbers[kRoundingExponent])},
      .costs = std::move(costs)};
}

absl::Status WriteTreeFile(int file, const std::string& uid, const CutTree& tree) {
  RecordWriter out(file, kTreeKind, {});
  out.Put(uid);
  out.Put(tree.parents);
  out.Put(tree.weights);
  return out.Finish();
}

absl::StatusOr<CutTree> ReadTreeFile(int file, const std::string& uid, const Graph& graph,
                                     const Context& context) {
  RecordReader in(file, kTreeKind, context);
  std::string owner;
  CutTree tree;
  in.Get(owner);
  in.Expect(owner == uid, "it belongs to another graph");
  in.Get(tree.parents);
  in.Get(tree.weights);
  const Vertex count = graph.vertex_count();
  in.Expect(
      tree.parents.size() == count && tree.weights.size() == count &&
          std::ranges::count_if(tree.parents, [&](Vertex p) { return p >= count; }) == (count > 0),
      "it does not fit its graph");
  CUTD_ASSIGN_OR_RETURN(tree.reservation, in.Finish());
  return tree;
}

}  // namespace cutd::server
