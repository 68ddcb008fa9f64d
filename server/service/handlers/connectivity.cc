// ComputeConnectivity. Values are looked up a chunk at a time, so no matrix is ever held whole.
#include "core/base/stoppable.h"
#include "core/cut/query/values.h"
#include "server/service/handlers/chosen_tree.h"

namespace cutd::server {
namespace {

class ConnectivityAnswer {
 public:
  ConnectivityAnswer(Call& call, const v1::ComputeConnectivityRequest& request,
                     Stream<v1::ComputeConnectivityResponse>& out)
      : call_(call), request_(request), out_(out) {}

  absl::Status SendPairs(ServedGraph& graph) {
    CUTD_ASSIGN_OR_RETURN(const PairColumns pairs, ReadPairColumns(call_, request_.pairs()));
    CUTD_RETURN_IF_ERROR(Prepare(graph, pairs.sources, pairs.sinks));
    CUTD_RETURN_IF_ERROR(SendSummary(pairs.sources.size(), 1));
    return SendValues(pairs.sources.size(), [&](uint64_t first, std::span<Amount> values) {
      return PairValues(call_.graph(), *index_, pairs.sources.subspan(first, values.size()),
                        pairs.sinks.subspan(first, values.size()), values);
    });
  }

  absl::Status SendMatrix(ServedGraph& graph) {
    CUTD_ASSIGN_OR_RETURN(const auto rows, call_.Vertices(request_.matrix().rows(), "row"));
    CUTD_ASSIGN_OR_RETURN(const auto listed, call_.Vertices(request_.matrix().columns(), "column"));
    if (rows.empty()) return InvalidArgument("the matrix has no rows");
    CUTD_RETURN_IF_ERROR(Prepare(graph, rows, listed));
    const CutTree& tree = chosen_.tree();
    const size_t width = listed.empty() ? tree.node_count() : listed.size();
    CUTD_ASSIGN_OR_RETURN(
        const Reservation reservation,
        call_.context().Reserve((rows.size() + width) * sizeof(Vertex), "a matrix's vertices"));
    const Array<Vertex> row_nodes = NodesOf(rows);
    const Array<Vertex> column_nodes = NodesOf(listed);

    CUTD_RETURN_IF_ERROR(SendSummary(rows.size(), width));
    if (listed.empty()) {
      CUTD_RETURN_IF_ERROR(
          out_.WriteVertices(tree.terminals.empty() ? column_nodes : tree.terminals,
                             [](auto& r) { return r.mutable_chunk()->mutable_columns(); }));
    }
    return SendValues(rows.size() * width, [&](uint64_t first, std::span<Amount> values) {
      MatrixValues(*index_, row_nodes, column_nodes, first, values);
      return absl::OkStatus();
    });
  }

 private:
  // Gets the tree and its index, and makes sure that these vertices are in it.
  absl::Status Prepare(ServedGraph& graph, std::span<const Vertex> some,
                       std::span<const Vertex> others) {
    CUTD_ASSIGN_OR_RETURN(chosen_, ChooseTree(call_, graph, request_.tree()));
    for (size_t i = 0; !chosen_.tree().terminals.empty() && i < some.size() + others.size(); ++i) {
      const Vertex v = i < some.size() ? some[i] : others[i - some.size()];
      CUTD_RETURN_IF_ERROR(NodeOf(call_.graph(), chosen_.tree(), v).status());
    }
    CUTD_ASSIGN_OR_RETURN(index_, call_.Index(*chosen_.handle));
    return absl::OkStatus();
  }

  // No vertices stand for all.
  Array<Vertex> NodesOf(std::span<const Vertex> vertices) const {
    Array<Vertex> nodes(vertices.empty() ? chosen_.tree().node_count() : vertices.size());
    for (size_t i = 0; i < nodes.size(); ++i) {
      PollStop();
      nodes[i] = vertices.empty() ? i : chosen_.tree().home_of(vertices[i]);
    }
    return nodes;
  }

  absl::Status SendSummary(size_t rows, size_t columns) {
    v1::ComputeConnectivityResponse response;
    response.mutable_summary()->set_row_count(rows);
    response.mutable_summary()->set_column_count(columns);
    chosen_.Report(call_, *response.mutable_summary()->mutable_stats());
    return out_.Write(response);
  }

  // look_up(first, values) fills in the values from number `first` on.
  template <class LookUp>
  absl::Status SendValues(uint64_t count, LookUp&& look_up) {
    AmountFormat format = FormatOfWeights(call_.graph(), chosen_.tree());
    format.doubles = !request_.omit_doubles();
    return SendAsWorkedOut(call_, count, [&](const Context& context) -> absl::Status {
      const size_t at_once = std::min<uint64_t>(count, kChunkBytes / sizeof(Amount));
      CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                            context.Reserve(at_once * sizeof(Amount), "the reply"));
      Array<Amount> values;
      for (uint64_t first = 0; first < count; first += at_once) {
        values.resize(std::min<uint64_t>(at_once, count - first));
        CUTD_RETURN_IF_ERROR(look_up(first, values));
        CUTD_RETURN_IF_ERROR(out_.WriteAmounts(
            values, format, [](auto& r) { return r.mutable_chunk()->mutable_values(); }));
      }
      return absl::OkStatus();
    });
  }

  Call& call_;
  const v1::ComputeConnectivityRequest& request_;
  Stream<v1::ComputeConnectivityResponse>& out_;
  ChosenTree chosen_;
  const TreeIndex* index_ = nullptr;
};

}  // namespace

absl::Status ComputeConnectivity(Call& call, const v1::ComputeConnectivityRequest& request,
                                 Stream<v1::ComputeConnectivityResponse>& out) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph, call.Pin(request));
  ConnectivityAnswer answer(call, request, out);
  if (request.has_pairs()) return answer.SendPairs(*graph);
  if (request.has_matrix()) return answer.SendMatrix(*graph);
  return InvalidArgument("the request has neither pairs nor a matrix");
}

}  // namespace cutd::server
