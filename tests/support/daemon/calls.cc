#include "tests/support/daemon/calls.h"

#include <google/protobuf/text_format.h>
#include <grpcpp/create_channel.h>
#include <gtest/gtest.h>

#include "client/cpp/wire/settle_abseil.h"

namespace cutd::test {

ChannelHandle Connect(const std::string& address) {
  client::SettleAbseil();
  grpc::ChannelArguments arguments;
  arguments.SetInt(GRPC_ARG_USE_LOCAL_SUBCHANNEL_POOL, 1);
  arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  return grpc::CreateCustomChannel(address, grpc::InsecureChannelCredentials(), arguments);
}

ChannelHandle Connect(const Daemon& daemon) {
  EXPECT_NE(daemon.address(), "") << daemon.log();
  return Connect(daemon.address());
}

void Proto::ParseInto(google::protobuf::Message& message) const {
  EXPECT_TRUE(google::protobuf::TextFormat::ParseFromString(text_, &message)) << text_;
}

absl::StatusOr<v1::Graph> Load(const ChannelHandle& channel,
                               const std::vector<v1::LoadGraphRequest>& messages,
                               grpc::ClientContext&& context) {
  v1::Graph graph;
  const auto writer = v1::GraphService::Stub(channel).LoadGraph(&context, &graph);
  for (const v1::LoadGraphRequest& message : messages) {
    if (!writer->Write(message)) break;
  }
  writer->WritesDone();
  if (const grpc::Status status = writer->Finish(); !status.ok()) return FromGrpc(status);
  return graph;
}

absl::StatusOr<v1::Graph> LoadText(const ChannelHandle& channel, const std::string& name,
                                   const std::string& text, const v1::ReadOptions& options) {
  constexpr size_t kPiece = 1 << 20;
  std::vector<v1::LoadGraphRequest> messages(1);
  v1::LoadHeader& header = *messages[0].mutable_header();
  header.set_name(name);
  header.mutable_file()->set_name("test-file");
  header.mutable_file()->set_size_bytes(text.size());
  *header.mutable_options() = options;
  for (size_t sent = 0; sent < text.size(); sent += kPiece) {
    messages.emplace_back().set_data(text.substr(sent, kPiece));
  }
  return Load(channel, messages);
}

absl::StatusOr<v1::Graph> LoadPacked(const ChannelHandle& channel, const std::string& name,
                                     const Graph& graph) {
  std::vector<v1::LoadGraphRequest> messages(1);
  v1::LoadHeader& header = *messages[0].mutable_header();
  header.set_name(name);
  header.mutable_packed()->set_vertex_count(graph.vertex_count());
  if (graph.directed()) header.mutable_options()->set_direction(v1::ReadOptions::DIRECTED);
  const bool wide = graph.infinity() >= INT64_MAX;
  graph.ForEachEdge([&](const Edge& edge) {
    if (messages.back().edges().tails_size() == 50'000) messages.emplace_back();
    v1::PackedEdges& edges = *messages.back().mutable_edges();
    edges.add_tails(edge.tail);
    edges.add_heads(edge.head);
    v1::Amounts& amounts = *edges.mutable_capacities();
    amounts.set_exponent(graph.exponent());
    amounts.add_units(edge.amount == kInfinite ? INT64_MAX : static_cast<int64_t>(edge.amount));
    if (wide) amounts.add_high_units(static_cast<int64_t>(edge.amount >> 64));
  });
  return Load(channel, messages);
}

std::vector<Amount> AmountsOf(const v1::Amounts& amounts, int exponent) {
  const bool wide = !amounts.high_units().empty();
  std::vector<Amount> all;
  for (int i = 0; i < amounts.units_size(); ++i) {
    Amount units = amounts.units(i);
    if (wide) units = Amount{amounts.high_units(i)} << 64 | static_cast<uint64_t>(units);
    if ((wide ? amounts.high_units(i) : amounts.units(i)) == INT64_MAX) {
      all.push_back(kInfinite);
      continue;
    }
    for (int power = amounts.exponent(); power > exponent; --power) units *= 10;
    for (int power = amounts.exponent(); power < exponent; ++power, units /= 10) {
      EXPECT_TRUE(units % 10 == 0) << "an amount is no whole number of the units asked for";
    }
    all.push_back(units);
  }
  return all;
}

std::vector<Edge> EdgesOf(const v1::EdgeList& edges, int exponent) {
  std::vector<Edge> all;
  for (const Amount amount : AmountsOf(edges.amounts(), exponent)) {
    const int i = static_cast<int>(all.size());
    all.push_back({edges.tails().indices().at(i), edges.heads().indices().at(i), amount});
  }
  return all;
}

}  // namespace cutd::test
