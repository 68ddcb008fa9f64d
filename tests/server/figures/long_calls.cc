#include "tests/server/figures/long_calls.h"

#include <fmt/format.h>

#include <cmath>
#include <fstream>
#include <random>

#include "cutd/v1/assignment.pb.h"
#include "cutd/v1/cluster.pb.h"
#include "cutd/v1/generate.pb.h"

namespace cutd::test {
namespace {

using Settings = std::vector<std::pair<std::string, double>>;

// `text` is the request in protobuf's text format.
LongCall CallOf(const std::string& method, const std::string& detail, const std::string& text) {
  // Has the linker keep the services that nothing else here names.
  v1::ComputeMatchingRequest::descriptor();
  v1::FindKCutRequest::descriptor();
  v1::GenerateGraphRequest::descriptor();
  const auto* described =
      google::protobuf::DescriptorPool::generated_pool()->FindMethodByName("cutd.v1." + method);
  const std::unique_ptr<google::protobuf::Message> request(
      google::protobuf::MessageFactory::generated_factory()
          ->GetPrototype(described->input_type())
          ->New());
  Proto(text).ParseInto(*request);
  return {described->name() + " " + detail,
          fmt::format("/{}/{}", described->service()->full_name(), described->name()),
          request->SerializeAsString()};
}

LongCall Generation(const std::string& name, const std::string& family, const Settings& settings) {
  std::string text = fmt::format("name: '{}' family: '{}'", name, family);
  for (const auto& [key, value] : settings) {
    text += fmt::format(" settings {{key: '{}' value: {}}}", key, std::floor(value));
  }
  return CallOf("GeneratorService.GenerateGraph", family, text);
}

LongCall Import(const std::string& name, const std::string& file, const std::string& options = "") {
  return CallOf(
      "GraphService.LoadGraph", file + " " + options,
      fmt::format("header {{name: '{}' import_path: '{}' options {{{}}}}}", name, file, options));
}

class LongCallList {
 public:
  LongCallList(Stubs& stubs, const ScratchFolder& imports, Vertex vertices)
      : stubs_(stubs),
        imports_(imports),
        side_(static_cast<Vertex>(std::sqrt(vertices))),
        count_(side_ * side_),
        shuffled_(CountingUp<Vertex>(count_)) {
    std::ranges::shuffle(shuffled_, std::mt19937(1));
  }

  std::vector<LongCall> Make() && {
    LoadGraphs();
    AddLoads();
    AddSolvers();
    for (const char* graph : {"grid", "girg"}) AddFlows(graph);
    AddClusters("grid", 90);
    AddClusters("girg", 4);
    AddAssignments();
    AddTrees();
    return std::move(calls_);
  }

 private:
  static constexpr const char* kWithCosts = "weight: 'capacity' cost: 'cost' direction: DIRECTED";
  static constexpr Vertex kLongestList = 2'000'000;  // That fits into a request with room to spare.

  // Grids whose vertices are named by words, two scale-free graphs, and one with two vast hubs.
  void LoadGraphs() {
    std::ofstream file(imports_ / "grid.csv");
    file << "from,to,capacity,cost,uneven\n";
    GridGraph(side_).ForEachEdge([&](const Edge& edge) {
      file << fmt::format("v{},v{},{},{},1e{}\n", edge.tail, edge.head, edge.amount,
                          edge.amount % 17, edge.amount % 9);
    });
    file.close();
    for (const LongCall& call :
         {Import("grid", "grid.csv", "weight: 'capacity'"), Import("costs", "grid.csv", kWithCosts),
          Import("uneven", "grid.csv", "weight: 'uneven'"),
          Generation("picture", "segmentation", {{"side", side_}}),
          Generation("girg", "girg", {{"vertices", count_}}),
          Generation("solved", "girg", {{"vertices", count_}, {"degree", 5}})}) {
      AskRaw(stubs_.channel, call.path, {call.request}).value();
    }
  }

  void AddLoads() {
    const double n = count_, side = side_;
    for (const auto& [family, settings] : std::vector<std::pair<std::string, Settings>>{
             {"girg", {{"vertices", n}}},
             {"erdos-renyi", {{"vertices", n}}},
             {"grid", {{"rows", side}, {"columns", side}}},
             {"roads", {{"side", side / 2}}},
             {"ladder", {{"rungs", n / 2}}},
             {"rmf", {{"side", side / 2}, {"frames", 4}}},
             {"washington-levels", {{"width", n / 4}, {"levels", 4}}},
             {"ak", {{"size", n / 4}}},
             {"crh", {{"vertices", 2 * side}}},
             {"cd", {{"scale", std::log2(2 * side)}}},
             {"segmentation", {{"side", side}}}}) {
      calls_.push_back(Generation("another", family, settings));
    }
    calls_.push_back(Import("another", "grid.csv", kWithCosts));
    Add("GraphService.ListVertices", "grid", "");
    for (const std::string format : {"edgelist", "csv", "dimacs", "metis", "graphml"}) {
      Add("GraphService.ExportGraph", "grid", "format: '" + format + "'", format);
    }
  }

  // Between two neighbours even a slow solver soon reaches its last steps.
  void AddSolvers() {
    const auto algorithms = Ask(stubs_.flows, &FlowStub::ListAlgorithms, {}).value();
    for (const v1::Algorithm& algorithm : algorithms.algorithms()) {
      const std::string choice = " algorithm: '" + algorithm.name() + "'";
      Add("FlowService.ComputeFlowValue", "girg", "problem {" + Ends(10'000) + "}" + choice,
          algorithm.name());
      Add("FlowService.ComputeFlow", "grid",
          "problem {sources {indices: 0} sinks {indices: 1}} verify: true" + choice,
          algorithm.name());
      Add("FlowService.ComputeFlow", "picture", "verify: true" + choice, algorithm.name());
    }
  }

  void AddFlows(const std::string& graph) {
    const std::string all = " include_source_side: true include_cut_edges: true verify: true";
    const std::string method = "FlowService.ComputeFlow";
    Add(method, graph, "problem {" + Ends(count_ / 4) + "} include_paths: true" + all, "paths");
    Add(method, graph, "problem {" + Ends(1) + "} side: CUT_SIDE_LARGEST" + all, "largest side");
    Add(method, graph, "problem {" + Ends(100) + "} fewest_edges: true" + all, "fewest edges");
    Add(method, graph,
        "problem {" + Ends(100) + " vertex_capacities {default_capacity {value: 1}}}" + all,
        "vertex capacities");
    Add("FlowService.BatchComputeFlowValues", graph, Ends(100'000));
  }

  void AddClusters(const std::string& graph, int k) {
    const Vertex size = std::min(count_ / 2, kLongestList);
    const std::string set = Scattered(0, size);
    Add("ClusterService.ComputeGlobalCut", graph, "balanced: true verify: true");
    Add("ClusterService.BatchComputeGlobalCuts", graph,
        fmt::format("sets {{sizes: {} vertices {}}} balanced: true", size, set));
    Add("ClusterService.CheckClusters", graph, "");
    Add("ClusterService.FindWellConnectedClusters", graph, fmt::format("threshold: '{}'", k));
    Add("ClusterService.FindEdgeConnectedSubgraphs", graph, fmt::format("k {{value: {}}}", k));
    Add("ClusterService.FindCutClusters", graph, fmt::format("alphas {{value: {}}}", k / 8.0));
    Add("ClusterService.ImproveConductance", graph, "set " + set);
  }

  void AddAssignments() {
    const std::string all = "include_edges: true include_cover: true verify: true";
    Add("AssignmentService.ComputeMatching", "grid", all);
    Add("AssignmentService.ComputeMatching", "grid", all + " weighted: true", "weighted");
    for (const std::string algorithm : {"network-simplex", "cost-scaling"}) {
      Add("AssignmentService.ComputeMinCostFlow", "costs",
          Ends(1000) + " verify: true algorithm: '" + algorithm + "'", algorithm);
    }
  }

  void AddTrees() {
    const std::string method = "CutTreeService.ComputeCutTree";
    for (const char* graph : {"grid", "girg"}) {
      Add(method, graph, "");
      Add(method, graph, "tree {algorithm: 'dinitz-opt'}", "Gusfield");
      Add(method, graph, "tree {terminals " + Scattered(0, 100) + "}", "terminals");
    }
    Add(method, "uneven", "");
    Add(method, "solved", "include_edges: true include_distribution: true", "edges");
    Add(method, "solved", "verify: true", "verify");
    for (const std::string format : {"csv", "json", "graphml", "dot", "newick", "linkage"}) {
      Add(method, "solved", "file {format: '" + format + "'}", format);
    }
    Add("CutTreeService.ComputeConnectivity", "solved", "matrix {rows " + Scattered(0, 1000) + "}");
    Add("CutTreeService.ComputeTreeCuts", "solved",
        fmt::format("weakest_count: {} include_cut_edges: true", count_));
    Add("CutTreeService.ComputeTreeCuts", "solved",
        "pairs {" + Ends(10) + "} include_sides: true include_cut_edges: true", "sides");
    Add("ClusterService.FindEdgeConnectedComponents", "solved", "k {value: 3}");
    Add("ClusterService.FindKCut", "solved", fmt::format("k: {}", count_ / 2));
  }

  void Add(const std::string& method, const std::string& graph, const std::string& text,
           const std::string& detail = "") {
    calls_.push_back(CallOf(method, graph + " " + detail, "graph: '" + graph + "' " + text));
    calls_.back().needs_tree = graph == "solved";
  }

  // A VertexList of a stretch of all vertices, shuffled.
  std::string Scattered(Vertex first, Vertex count) const {
    return fmt::format("{{indices: [{}]}}",
                       fmt::join(std::span(shuffled_).subspan(first, count), ","));
  }

  std::string Ends(Vertex count) const {
    count = std::min({count, count_ / 4, kLongestList / 2});
    return "sources " + Scattered(0, count) + " sinks " + Scattered(count, count);
  }

  Stubs& stubs_;
  const ScratchFolder& imports_;
  const Vertex side_;
  const Vertex count_;
  Array<Vertex> shuffled_;
  std::vector<LongCall> calls_;
};

}  // namespace

std::vector<LongCall> PrepareLongCalls(Stubs& stubs, const ScratchFolder& imports,
                                       Vertex vertices) {
  return LongCallList(stubs, imports, vertices).Make();
}

}  // namespace cutd::test
