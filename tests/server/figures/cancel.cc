// cancel_figures [WORD...]: how long a real daemon takes to free the threads of a cancelled call.
//
// Every kind of long call, or each whose name has one of the words, is made on graphs of a million
// vertices. It is cancelled after 10 ms, then after 20 ms, and so on up to 1.28 s or its own end.
#include <fmt/format.h>

#include <numeric>
#include <random>
#include <thread>

#include "cutd/v1/assignment.pb.h"
#include "cutd/v1/cluster.pb.h"
#include "cutd/v1/generate.pb.h"
#include "tests/server/stubs.h"

namespace cutd::test {
namespace {

using Milliseconds = std::chrono::duration<double, std::milli>;

constexpr Vertex kSide = 1000;
constexpr Vertex kVertices = kSide * kSide;

struct LongCall {
  std::string name;
  std::string path;
  std::string request;
};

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

// A VertexList of a stretch of all vertices, shuffled.
std::string Scattered(Vertex first, Vertex count) {
  std::vector<Vertex> all(kVertices);
  std::iota(all.begin(), all.end(), 0);
  std::ranges::shuffle(all, std::mt19937(1));
  return fmt::format("{{indices: [{}]}}", fmt::join(std::span(all).subspan(first, count), ","));
}

LongCall Generation(const std::string& name) {
  return CallOf("GeneratorService.GenerateGraph", "girg",
                fmt::format("name: '{}' family: 'girg' settings {{key: 'vertices' value: {}}}",
                            name, kVertices));
}

LongCall Import(const std::string& name) {
  return CallOf("GraphService.LoadGraph", "grid",
                "header {name: '" + name +
                    "' import_path: 'grid.csv' options {cost: 'cost' direction: DIRECTED}}");
}

std::vector<LongCall> LongCalls(Stubs& stubs) {
  std::vector<LongCall> calls = {Generation("another"), Import("another")};
  const auto add = [&](const std::string& method, const std::string& graph, const std::string& text,
                       const std::string& detail = "") {
    calls.push_back(CallOf(method, graph + " " + detail, "graph: '" + graph + "' " + text));
  };
  const auto ends = [](Vertex count) {
    return "sources " + Scattered(0, count) + " sinks " + Scattered(count, count);
  };
  const auto algorithms = Ask(stubs.flows, &FlowStub::ListAlgorithms, {}).value();
  for (const v1::Algorithm& algorithm : algorithms.algorithms()) {
    add("FlowService.ComputeFlowValue", "grid",
        fmt::format("problem {{{}}} algorithm: '{}'", ends(10'000), algorithm.name()),
        algorithm.name());
  }
  for (const auto& [graph, k] : {std::pair{"grid", 90}, {"girg", 4}}) {
    const std::string half = Scattered(0, kVertices / 2);
    add("FlowService.ComputeFlow", graph,
        "problem {" + ends(kVertices / 4) +
            "} include_cut_edges: true include_flows: true include_paths: true verify: true");
    add("FlowService.BatchComputeFlowValues", graph, ends(100'000) + " algorithm: 'dinitz-opt'");
    add("GraphService.ExportGraph", graph, "format: 'graphml'");
    add("ClusterService.ComputeGlobalCut", graph, "balanced: true include_cut_edges: true");
    add("ClusterService.BatchComputeGlobalCuts", graph,
        fmt::format("sets {{sizes: {} vertices {}}} balanced: true", kVertices / 2, half));
    add("ClusterService.CheckClusters", graph, "");
    add("ClusterService.FindWellConnectedClusters", graph, fmt::format("threshold: '{}'", k));
    add("ClusterService.FindEdgeConnectedSubgraphs", graph, fmt::format("k {{value: {}}}", k));
    add("ClusterService.FindCutClusters", graph, fmt::format("alphas {{value: {}}}", k / 8.0));
    add("ClusterService.ImproveConductance", graph, "set " + half);
    add("CutTreeService.ComputeCutTree", graph, "");
    add("CutTreeService.ComputeCutTree", graph, "tree {algorithm: 'dinitz-opt'}", "Gusfield");
  }
  add("AssignmentService.ComputeMatching", "grid", "");
  add("AssignmentService.ComputeMatching", "grid", "weighted: true", "weighted");
  for (const std::string algorithm : {"network-simplex", "cost-scaling"}) {
    add("AssignmentService.ComputeMinCostFlow", "costs",
        ends(1000) + " algorithm: '" + algorithm + "'", algorithm);
  }
  // The tree of this graph is built beforehand.
  add("CutTreeService.ComputeCutTree", "solved", "verify: true file {format: 'newick'}");
  add("CutTreeService.ComputeConnectivity", "solved", "matrix {rows " + Scattered(0, 1000) + "}");
  add("CutTreeService.ComputeTreeCuts", "solved", "weakest_count: 1000000 include_cut_edges: true");
  add("ClusterService.FindEdgeConnectedComponents", "solved", "k {value: 150}");
  add("ClusterService.FindKCut", "solved", "k: 500000");
  return calls;
}

void LoadGraphs(Stubs& stubs, const ScratchFolder& imports) {
  const Graph grid = GridGraph(kSide);
  std::string text = "from,to,capacity,cost\n";
  grid.ForEachEdge([&](const Edge& edge) {
    text += fmt::format("v{},v{},{},{}\n", edge.tail, edge.head, edge.amount, edge.amount % 17);
  });
  imports.Write("grid.csv", text);
  for (const char* name : {"grid", "solved"}) LoadPacked(stubs.channel, name, grid).value();
  for (const LongCall& call : {Generation("girg"), Import("costs")}) {
    AskRaw(stubs.channel, call.path, {call.request}).value();
  }
}

// Nothing if the call ends first.
std::optional<Milliseconds> TimeToFree(Stubs& stubs, const LongCall& call, Milliseconds patience) {
  grpc::ClientContext context;
  absl::Status status;
  std::thread caller([&] {
    status = AskRaw(stubs.channel, call.path, {call.request}, std::move(context)).status();
  });
  std::this_thread::sleep_for(patience);
  const auto start = std::chrono::steady_clock::now();
  context.TryCancel();
  caller.join();
  if (status.ok()) return std::nullopt;
  if (!absl::IsCancelled(status) || !stubs.Settles())
    throw std::runtime_error(call.name + ": " + status.ToString());
  return std::chrono::steady_clock::now() - start;
}

}  // namespace
}  // namespace cutd::test

int main(int argc, char** argv) try {
  using namespace cutd::test;  // NOLINT(google-build-using-namespace)
  const ScratchFolder imports;
  const Daemon daemon({"--listen", "127.0.0.1:0", "--import-dir", imports.path()});
  Stubs stubs(daemon);
  LoadGraphs(stubs, imports);
  for (const LongCall& call : LongCalls(stubs)) {
    const auto in_name = [&](const char* word) {
      return call.name.find(word) != std::string::npos;
    };
    if (argc > 1 && std::none_of(argv + 1, argv + argc, in_name)) continue;
    if (in_name("solved"))
      Ask(stubs.trees, &TreeStub::ComputeCutTree, Proto("graph: 'solved'")).value();
    Milliseconds longest{};
    for (Milliseconds patience(10); patience.count() <= 1280; patience *= 2) {
      const std::optional<Milliseconds> time = TimeToFree(stubs, call, patience);
      if (!time) break;
      longest = std::max(longest, *time);
    }
    fmt::print("{:4.0f} ms  {}\n", longest.count(), call.name);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
