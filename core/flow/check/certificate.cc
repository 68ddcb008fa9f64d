#include "core/flow/check/certificate.h"

#include "core/base/stoppable.h"
#include "core/flow/check.h"

namespace cutd {

Certificate::Certificate(const Graph& graph, const FlowQuery& query, const FlowAnswer& answer,
                         const Context& context)
    : graph(graph),
      query(query),
      answer(answer),
      context(context),
      terminals_(query.sources.size() + query.sinks.size()),
      overrides_(2 * query.overrides.size()),
      vertex_capacities_(query.vertex_capacities.size()) {
  for (const Vertex v : Polled(query.sources)) terminals_[v] = true;
  for (const Vertex v : Polled(query.sinks)) terminals_[v] = false;
  for (const auto& [tail, head, capacity] : Polled(query.overrides)) {
    const Arc a = *graph.FindArc(tail, head);
    overrides_[a] = capacity;
    if (!graph.directed()) overrides_[graph.twin(a)] = capacity;
  }
  for (const auto& [v, capacity] : query.vertex_capacities) vertex_capacities_[v] = capacity;
}

bool Certificate::is_source(Vertex v) const {
  const bool* const source = terminals_.Find(v);
  return source != nullptr && *source;
}

bool Certificate::is_sink(Vertex v) const { return terminals_.contains(v) && !is_source(v); }

Amount Certificate::EdgeLimit(Arc a) const {
  if (const Decimal* given = overrides_.Find(a)) return InAnswerUnits(*given);
  if (query.edge_capacities == EdgeCapacities::kUnit) return InAnswerUnits({1});
  if (query.edge_capacities == EdgeCapacities::kInfinite) return kInfinite;
  return InAnswerUnits(graph.ToDecimal(graph.Reported(graph.capacity(a))));
}

Amount Certificate::VertexLimit(Vertex v) const {
  if (const Decimal* given = vertex_capacities_.Find(v)) return InAnswerUnits(*given);
  if (!query.default_vertex_capacity || terminals_.contains(v)) return kInfinite;
  return InAnswerUnits(*query.default_vertex_capacity);
}

std::string Certificate::Name(Vertex v) const {
  return v < graph.vertex_count() ? Quoted(graph.names().Name(v)) : "an unknown vertex";
}

Amount Certificate::InAnswerUnits(Decimal number) const {
  if (number.units == 0 || number.infinite()) return number.units;
  for (; number.exponent > answer.exponent && number.units < kInfinite / 10; --number.exponent) {
    number.units *= 10;
  }
  return number.exponent == answer.exponent ? number.units : -1;
}

absl::Status CheckAnswer(const Graph& graph, const FlowQuery& query, const FlowAnswer& answer,
                         const Context& context) {
  return Stoppable(context, [&]() -> absl::Status {
    const Certificate certificate(graph, query, answer, context);
    CUTD_RETURN_IF_ERROR(CheckFlows(certificate));
    CUTD_RETURN_IF_ERROR(CheckCut(certificate));
    return query.wanted.paths ? CheckPaths(certificate) : absl::OkStatus();
  });
}

}  // namespace cutd
