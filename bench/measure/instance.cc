#include "bench/measure/instance.h"

#include <absl/strings/str_split.h>

#include <cstdlib>
#include <filesystem>

#include "core/generate/generate.h"
#include "core/generate/random.h"
#include "core/io/read_graph.h"

namespace cutd::bench {
namespace {

LoadedGraph ReadOrGenerate(const InstanceOptions& options) {
  if (std::filesystem::exists(options.graph)) {
    const std::unique_ptr<ByteSource> file = Require(OpenFile(options.graph));
    return Require(ReadGraph(*file, {.file_name = options.graph, .directed = options.directed}));
  }
  const std::vector<std::string> words = absl::StrSplit(options.graph, absl::ByAnyChar(":,="));
  const Family* family = Require(FindFamily(words[0]));
  FamilySettings settings;
  for (size_t i = 1; i < words.size(); i += 2) {
    settings[words[i]] = ToDouble(Require(ParseDecimal(i + 1 < words.size() ? words[i + 1] : "")));
  }
  return {Require(Generate(*family, settings, options.seed))};
}

std::vector<VertexPair> DrawPairs(const Graph& graph, const InstanceOptions& options) {
  std::vector<Vertex> eligible;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const Arc degree = graph.degree(v);
    if (degree >= options.least_degree && degree <= options.most_degree) eligible.push_back(v);
  }
  if (eligible.size() < 2) Require(InvalidArgument("too few vertices have the degrees asked for"));
  Random random(options.seed);
  std::vector<VertexPair> pairs;
  while (pairs.size() < options.pair_count) {
    const Vertex source = eligible[random.Below(eligible.size())];
    const Vertex sink = eligible[random.Below(eligible.size())];
    if (source != sink) pairs.push_back({source, sink});
  }
  return pairs;
}

}  // namespace

Instance MakeInstance(const InstanceOptions& options) {
  LoadedGraph loaded = ReadOrGenerate(options);
  if (loaded.graph.vertex_count() < 2) Require(InvalidArgument("the graph has no two vertices"));
  std::optional<CostNetwork> costs;
  if (!options.cost_task.empty()) costs = MakeCostNetwork(loaded, options.cost_task);
  Instance instance{.graph = std::move(loaded.graph), .costs = std::move(costs)};
  if (options.pair_count > 0) {
    instance.pairs = DrawPairs(instance.graph, options);
  } else if (!loaded.sources.empty() && !loaded.sinks.empty()) {
    instance.pairs = {{loaded.sources[0], loaded.sinks[0]}};
  } else {
    instance.pairs = {{0, instance.graph.vertex_count() - 1}};
  }
  return instance;
}

void Require(const absl::Status& status) {
  if (status.ok()) return;
  fmt::print(stderr, "{}\n", MessageOf(status));
  std::_Exit(EXIT_FAILURE);
}

}  // namespace cutd::bench
