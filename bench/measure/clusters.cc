#include "bench/measure/contestants.h"
#include "core/cluster/densest.h"
#include "core/cluster/local_community.h"
#include "core/cluster/modifier.h"
#include "core/cluster/well_connected.h"

namespace cutd::bench {
namespace {

Outcome SizesOf(const Clustering& found) {
  Outcome outcome{.counters = found.counters};
  for (size_t i = 0; i < found.clusters.size(); ++i) {
    outcome.values.push_back(found.clusters[i].size());
  }
  return outcome;
}

}  // namespace

Work OurLeiden(const Instance& instance) {
  return [&] { return SizesOf(Require(Leiden(instance.graph, {}, {instance.threads})).partition); };
}

Work OurModifier(const Instance& instance) {
  return [&] {
    return SizesOf(Require(ModifyClusters(instance.graph, {}, {}, {instance.threads})).result);
  };
}

Work OurWellConnected(const Instance& instance) {
  return [&] {
    return SizesOf(Require(WellConnectedClusters(instance.graph, {}, {}, {instance.threads})));
  };
}

Work OurDenseLayers(const Instance& instance, bool all) {
  return [&instance, all] {
    return SizesOf(Require(DensestSubgraphs(instance.graph, all, {instance.threads})).layers);
  };
}

// Round the first vertex of each pair.
Work OurLocalCommunities(const Instance& instance) {
  return [&] {
    Outcome outcome;
    for (const auto& [seed, other] : instance.pairs) {
      const LocalCommunity found = Require(CommunityAround(instance.graph, {&seed, 1}));
      outcome.values.push_back(found.improved.subset.clusters.vertices.size());
    }
    return outcome;
  };
}

}  // namespace cutd::bench
