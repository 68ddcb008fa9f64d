#include <absl/strings/ascii.h>

#include "core/cluster/clustering.h"
#include "core/cut/query/hierarchy.h"
#include "core/cut/query/sketch.h"
#include "cutd/v1/view.pb.h"
#include "server/service/handlers/chosen_tree.h"
#include "server/service/routes.h"

namespace cutd::server {
namespace {

constexpr Demand kViewDemand{.threads = 1, .quick = true};

absl::StatusOr<int> CountOrDefault(int given, int usual, int least, int most, const char* field) {
  if (given == 0) return usual;
  if (given >= least && given <= most) return given;
  return InvalidArgument("{} is {}, and must be from {} to {}", field, given, least, most);
}

// Names have no bound of their own, and these answers come in one message.
absl::Status WriteFewVertices(Call& call, std::span<const Vertex> vertices, v1::VertexList& out) {
  while (!vertices.empty()) {
    vertices = vertices.subspan(FillVertices(vertices, call.graph(), call.vertex_form(), out));
    if (!vertices.empty()) CUTD_RETURN_IF_ERROR(call.Hold(3 * out.ByteSizeLong(), "the reply"));
  }
  return absl::OkStatus();
}

void WriteFewAmounts(std::span<const Amount> amounts, const Graph& graph, v1::Amounts& out) {
  FillAmounts(amounts, FormatFor(amounts, graph.exponent()), out);
}

absl::Status GetHierarchy(Call& call, const v1::GetHierarchyRequest& request, v1::Hierarchy& out) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle handle, call.Pin(request));
  const Graph& graph = call.graph();
  HierarchyOptions options;
  CUTD_ASSIGN_OR_RETURN(options.resolution,
                        CountOrDefault(request.resolution(), 1000, 1, INT32_MAX, "resolution"));
  CUTD_ASSIGN_OR_RETURN(const auto focus, call.Vertices(request.vertex(), "vertex"));
  if (focus.size() != (request.has_k() ? 1 : 0)) {
    return InvalidArgument("a focus is one vertex together with k");
  }
  if (request.has_k()) {
    CUTD_ASSIGN_OR_RETURN(const Decimal k, ReadAmount(request.k(), "k"));
    if (k.units < 0) return InvalidArgument("k is negative");
    options.node = focus[0];
    options.k = CeilUnits(k, graph.exponent());
  }
  CUTD_ASSIGN_OR_RETURN(const ChosenTree chosen, ChooseTree(call, *handle, {}));
  CUTD_ASSIGN_OR_RETURN(const TreeIndex* index, call.Index(*chosen.handle));
  CUTD_ASSIGN_OR_RETURN(const Hierarchy found, call.Run(kViewDemand, [&](const Context& context) {
    return FindHierarchy(graph, *index, options, context);
  }));

  std::vector<Amount> connectivities;
  std::vector<Vertex> hubs;
  for (const Hierarchy::Component& component : found.components) {
    out.add_parents(component.parent);
    out.add_sizes(component.size);
    connectivities.push_back(component.connectivity);
    hubs.push_back(component.hub);
  }
  WriteFewAmounts(connectivities, graph, *out.mutable_connectivities());
  for (const Hierarchy::Level& level : found.levels) {
    v1::HierarchyLevel& row = *out.add_levels();
    WriteAmount(graph.ToDecimal(level.k), *row.mutable_k());
    row.set_component_count(level.component_count);
    row.set_largest_size(level.largest_size);
    row.set_pair_count(level.pair_count);
  }
  WriteAmount(graph.ToDecimal(found.outer_connectivity), *out.mutable_outer_connectivity());
  WriteAmount(graph.ToDecimal(found.median), *out.mutable_median());
  return WriteFewVertices(call, hubs, *out.mutable_hubs());
}

absl::StatusOr<TreeCut> CutToSketch(const Graph& graph, const TreeIndex& index,
                                    std::span<const Vertex> pair, size_t rank,
                                    const Context& context) {
  if (pair.empty()) {
    CUTD_ASSIGN_OR_RETURN(const Bottlenecks found, FindBottlenecks(index, rank, 1, context));
    return BottleneckCut(graph, index, found, rank - 1, {.edges = true}, context);
  }
  CUTD_ASSIGN_OR_RETURN(TreeCut cut,
                        CutBetween(graph, index, pair[0], pair[1], {.edges = true}, context));
  cut.inside = pair[0];  // Without edges, the sketch is of these two.
  cut.outside = pair[1];
  return cut;
}

absl::Status SketchTreeCut(Call& call, const v1::SketchCutRequest& request, v1::CutSketch& out) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle handle, call.Pin(request));
  const Graph& graph = call.graph();
  CUTD_ASSIGN_OR_RETURN(const int most,
                        CountOrDefault(request.max_vertices(), 150, 2, 2000, "max_vertices"));
  CUTD_ASSIGN_OR_RETURN(const auto pair, call.Vertices(request.pair(), "pair"));
  if (pair.size() != 2 && request.bottleneck() < 1) {
    return InvalidArgument("the request needs a pair of two vertices, or a bottleneck from 1 on");
  }
  CUTD_ASSIGN_OR_RETURN(const ChosenTree chosen, ChooseTree(call, *handle, {}));
  CUTD_ASSIGN_OR_RETURN(const TreeIndex* index, call.Index(*chosen.handle));
  const auto draw = [&](const Context& context) -> absl::StatusOr<CutSketch> {
    CUTD_ASSIGN_OR_RETURN(const TreeCut cut,
                          CutToSketch(graph, *index, pair, request.bottleneck(), context));
    WriteAmount(graph.ToDecimal(cut.value), *out.mutable_value());
    out.set_side_size(cut.side_size);
    out.set_other_size(graph.vertex_count() - cut.side_size);
    out.set_cut_edge_count(cut.edges.size());
    return SketchCut(graph, cut, most, context);
  };
  CUTD_ASSIGN_OR_RETURN(const CutSketch sketch, call.Run(kViewDemand, draw));

  for (size_t row = 0; row < sketch.vertices.size(); ++row) {
    out.add_on_side(sketch.on_side[row]);
    out.add_degrees(graph.degree(sketch.vertices[row]));
  }
  std::vector<Amount> capacities;
  for (const Edge& edge : sketch.edges) {
    out.add_tails(edge.tail);
    out.add_heads(edge.head);
    capacities.push_back(edge.amount);
  }
  WriteFewAmounts(capacities, graph, *out.mutable_capacities());
  return WriteFewVertices(call, sketch.vertices, *out.mutable_vertices());
}

std::vector<Vertex> MatchNames(const VertexNames& names, const std::string& text, size_t limit) {
  const std::string wanted = absl::AsciiStrToLower(text);
  const Vertex exact = names.Find(text).value_or(kNoVertex);
  std::vector<Vertex> starting(exact != kNoVertex, exact);
  std::vector<Vertex> holding;
  std::string name;
  for (Vertex v = 0; v < names.size() && starting.size() < limit; ++v) {
    PollStop();
    name.clear();
    names.AppendName(v, name);
    absl::AsciiStrToLower(&name);
    const size_t place = name.find(wanted);
    if (v == exact || place == std::string::npos) continue;
    if (place == 0 || holding.size() < limit) (place == 0 ? starting : holding).push_back(v);
  }
  starting.insert(starting.end(), holding.begin(), holding.end());
  starting.resize(std::min(starting.size(), limit));
  return starting;
}

absl::Status SearchVertices(Call& call, const v1::SearchVerticesRequest& request,
                            v1::SearchVerticesResponse& out) {
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  CUTD_ASSIGN_OR_RETURN(const int limit, CountOrDefault(request.limit(), 10, 1, 1000, "limit"));
  if (request.text().size() > 256) return InvalidArgument("text has more than 256 bytes");
  const auto search = [&](const Context& context) {
    return Stoppable(context, [&]() -> absl::StatusOr<std::vector<Vertex>> {
      return MatchNames(call.graph().names(), request.text(), limit);
    });
  };
  CUTD_ASSIGN_OR_RETURN(const std::vector<Vertex> found, call.Run(kViewDemand, search));
  return WriteFewVertices(call, found, *out.mutable_vertices());
}

absl::Status GetExplorerLink(Call& call, const v1::GetExplorerLinkRequest& /*request*/,
                             v1::ExplorerLink& out) {
  CUTD_ASSIGN_OR_RETURN(*out.mutable_url(), call.backend().invitations.NewLink());
  return absl::OkStatus();
}

}  // namespace

void AddViewRoutes(Routes& routes) {
  routes.BeginService("cutd.v1.ViewService");
  routes.Add("GetHierarchy", GetHierarchy);
  routes.Add("SketchCut", SketchTreeCut);
  routes.Add("SearchVertices", SearchVertices);
  routes.Add("GetExplorerLink", GetExplorerLink);
}

}  // namespace cutd::server
