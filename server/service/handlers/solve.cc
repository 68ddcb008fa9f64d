#include "server/service/handlers/solve.h"

#include <algorithm>

#include "core/cut/query/tree_or_flows.h"
#include "core/cut/query/values.h"
#include "core/flow/max_flow.h"

namespace cutd::server {
namespace {

absl::Status CheckPairs(const Graph& graph, std::span<const Vertex> sources,
                        std::span<const Vertex> sinks) {
  if (sources.size() != sinks.size()) {
    return InvalidArgument("the batch has {} sources but {} sinks", sources.size(), sinks.size());
  }
  const auto same = std::ranges::mismatch(sources, sinks, std::not_equal_to()).in1;
  if (same == sources.end()) return absl::OkStatus();
  return InvalidArgument("the vertex {} is both the source and the sink of pair {}",
                         Quoted(graph.names().Name(*same)), same - sources.begin() + 1);
}

absl::Status FillByTree(Call& call, std::span<const Vertex> sources, std::span<const Vertex> sinks,
                        PairsAnswer& answer) {
  CUTD_ASSIGN_OR_RETURN(const SharedTree tree, call.Tree());
  CUTD_ASSIGN_OR_RETURN(const TreeIndex* index, call.Index(*tree.handle));
  CUTD_RETURN_IF_ERROR(call.RunQuick([&](const Context& context) {
    return PairValues(call.graph(), *index, sources, sinks, answer.values, context);
  }));
  answer.algorithm = kByCutTree;
  if (!tree.reused) answer.counters = tree.handle->tree().counters;
  return absl::OkStatus();
}

// The batch is solved in slices of about a quarter of a second, each of which queues afresh. So it
// holds nobody up for long, and its share of the threads follows the load.
absl::Status FillByFlows(Call& call, ServedGraph& graph, std::span<const Vertex> sources,
                         std::span<const Vertex> sinks, PairsQuery& query, PairsAnswer& answer) {
  constexpr double kSliceSeconds = 0.25;
  constexpr size_t kLargestSlice = 1 << 15;
  const size_t smallest_slice = size_t{4} * call.backend().scheduler.threads();
  size_t slice = (size_t{1} << 24) / (graph.graph().arc_count() + 1);
  std::map<std::string_view, size_t> pairs_by_algorithm;
  Array<VertexPair> pairs;
  call.context().StartStage("solving pairs", sources.size());
  size_t done = 0;
  do {
    slice = std::min(std::max(slice, smallest_slice), kLargestSlice);
    pairs.resize(std::min(slice, sources.size() - done));
    for (size_t i = 0; i < pairs.size(); ++i) pairs[i] = {sources[done + i], sinks[done + i]};
    query.pairs = pairs;
    Clock::time_point start;
    CUTD_ASSIGN_OR_RETURN(
        const PairsAnswer part, call.Run({.quick = done == 0}, [&](const Context& context) {
          start = Clock::now();
          return MaxFlowValues(graph.network(), query, context.Part(context.threads));
        }));
    std::ranges::copy(part.values, answer.values.begin() + done);
    answer.counters += part.counters;
    pairs_by_algorithm[part.algorithm] += pairs.size();
    call.context().Advance(pairs.size());
    slice *= std::min(kSliceSeconds / Seconds(Clock::now() - start), 64.0);
  } while ((done += pairs.size()) < sources.size());
  answer.algorithm = std::ranges::max_element(pairs_by_algorithm, {}, [](const auto& entry) {
                       return entry.second;
                     })->first;
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<FlowAnswer> SolveFlow(Call& call, ServedGraph& graph, const FlowQuery& query) {
  CUTD_ASSIGN_OR_RETURN(const Algorithm* algorithm, FindAlgorithm(query.algorithm));
  if (const TreeHandle tree = graph.tree(); tree && TreeAnswers(query)) {
    if (const absl::StatusOr<const TreeIndex*> index = call.Index(*tree); index.ok()) {
      return AnswerByTree(graph.graph(), **index, query);
    }
  }
  const bool parallel = MayUseThreads(*algorithm, graph.graph(), query);
  const Demand demand{.threads = parallel ? 0 : 1, .quick = true};
  return call.Run(demand,
                  [&](const Context& context) { return MaxFlow(graph.network(), query, context); });
}

absl::StatusOr<PairsAnswer> SolvePairs(Call& call, ServedGraph& graph,
                                       std::span<const Vertex> sources,
                                       std::span<const Vertex> sinks, PairsQuery how) {
  CUTD_RETURN_IF_ERROR(FindAlgorithm(how.algorithm).status());
  CUTD_RETURN_IF_ERROR(CheckPairs(graph.graph(), sources, sinks));
  PairsAnswer answer;
  CUTD_ASSIGN_OR_RETURN(answer.reservation, call.context().Reserve(sources.size() * sizeof(Amount),
                                                                   "the batch's values"));
  answer.values.resize(sources.size());

  const PairsMethod method = ChoosePairsMethod(graph.graph(), how, graph.has_tree());
  bool by_tree = method == PairsMethod::kTree;
  if (method == PairsMethod::kTreeIfCheaper) {
    CUTD_ASSIGN_OR_RETURN(by_tree,
                          call.Run({.threads = 1, .quick = true}, [&](const Context& context) {
                            return TreeIsCheaper(graph.network(), sources, sinks, context);
                          }));
  }
  if (by_tree) {
    // Flows may fit where the tree does not.
    const absl::Status status = FillByTree(call, sources, sinks, answer);
    if (status.ok()) return answer;
    if (!absl::IsResourceExhausted(status)) return status;
  }
  CUTD_RETURN_IF_ERROR(FillByFlows(call, graph, sources, sinks, how, answer));
  return answer;
}

}  // namespace cutd::server
