#include <algorithm>

#include "client/cpp/flows.h"
#include "client/cpp/structure.h"
#include "client/cpp/wire/convert.h"
#include "client/cpp/wire/rpc.h"
#include "client/cpp/wire/solver_choice.h"
#include "cutd/v1/flow.pb.h"
#include "cutd/v1/structure.pb.h"

namespace cutd::client {
namespace {

absl::Status PutColumn(std::span<const std::string> names, v1::VertexList& list) {
  return PutVertices(names, list);
}

absl::Status PutColumn(std::span<const uint32_t> indices, v1::VertexList& list) {
  list.mutable_indices()->Add(indices.begin(), indices.end());
  return absl::OkStatus();
}

size_t WireBytes(const std::string& name) { return name.size() + 3; }
size_t WireBytes(uint32_t /*index*/) { return 4; }

// How many of the first pairs go into one request.
template <class Vertex>
size_t BatchSize(std::span<const Vertex> sources, std::span<const Vertex> sinks) {
  constexpr size_t kRequestBytes = 3 << 20;
  size_t count = 0;
  for (size_t bytes = 0; count < sources.size() && bytes < kRequestBytes; ++count) {
    bytes += WireBytes(sources[count]) + WireBytes(sinks[count]);
  }
  return count;
}

void AddStats(const SolveStats& part, SolveStats& whole) {
  whole.algorithm = part.algorithm;
  whole.seconds += part.seconds;
  whole.threads = std::max(whole.threads, part.threads);
  for (const auto& counter : part.counters) {
    const auto same =
        std::ranges::find(whole.counters, counter.first, &std::pair<std::string, int64_t>::first);
    if (same == whole.counters.end()) {
      whole.counters.push_back(counter);
    } else {
      same->second += counter.second;
    }
  }
}

// `blank` is each request but for its pairs.
template <class Response, class Request, class Vertex>
absl::StatusOr<PairValues> CallInBatches(const Graph& graph, std::string_view method,
                                         const Request& blank, std::span<const Vertex> sources,
                                         std::span<const Vertex> sinks, const CallOptions& call) {
  if (sources.size() != sinks.size()) {
    return InvalidArgument("there are {} sources but {} sinks", sources.size(), sinks.size());
  }
  PairValues result;
  result.values.reserve(sources.size());
  do {
    const size_t count = BatchSize(sources, sinks);
    Request request = blank;
    CUTD_RETURN_IF_ERROR(PutColumn(sources.first(count), *request.mutable_sources()));
    CUTD_RETURN_IF_ERROR(PutColumn(sinks.first(count), *request.mutable_sinks()));
    CUTD_RETURN_IF_ERROR(CallStreaming<Response>(
        graph.client(), method, request, call, [&](const Response& response) {
          if (response.has_summary()) AddStats(ToStats(response.summary().stats()), result.stats);
          TakeAmounts(response.values(), result.values);
        }));
    sources = sources.subspan(count);
    sinks = sinks.subspan(count);
  } while (!sources.empty());
  return result;
}

template <class Vertex>
absl::StatusOr<PairValues> SolveInBatches(const Graph& graph, std::span<const Vertex> sources,
                                          std::span<const Vertex> sinks, const PairOptions& options,
                                          const CallOptions& call) {
  auto request = RequestFor<v1::BatchComputeFlowValuesRequest>(graph, call);
  CUTD_RETURN_IF_ERROR(PutSolverChoice(options, request));
  request.set_verify(options.verify);
  request.set_omit_doubles(true);
  return CallInBatches<v1::BatchComputeFlowValuesResponse>(
      graph, "FlowService/BatchComputeFlowValues", request, sources, sinks, call);
}

template <class Vertex>
absl::StatusOr<PairValues> SolveInBatches(const Graph& graph, std::span<const Vertex> sources,
                                          std::span<const Vertex> sinks,
                                          const VertexPairOptions& options,
                                          const CallOptions& call) {
  auto request = RequestFor<v1::BatchComputeVertexCutsRequest>(graph, call);
  request.set_count_paths(options.count_paths);
  return CallInBatches<v1::BatchComputeVertexCutsResponse>(
      graph, "StructureService/BatchComputeVertexCuts", request, sources, sinks, call);
}

}  // namespace

absl::StatusOr<PairValues> MaxFlowValues(const Graph& graph, std::span<const std::string> sources,
                                         std::span<const std::string> sinks,
                                         const PairOptions& options, const CallOptions& call) {
  return SolveInBatches(graph, sources, sinks, options, call);
}

absl::StatusOr<PairValues> MaxFlowValues(const Graph& graph, std::span<const uint32_t> sources,
                                         std::span<const uint32_t> sinks,
                                         const PairOptions& options, const CallOptions& call) {
  return SolveInBatches(graph, sources, sinks, options, call);
}

absl::StatusOr<PairValues> VertexCutValues(const Graph& graph, std::span<const std::string> sources,
                                           std::span<const std::string> sinks,
                                           const VertexPairOptions& options,
                                           const CallOptions& call) {
  return SolveInBatches(graph, sources, sinks, options, call);
}

absl::StatusOr<PairValues> VertexCutValues(const Graph& graph, std::span<const uint32_t> sources,
                                           std::span<const uint32_t> sinks,
                                           const VertexPairOptions& options,
                                           const CallOptions& call) {
  return SolveInBatches(graph, sources, sinks, options, call);
}

}  // namespace cutd::client
