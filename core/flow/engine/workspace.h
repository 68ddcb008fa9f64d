// What solvers write and keep between queries: the residuals, and each local solver's own arrays.
//
// A workspace belongs to one graph and serves one query at a time. A new one holds nothing.
#pragma once

#include <memory>
#include <optional>
#include <typeindex>
#include <variant>
#include <vector>

#include "core/base/context.h"
#include "core/flow/engine/capacity_plan.h"
#include "core/flow/engine/residuals.h"
#include "core/graph/graph.h"

namespace cutd {

class Workspace {
 public:
  explicit Workspace(const Graph& graph);
  // With other capacities than the graph's, which outlive it. Twins may differ in any graph.
  Workspace(const Graph& graph, std::span<const int64_t> capacities);

  // Takes on a query's own capacities until Reset(). That is one pass over the arcs if the last
  // such query had another rule, and otherwise costs only the plan's changes.
  absl::Status Adopt(const CapacityPlan& plan, const Context& context);

  // The one dispatch on the capacity type: calls visit(Residuals<C>&).
  template <class Visit>
  decltype(auto) WithResiduals(Visit&& visit) {
    return std::visit(visit, adopted_ ? custom_->residuals : residuals_);
  }

  // The workspace's one T, which is made of `arguments` on first use, after `bytes` are reserved
  // for it. Later queries find it as the last one left it, and they may have other capacities.
  // A stop or an exception discards it.
  template <class T, class... Arguments>
  absl::StatusOr<T*> Scratch(const Context& context, size_t bytes, Arguments&&... arguments) {
    for (const Kept& kept : scratch_) {
      if (kept.type == typeid(T)) return static_cast<T*>(kept.object.get());
    }
    CUTD_ASSIGN_OR_RETURN(Reservation reservation, context.Reserve(bytes, "a flow's workspace"));
    auto object = std::make_shared<T>(std::forward<Arguments>(arguments)...);
    scratch_.push_back({typeid(T), std::move(reservation), object});
    return object.get();
  }

  void DropScratch() { scratch_.clear(); }

  // Back to zero flow and the graph's capacities. It never throws Stopped.
  void Reset();

 private:
  using AnyResiduals = std::variant<Residuals<int32_t>, Residuals<int64_t>, Residuals<Amount>>;

  struct Kept {
    std::type_index type;
    Reservation reservation;
    std::shared_ptr<void> object;
  };

  struct Custom {
    CapacityRule rule;
    Reservation reservation;
    std::variant<Array<int32_t>, Array<int64_t>, Array<Amount>> capacities;
    AnyResiduals residuals;
  };

  template <Capacity C>
  absl::Status ApplyRule(const CapacityRule& rule, const Context& context);
  // Exchanges each change's capacity with its arc's, so that a second call undoes the first.
  void SwapChanges();

  const Graph& graph_;
  AnyResiduals residuals_;
  std::optional<Custom> custom_;
  bool adopted_ = false;
  std::vector<ArcCapacity> changes_;
  std::vector<Kept> scratch_;
};

}  // namespace cutd
