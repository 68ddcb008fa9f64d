// Reads the count, the edges, the cactus and the sides of all global minimum cuts from NestedCuts.
#include <algorithm>
#include <memory>
#include <numeric>

#include "core/base/growing_list.h"
#include "core/cut/all/all_cuts.h"
#include "core/cut/all/bridges.h"
#include "core/cut/global/global_cut.h"
#include "core/graph/components.h"

namespace cutd {
namespace {

uint64_t CountNested(const NestedCuts& nested) {
  uint64_t count = nested.sides.size() - 1;
  for (size_t i = 0; i < nested.rings.size(); ++i) {
    PollStop();
    const uint64_t children = nested.rings[i].size() - 1;
    count += children * (children - 1) / 2 - 1;
  }
  return count;
}

// An edge lies in every cut only if the sides form one path, and it joins the two ends of that.
Array<Vertex> EndsOfPath(const NestedCuts& nested) {
  if (nested.rings.size() > 0) return {};
  Array<Vertex> degrees(nested.sides.size(), 0);
  for (Vertex side = 1; side < nested.sides.size(); ++side) {
    PollStop();
    ++degrees[side];
    ++degrees[nested.sides[side].parent];
  }
  Array<Vertex> ends;
  for (Vertex side = 0; side < degrees.size(); ++side) {
    PollStop();
    if (degrees[side] == 1) ends.push_back(side);
    if (ends.size() > 2) return {};
  }
  return ends;
}

absl::Status ListCrossingEdges(const Graph& graph, const NestedCuts& nested, AllCuts& cuts) {
  Array<Arc> arcs;
  Reservation& reservation = cuts.reservation;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    PollStop();
    for (Arc a = graph.first_arc(v), end = graph.first_arc(v + 1); a < end; ++a) {
      const Vertex u = graph.head(a);
      if (nested.homes[u] == nested.homes[v] || u < v || graph.capacity(a) == 0) continue;
      CUTD_RETURN_IF_ERROR(Append(arcs, a, reservation));
    }
  }

  const Array<Vertex> ends = EndsOfPath(nested);
  const auto is_end = [&](Vertex v) { return std::ranges::count(ends, nested.homes[v]) > 0; };
  CUTD_RETURN_IF_ERROR(MakeRoom(cuts.in_some, arcs.size(), reservation));
  for (const Arc a : Polled(arcs)) {
    const Edge edge{graph.tail(a), graph.head(a), graph.capacity(a)};
    cuts.in_some.push_back(edge);
    if (!is_end(edge.tail) || !is_end(edge.head)) continue;
    CUTD_RETURN_IF_ERROR(Append(cuts.in_every, edge, reservation));
  }
  return absl::OkStatus();
}

// Each side becomes a node, on a bridge to its parent's or on the cycle of its parent's ring. A
// ring's own cut is two edges of its cycle, so it shares its parent's node instead of a bridge.
Cactus MakeCactus(const NestedCuts& nested) {
  Array<uint8_t> is_ring(nested.sides.size(), false);
  for (size_t i = 0; i < nested.rings.size(); ++i) is_ring[nested.rings[i][0]] = true;
  Cactus cactus;
  const auto join = [&](Vertex tail, Vertex head, uint32_t cycle) {
    PollStop();
    cactus.tails.push_back(tail);
    cactus.heads.push_back(head);
    cactus.cycles.push_back(cycle);
  };
  Array<Vertex> node_of(nested.sides.size(), 0);
  Vertex node_count = 1;
  for (Vertex side = 1; side < nested.sides.size(); ++side) {
    PollStop();
    const Vertex parent = nested.sides[side].parent;
    node_of[side] = is_ring[side] && !is_ring[parent] ? node_of[parent] : node_count++;
    if (!is_ring[side] && !is_ring[parent]) join(node_of[parent], node_of[side], 0);
  }
  for (size_t i = 0; i < nested.rings.size(); ++i) {
    const std::span<const Vertex> ring = nested.rings[i];
    for (size_t j = 0; j < ring.size(); ++j) {
      join(node_of[ring[j]], node_of[ring[(j + 1) % ring.size()]], i + 1);
    }
  }

  Array<size_t>& ends = cactus.nodes.ends;
  ends.assign(node_count, 0);
  for (const Vertex home : Polled(nested.homes)) ++ends[node_of[home]];
  size_t begin = 0;
  for (size_t& end : Polled(ends)) begin += std::exchange(end, begin);
  cactus.nodes.vertices.resize(nested.homes.size());
  Vertex v = 0;
  for (const Vertex home : Polled(nested.homes)) cactus.nodes.vertices[ends[node_of[home]]++] = v++;
  return cactus;
}

bool IsTheSideToGive(std::span<const Vertex> side, size_t vertex_count) {
  if (2 * side.size() != vertex_count) return 2 * side.size() < vertex_count;
  return std::ranges::find(side, 0) != side.end();
}

// The sides that cross no other come first, and small ones before large ones, so that a few cuts
// of a large graph make a short answer.
void ForEachNestedSide(const NestedCuts& nested, SideVisitor visit) {
  const std::span<const Vertex> order = nested.order;
  Array<Vertex> rest;
  const auto give = [&](Vertex begin, Vertex end) {
    const auto side = order.subspan(begin, end - begin);
    if (IsTheSideToGive(side, order.size())) return visit(side);
    rest.assign(order.begin(), order.begin() + begin);
    rest.append(order.subspan(end));
    return visit(rest);
  };
  Array<uint64_t> heap;  // The size, then the side.
  for (Vertex side = 1; side < nested.sides.size(); ++side) {
    PollStop();
    const uint64_t size = nested.sides[side].end - nested.sides[side].begin;
    heap.push_back(std::min(size, order.size() - size) << 32 | side);
  }
  std::ranges::make_heap(heap, Polling(std::greater()));
  while (!heap.empty()) {
    std::ranges::pop_heap(heap, std::greater());
    const NestedCuts::Side& side = nested.sides[static_cast<Vertex>(heap.pop_back())];
    if (!give(side.begin, side.end)) return;
  }
  for (size_t i = 0; i < nested.rings.size(); ++i) {
    const std::span<const Vertex> row = nested.rings[i].subspan(1);
    for (size_t length = 2; length < row.size(); ++length) {
      for (size_t j = 0; j + length <= row.size(); ++j) {
        if (!give(nested.sides[row[j]].begin, nested.sides[row[j + length - 1]].end)) return;
      }
    }
  }
}

Amount LeastDegree(const Graph& graph) {
  return graph.WithCapacities([&]<class C>(std::span<const C> capacities) {
    Amount least = kInfinite;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      PollStop();
      const auto arcs = capacities.subspan(graph.first_arc(v), graph.degree(v));
      least = std::min<Amount>(least, std::accumulate(arcs.begin(), arcs.end(), Sum<C>{0}));
    }
    return graph.Reported(least);
  });
}

// Sets the value. Gives nothing if that is 0 or infinite.
absl::StatusOr<std::optional<NestedCuts>> FindValueAndCuts(const Graph& graph, AllCuts& cuts,
                                                           const Context& context) {
  const auto find = [&](Amount value) -> absl::StatusOr<std::optional<NestedCuts>> {
    cuts.value = value;
    if (value == 0 || value == kInfinite) return std::nullopt;
    context.StartStage("finding all minimum cuts", 0);
    const auto method = OnlyBridgesCanWeigh(graph, value) ? FindBridgeCuts : FindNestedCuts;
    return method(graph, value, cuts.counters, context);
  };
  // The least degree is often the minimum, and then no other search is needed.
  CUTD_ASSIGN_OR_RETURN(std::optional<NestedCuts> found, find(LeastDegree(graph)));
  if (found) return found;
  CUTD_ASSIGN_OR_RETURN(const GlobalCut one, GlobalMinCut(graph, {}, context));
  cuts.counters += one.counters;
  return find(one.value);
}

absl::Status DescribeConnected(const Graph& graph, NestedCuts found, bool with_cactus,
                               AllCuts& cuts) {
  const auto nested = std::make_shared<const NestedCuts>(std::move(found));
  cuts.count = CountNested(*nested);
  if (with_cactus) cuts.cactus = MakeCactus(*nested);
  cuts.for_each_side = [nested](SideVisitor visit) { ForEachNestedSide(*nested, visit); };
  return ListCrossingEdges(graph, *nested, cuts);
}

// Any components but the largest make a side.
void ForEachUnion(const VertexSets& components, SideVisitor visit) {
  const size_t largest = components.IndexOfLargest();
  const size_t n = components.vertices.size();
  Array<Vertex> side;
  for (uint64_t chosen = 1;; ++chosen) {
    side.clear();
    for (size_t bit = 0; bit < 63; ++bit) {
      if ((chosen >> bit & 1) != 0) side.append(components[bit + (bit >= largest)]);
    }
    if (!IsTheSideToGive(side, n)) side = Complement(side, n);
    if (!visit(side)) return;
  }
}

absl::Status DescribeDisconnected(const Graph& graph, bool with_cactus, AllCuts& cuts,
                                  const Context& context) {
  CUTD_ASSIGN_OR_RETURN(VertexSets found, Components(graph, Joined::kByCapacity, {}, context));
  if (with_cactus) {
    return FailedPrecondition("only a connected graph has a cactus, and this one has {} components",
                              found.size());
  }
  cuts.count_is_exact = found.size() <= 64;
  cuts.count = (uint64_t{1} << std::min<size_t>(found.size() - 1, 63)) - 1;
  const auto components = std::make_shared<const VertexSets>(std::move(found));
  cuts.for_each_side = [components](SideVisitor visit) { ForEachUnion(*components, visit); };
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<AllCuts> AllGlobalMinCuts(const Graph& graph, AllCutsQuery query,
                                         const Context& context) {
  if (query.limit == 0) return InvalidArgument("the limit must be at least 1");
  if (const Vertex n = graph.vertex_count(); n < 2) {
    return InvalidArgument("a cut needs two vertices or more, not {}", n);
  }
  if (graph.directed()) {
    return FailedPrecondition(
        "all minimum cuts of a directed graph need a source and a sink; or load it with "
        "--undirected");
  }
  return Stoppable(context, [&]() -> absl::StatusOr<AllCuts> {
    AllCuts cuts{.algorithm = kGlobalCutAlgorithm};
    CUTD_ASSIGN_OR_RETURN(
        cuts.reservation,
        context.Reserve(graph.vertex_count() * NestedCuts::kBytesPerVertex, "all minimum cuts"));
    CUTD_ASSIGN_OR_RETURN(std::optional<NestedCuts> nested, FindValueAndCuts(graph, cuts, context));
    if (nested) {
      CUTD_RETURN_IF_ERROR(DescribeConnected(graph, *std::move(nested), query.cactus, cuts));
    } else if (cuts.value == 0) {
      CUTD_RETURN_IF_ERROR(DescribeDisconnected(graph, query.cactus, cuts, context));
    } else if (query.cactus) {
      cuts.cactus.nodes.Add(CountingUp<Vertex>(graph.vertex_count()));
    }
    cuts.listed = std::min(cuts.count, query.limit);
    return cuts;
  });
}

}  // namespace cutd
