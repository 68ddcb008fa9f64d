// Between the messages of common.proto and the library's types. Take...() moves the strings out of
// a chunk and appends to what earlier chunks gave.
#pragma once

#include <absl/status/status.h>

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "client/cpp/graphs.h"
#include "client/cpp/types.h"
#include "cutd/v1/common.pb.h"

namespace cutd::client {

// A request with its `graph` and `options` filled in.
template <class Request>
Request RequestFor(const Graph& graph, const CallOptions& call) {
  Request request;
  request.set_graph(graph.info().name);
  request.mutable_options()->set_graph_uid(graph.info().uid);
  request.mutable_options()->set_threads(call.threads);
  return request;
}

// The wire carries only UTF-8.
bool IsUtf8(std::string_view text);
absl::Status CheckUtf8(std::string_view text);

absl::Status PutVertices(std::span<const std::string> names, v1::VertexList& list);
void PutAmount(Decimal amount, v1::Amount& message);
// Fails if no one unit can express them all in 127 bits.
absl::Status PutAmounts(std::span<const Decimal> amounts, v1::Amounts& message);
absl::Status PutEdges(std::span<const Edge> edges, v1::EdgeList& list);

Decimal ToDecimal(const v1::Amount& amount);
SolveStats ToStats(const v1::SolveStats& stats);

void TakeVertices(v1::VertexList& list, std::vector<std::string>& names);
void TakeAmounts(const v1::Amounts& message, std::vector<Decimal>& amounts);

// Fails unless the server sent each column whole.
absl::Status CheckColumns(size_t rows, const auto&... columns) {
  if (((static_cast<size_t>(columns.size()) == rows) && ...)) return absl::OkStatus();
  return absl::InternalError("the columns of the server's answer differ in length");
}

// Moves the next `count` items out of `rest`.
template <class Item>
std::vector<Item> TakeFirst(size_t count, std::span<Item>& rest) {
  const std::span<Item> first = rest.first(std::min(count, rest.size()));
  rest = rest.subspan(first.size());
  return {std::make_move_iterator(first.begin()), std::make_move_iterator(first.end())};
}

// The columns of an EdgeList, which chunks may bring at different paces.
class EdgeCollector {
 public:
  void Take(v1::EdgeList& list);
  std::vector<Edge> Finish() &&;

 private:
  std::vector<std::string> tails_;
  std::vector<std::string> heads_;
  std::vector<Decimal> amounts_;
};

std::vector<std::vector<std::string>> SplitIntoGroups(std::vector<std::string> names,
                                                      std::span<const uint32_t> sizes);

class GroupCollector {
 public:
  void Take(v1::VertexGroups& groups);
  std::vector<std::vector<std::string>> Finish() && {
    return SplitIntoGroups(std::move(names_), sizes_);
  }

 private:
  std::vector<uint32_t> sizes_;
  std::vector<std::string> names_;
};

}  // namespace cutd::client
