#include <algorithm>

#include "core/base/stoppable.h"
#include "core/flow/answer/lists.h"
#include "core/flow/check/certificate.h"

namespace cutd {
namespace {

struct Throughput {
  Amount in = 0;
  Amount out = 0;
};

absl::Status CheckEdgeFlow(const Certificate& c, const Edge& flow) {
  const std::optional<Arc> arc =
      flow.tail < c.graph.vertex_count() ? c.graph.FindArc(flow.tail, flow.head) : std::nullopt;
  if (!arc || !c.graph.is_edge(*arc)) {
    return Fault("there is flow but no edge from {} to {}", c.Name(flow.tail), c.Name(flow.head));
  }
  if (flow.amount <= 0 || flow.amount > c.EdgeLimit(*arc) ||
      (flow.amount == kInfinite) != (c.answer.value == kInfinite)) {
    return Fault("the edge from {} to {} cannot carry {}", c.Name(flow.tail), c.Name(flow.head),
                 c.Number(flow.amount));
  }
  return absl::OkStatus();
}

absl::Status CheckVertexFlow(const Certificate& c, Vertex v, Throughput through) {
  const bool terminal = c.is_source(v) || c.is_sink(v);
  if (!terminal && through.in != through.out) {
    return Fault("{} takes in {} but sends {}", c.Name(v), c.Number(through.in),
                 c.Number(through.out));
  }
  const Amount load = c.is_sink(v) ? through.in : through.out;
  if (load > c.VertexLimit(v) || (load == kInfinite && c.answer.value != kInfinite)) {
    return Fault("{} cannot pass {}", c.Name(v), c.Number(load));
  }
  return absl::OkStatus();
}

// Every edge and vertex with flow is known to have no limit.
absl::Status CheckInfinitePath(const Certificate& c) {
  const std::span<const Edge> flows = c.answer.flows;
  const auto first =
      std::ranges::find_if(flows, [&](const Edge& flow) { return c.is_source(flow.tail); });
  size_t at = first == flows.end() ? kNotListed : first - flows.begin();
  for (size_t steps = 0; at != kNotListed && steps < flows.size(); ++steps) {
    if (c.is_sink(flows[at].head)) return absl::OkStatus();
    at = FindTail(flows, flows[at].head);
  }
  return Fault("the value is infinite, but no path is");
}

absl::Status CheckPath(const Certificate& c, std::span<const Vertex> path, Amount amount,
                       std::span<Amount> used) {
  if (amount <= 0 || path.size() < 2 || !c.is_source(path.front()) || !c.is_sink(path.back())) {
    return Fault("a path carries nothing from a source to a sink");
  }
  IndexMap<bool> visited(path.size());
  for (size_t i = 0; i < path.size(); ++i) {
    PollStop();
    if (std::exchange(visited[path[i]], true)) return Fault("a path repeats {}", c.Name(path[i]));
    if (i == 0) continue;
    const size_t e = FindEdge(c.answer.flows, path[i - 1], path[i]);
    if (e != kNotListed) used[e] = SumOf(used[e], amount);
    if (e == kNotListed || used[e] > c.answer.flows[e].amount) {
      return Fault("paths exceed the flow from {} to {}", c.Name(path[i - 1]), c.Name(path[i]));
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckFlows(const Certificate& c) {
  const std::span<const Edge> flows = c.answer.flows;
  const size_t vertices = std::min<size_t>(c.graph.vertex_count(), 2 * flows.size());
  CUTD_ASSIGN_OR_RETURN(
      const Reservation reservation,
      c.context.Reserve(IndexMap<Throughput>::Bytes(vertices), "checking a flow"));
  IndexMap<Throughput> throughputs(vertices);
  Throughput of_sources;
  for (size_t i = 0; i < flows.size(); ++i) {
    PollStop();
    const Edge& flow = flows[i];
    if (i > 0 && EndsOf(flows[i - 1]) >= EndsOf(flow)) return Fault("the flows are out of order");
    CUTD_RETURN_IF_ERROR(CheckEdgeFlow(c, flow));
    const auto add = [&](Amount& total) { total = SumOf(total, flow.amount); };
    add(throughputs[flow.tail].out);
    add(throughputs[flow.head].in);
    if (c.is_source(flow.tail)) add(of_sources.out);
    if (c.is_source(flow.head)) add(of_sources.in);
  }
  for (const auto& [v, through] : throughputs.slots()) {
    PollStop();
    if (v != throughputs.kNoKey) CUTD_RETURN_IF_ERROR(CheckVertexFlow(c, v, through));
  }
  if (c.answer.value == kInfinite) return CheckInfinitePath(c);
  const Amount sent = of_sources.out - of_sources.in;
  if (sent == c.answer.value) return absl::OkStatus();
  return Fault("the sources send {}, not {}", c.Number(sent), c.Number(c.answer.value));
}

absl::Status CheckPaths(const Certificate& c) {
  constexpr size_t kBytesPerEdge = sizeof(Amount) + 32;  // With a place in a path's table.
  const Paths& paths = c.answer.paths;
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                        c.context.Reserve(c.answer.flows.size() * kBytesPerEdge, "checking paths"));
  Array<Amount> used(c.answer.flows.size(), 0);
  Amount total = 0;
  for (size_t i = 0; i < paths.size(); ++i) {
    CUTD_RETURN_IF_ERROR(CheckPath(c, paths[i], paths.amounts[i], used));
    total = SumOf(total, paths.amounts[i]);
  }
  if (total == c.answer.value) return absl::OkStatus();
  return Fault("the paths carry {}, not {}", c.Number(total), c.Number(c.answer.value));
}

}  // namespace cutd
