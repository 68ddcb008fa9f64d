#include "core/cut/check_tree.h"
#include "core/cut/output/write_tree.h"
#include "server/service/handlers/chosen_tree.h"
#include "server/service/handlers/edits.h"
#include "server/service/routes.h"

namespace cutd::server {
namespace {

using TreeStream = Stream<v1::ComputeCutTreeResponse>;

struct TreeFile {
  const TreeFormat* format = nullptr;
  TreeWriteOptions options;
};

absl::StatusOr<TreeFile> ReadTreeFileOptions(const v1::TreeFileOptions& options) {
  TreeFile file;
  CUTD_ASSIGN_OR_RETURN(file.format,
                        FindTreeFormat(options.format().empty() ? "csv" : options.format()));
  if (options.max_drawn_nodes() < 0) return InvalidArgument("max_drawn_nodes is negative");
  if (options.max_drawn_nodes() > 0) file.options.most_drawn_nodes = options.max_drawn_nodes();
  return file;
}

absl::Status SendTreeEdges(const Call& call, const CutTree& tree, TreeStream& out) {
  constexpr size_t kEdgesAtOnce = 1 << 14;
  const AmountFormat format = FormatOfWeights(call.graph(), tree);
  Array<Edge> edges;
  for (Vertex node = 0; node < tree.node_count(); edges.clear()) {
    for (; node < tree.node_count() && edges.size() < kEdgesAtOnce; ++node) {
      const Vertex parent = tree.parents[node];
      if (parent == kNoVertex) continue;
      edges.push_back({tree.vertex_of(node), tree.vertex_of(parent), tree.weights[node]});
    }
    CUTD_RETURN_IF_ERROR(out.WriteChunks<Edge>(edges, [&](auto rest, auto& response) {
      return FillEdges(rest, format, call.graph(), call.vertex_form(),
                       *response.mutable_chunk()->mutable_edges());
    }));
  }
  return absl::OkStatus();
}

absl::Status SendDistribution(const Graph& graph, const TreeIndex& index, TreeStream& out) {
  constexpr size_t kLevelsAtOnce = 1 << 14;
  const AmountFormat format = FormatOfWeights(graph, index.tree());
  return out.WriteChunks(index.levels(), [&](auto rest, auto& response) {
    v1::ConnectivityDistribution& columns = *response.mutable_chunk()->mutable_distribution();
    Array<Amount> values;
    for (const ConnectivityLevel& level : rest.first(std::min(rest.size(), kLevelsAtOnce))) {
      values.push_back(level.value);
      columns.add_pair_counts(level.pair_count);
      columns.add_edge_counts(level.edge_count);
    }
    return FillAmounts(values, format, *columns.mutable_values());
  });
}

absl::Status SendTreeFile(Call& call, const CutTree& tree, const TreeFile& file, TreeStream& out) {
  const auto send = [&](std::string_view bytes) {
    v1::ComputeCutTreeResponse response;
    response.mutable_chunk()->set_file_data(bytes.data(), bytes.size());
    return out.Write(response);
  };
  return SendAsWorkedOut(call, call.graph().vertex_count(), [&](const Context& context) {
    return WriteTree(call.graph(), tree, *file.format, file.options, send, context);
  });
}

absl::Status ComputeCutTree(Call& call, const v1::ComputeCutTreeRequest& request, TreeStream& out) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph, call.Pin(request));
  CUTD_ASSIGN_OR_RETURN(const TreeFile file, ReadTreeFileOptions(request.file()));
  CUTD_ASSIGN_OR_RETURN(const ChosenTree chosen, ChooseTree(call, *graph, request.tree()));
  if (request.verify()) {
    CUTD_RETURN_IF_ERROR(call.Run(Demand{.threads = 1, .quick = true}, [&](const Context& context) {
      return CheckCutTree(call.graph(), chosen.tree(), context);
    }));
  }
  const TreeIndex* index = nullptr;
  if (request.include_distribution()) {
    CUTD_ASSIGN_OR_RETURN(index, call.Index(*chosen.handle));
  }

  v1::ComputeCutTreeResponse response;
  v1::CutTreeSummary& summary = *response.mutable_summary();
  chosen.Summarize(call, summary);
  summary.set_verified(request.verify());
  CUTD_RETURN_IF_ERROR(out.Write(response));
  if (index != nullptr) CUTD_RETURN_IF_ERROR(SendDistribution(call.graph(), *index, out));
  if (request.include_edges()) CUTD_RETURN_IF_ERROR(SendTreeEdges(call, chosen.tree(), out));
  return request.has_file() ? SendTreeFile(call, chosen.tree(), file, out) : absl::OkStatus();
}

absl::Status StartCutTree(Call& call, const v1::StartCutTreeRequest& request,
                          v1::StartCutTreeResponse& response) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  CUTD_ASSIGN_OR_RETURN(const bool done, call.StartTree());
  response.set_done(done);
  return absl::OkStatus();
}

}  // namespace

void AddTreeRoutes(Routes& routes) {
  routes.BeginService("cutd.v1.CutTreeService");
  routes.Add("ComputeCutTree", ComputeCutTree);
  routes.Add("StartCutTree", StartCutTree);
  routes.Add("ComputeConnectivity", ComputeConnectivity);
  routes.Add("ComputeTreeCuts", ComputeTreeCuts);
  routes.Add("ComputeTreeChanges", ComputeTreeChanges);
}

}  // namespace cutd::server
