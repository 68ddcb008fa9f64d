// Calls to a running daemon, made as any C++ program would with gRPC's own stubs and defaults.
#include <google/protobuf/empty.pb.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/impl/client_unary_call.h>

#include <memory>

#include "bench/measure/contestants.h"
#include "client/cpp/graphs.h"
#include "core/flow/max_flow.h"
#include "cutd/v1/flow.grpc.pb.h"

namespace cutd::bench {
namespace {

void RequireCall(const grpc::Status& status) {
  if (!status.ok()) Require(Internal("a call failed: {}", status.error_message()));
}

std::shared_ptr<grpc::Channel> ChannelTo(const Instance& instance) {
  return grpc::CreateChannel(instance.server, grpc::InsecureChannelCredentials());
}

// The instance's graph in the daemon, with the same indices.
client::Graph Upload(const Instance& instance) {
  std::vector<Vertex> tails;
  std::vector<Vertex> heads;
  std::vector<Decimal> capacities;
  instance.graph.ForEachEdge([&](const Edge& edge) {
    tails.push_back(edge.tail);
    heads.push_back(edge.head);
    capacities.push_back({edge.amount});
  });
  return Require(LoadEdges(Require(client::Client::Connect(instance.server)),
                           {tails, heads, capacities, {}, instance.graph.vertex_count()}));
}

class BatchCaller {
 public:
  explicit BatchCaller(const Instance& instance)
      : graph_(Upload(instance)), stub_(ChannelTo(instance)) {}

  std::span<const int64_t> Call(std::span<const VertexPair> pairs) {
    constexpr size_t kPairsPerCall = 500'000;  // 4 MB.
    values_.clear();
    for (size_t done = 0; done < pairs.size(); done += kPairsPerCall) {
      CallOnce(pairs.subspan(done, std::min(kPairsPerCall, pairs.size() - done)));
    }
    return values_;
  }

 private:
  void CallOnce(std::span<const VertexPair> pairs) {
    request_.set_graph(graph_.info().name);
    request_.set_omit_doubles(true);
    auto& sources = *request_.mutable_sources()->mutable_indices();
    auto& sinks = *request_.mutable_sinks()->mutable_indices();
    sources.Resize(pairs.size(), 0);
    sinks.Resize(pairs.size(), 0);
    std::ranges::transform(pairs, sources.mutable_data(), &VertexPair::source);
    std::ranges::transform(pairs, sinks.mutable_data(), &VertexPair::sink);
    grpc::ClientContext context;
    const auto stream = stub_.BatchComputeFlowValues(&context, request_);
    for (v1::BatchComputeFlowValuesResponse response; stream->Read(&response);) {
      const auto& units = response.values().units();
      values_.insert(values_.end(), units.begin(), units.end());
    }
    RequireCall(stream->Finish());
  }

  client::Graph graph_;
  v1::FlowService::Stub stub_;
  v1::BatchComputeFlowValuesRequest request_;
  std::vector<int64_t> values_;
};

}  // namespace

// An empty message asks the health service about the whole server.
Work EmptyCalls(const Instance& instance) {
  return [&instance, channel = ChannelTo(instance)] {
    const grpc::internal::RpcMethod check("/grpc.health.v1.Health/Check",
                                          grpc::internal::RpcMethod::NORMAL_RPC, channel);
    for (size_t i = 0; i < instance.pairs.size(); ++i) {
      grpc::ClientContext context;
      google::protobuf::Empty reply;
      RequireCall(grpc::internal::BlockingUnaryCall(channel.get(), check, &context,
                                                    google::protobuf::Empty(), &reply));
    }
    return Outcome{};
  };
}

Work UnaryFlowCalls(const Instance& instance) {
  return [&instance, graph = Upload(instance),
          stub = std::make_shared<v1::FlowService::Stub>(ChannelTo(instance))] {
    Outcome outcome;
    for (const auto [source, sink] : instance.pairs) {
      v1::ComputeFlowValueRequest request;
      request.set_graph(graph.info().name);
      request.set_algorithm("dinitz-opt");
      request.mutable_problem()->mutable_sources()->add_indices(source);
      request.mutable_problem()->mutable_sinks()->add_indices(sink);
      grpc::ClientContext context;
      v1::ComputeFlowValueResponse response;
      RequireCall(stub->ComputeFlowValue(&context, request, &response));
      outcome.server_seconds += response.stats().solve_seconds();
    }
    return outcome;
  };
}

// The first round has the tree built. Some of its values are held to flows that are solved here.
Work BatchCalls(const Instance& instance) {
  const auto caller = std::make_shared<BatchCaller>(instance);
  const std::span<const int64_t> values = caller->Call(instance.pairs);
  const auto last = std::span(instance.pairs).last(std::min<size_t>(instance.pairs.size(), 100));
  FlowNetwork network(instance.graph);
  const PairsAnswer expected = Require(MaxFlowValues(network, {last}));
  const auto narrow = [](Amount value) { return value == kInfinite ? INT64_MAX : value; };
  if (values.size() != instance.pairs.size() ||
      !std::ranges::equal(expected.values, values.last(last.size()), {}, narrow)) {
    Require(Internal("the batch's values differ from the flows'"));
  }
  return [&instance, caller] {
    caller->Call(instance.pairs);
    return Outcome{};
  };
}

}  // namespace cutd::bench
