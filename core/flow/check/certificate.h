// A query and its answer as the checks see them: every limit is worked out afresh from the graph
// and the query, in the answer's units.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "core/base/context.h"
#include "core/base/status.h"
#include "core/flow/check/index_map.h"
#include "core/flow/query.h"
#include "core/graph/graph.h"

namespace cutd {

class Certificate {
 public:
  Certificate(const Graph& graph, const FlowQuery& query, const FlowAnswer& answer,
              const Context& context);

  bool is_source(Vertex v) const;
  bool is_sink(Vertex v) const;
  // A capacity that the answer's units cannot express is -1, which nothing matches or fits in.
  Amount EdgeLimit(Arc a) const;
  Amount VertexLimit(Vertex v) const;

  std::string Name(Vertex v) const;
  std::string Number(Amount amount) const { return ToString(answer.ToDecimal(amount)); }

  const Graph& graph;
  const FlowQuery& query;
  const FlowAnswer& answer;
  const Context& context;

 private:
  Amount InAnswerUnits(Decimal number) const;

  IndexMap<bool> terminals_;     // True for a source.
  IndexMap<Decimal> overrides_;  // By arc.
  IndexMap<Decimal> vertex_capacities_;
};

// A sum of non-negative amounts, which is infinite if it would overflow.
inline Amount SumOf(Amount a, Amount b) { return a > kInfinite - b ? kInfinite : a + b; }

template <class... Args>
absl::Status Fault(fmt::format_string<Args...> format, Args&&... args) {
  return Internal("the answer fails its check: {}",
                  fmt::format(format, std::forward<Args>(args)...));
}

// The flows are feasible and amount to the value.
absl::Status CheckFlows(const Certificate& certificate);
// The paths are simple, lie within the flows, which have been checked, and amount to the value.
absl::Status CheckPaths(const Certificate& certificate);
// The cut is all that leaves the side, separates the terminals and amounts to the value.
absl::Status CheckCut(const Certificate& certificate);

}  // namespace cutd
