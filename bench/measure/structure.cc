#include <memory>

#include "bench/measure/contestants.h"
#include "core/cohesion/cohesive_blocks.h"
#include "core/cohesion/separators.h"
#include "core/cohesion/vertex_cut.h"
#include "core/cut/all/all_cuts.h"
#include "core/flow/max_flow.h"

namespace cutd::bench {

Work OurVertexCut(const Instance& instance) {
  return [&] {
    const VertexCut cut = Require(GlobalVertexCut(instance.graph));
    return Outcome{.values = {cut.vertices.size()}, .counters = cut.counters};
  };
}

Work OurVertexPairs(const Instance& instance) {
  return [&] {
    Array<Vertex> sources;
    Array<Vertex> sinks;
    for (const auto& [source, sink] : instance.pairs) {
      sources.push_back(source);
      sinks.push_back(sink);
    }
    FlowNetwork network(instance.graph);
    PairsAnswer answer =
        Require(VertexCutValues(network, sources, sinks, AdjacentPairs::kInfinite));
    std::ranges::replace(answer.values, kInfinite, -1);
    return Outcome{.values = std::move(answer.values), .counters = answer.counters};
  };
}

Work OurSeparators(const Instance& instance) {
  return [&] {
    const Separators found = Require(MinimumSeparators(instance.graph, UINT64_MAX));
    return Outcome{.values = {found.sets.size()}, .counters = found.counters};
  };
}

Work OurCohesiveBlocks(const Instance& instance) {
  return [&] {
    const CohesiveBlocks found = Require(CohesionHierarchy(instance.graph));
    const Vertex most = found.cohesions.empty() ? 0 : std::ranges::max(found.cohesions);
    return Outcome{.values = {most}, .counters = found.counters};
  };
}

Work OurCactus(const Instance& instance) {
  return [&] {
    const AllCuts cuts = Require(AllGlobalMinCuts(instance.graph));
    return Outcome{.values = {cuts.value}, .counters = cuts.counters};
  };
}

// Both pay for their workspace, as a single flow does.
Work OurCutOfPair(const Instance& instance, bool all) {
  return [&instance, all] {
    const auto [source, sink] = instance.pairs[0];
    FlowNetwork network(instance.graph);
    if (all) return Outcome{{Require(AllMinCuts(network, {&source, 1}, {&sink, 1})).value}};
    const FlowQuery query{
        .sources = {source}, .sinks = {sink}, .wanted = {.source_side = true, .cut = true}};
    return Outcome{{Require(MaxFlow(network, query)).value}};
  };
}

}  // namespace cutd::bench
