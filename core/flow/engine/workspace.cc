#include "core/flow/engine/workspace.h"

#include <utility>

#include "core/base/stoppable.h"

namespace cutd {

Workspace::Workspace(const Graph& graph)
    : graph_(graph), residuals_(graph.WithCapacities([&](auto capacities) -> AnyResiduals {
        return Residuals(graph, capacities, !graph.directed());
      })) {}

Workspace::Workspace(const Graph& graph, std::span<const int64_t> capacities)
    : graph_(graph), residuals_(Residuals(graph, capacities, false)) {}

absl::Status Workspace::Adopt(const CapacityPlan& plan, const Context& context) {
  if (!plan.rule) return absl::OkStatus();
  const CapacityRule& rule = *plan.rule;
  if (!custom_ || custom_->rule != rule) {
    custom_.reset();
    CUTD_RETURN_IF_ERROR(Stoppable(context, [&] {
      return rule.width == sizeof(int32_t)   ? ApplyRule<int32_t>(rule, context)
             : rule.width == sizeof(int64_t) ? ApplyRule<int64_t>(rule, context)
                                             : ApplyRule<Amount>(rule, context);
    }));
  }
  changes_ = plan.changes;
  adopted_ = true;
  SwapChanges();
  return absl::OkStatus();
}

void Workspace::Reset() {
  WithResiduals([](auto& residuals) { residuals.Reset(); });
  if (!adopted_) return;
  SwapChanges();
  changes_ = std::vector<ArcCapacity>();
  adopted_ = false;
}

template <Capacity C>
absl::Status Workspace::ApplyRule(const CapacityRule& rule, const Context& context) {
  CUTD_ASSIGN_OR_RETURN(Reservation reservation,
                        context.Reserve(graph_.arc_count() * sizeof(C), "a query's capacities"));
  Array<C> capacities(graph_.arc_count());
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    PollStop();
    for (Arc a = graph_.first_arc(v); a < graph_.first_arc(v + 1); ++a) {
      capacities[a] = static_cast<C>(rule.CapacityOf(graph_, v, a));
    }
  }
  Residuals<C> residuals(graph_, capacities, !graph_.directed());
  custom_ = Custom{rule, std::move(reservation), std::move(capacities), std::move(residuals)};
  return absl::OkStatus();
}

void Workspace::SwapChanges() {
  WithResiduals([&]<Capacity C>(Residuals<C>& residuals) {
    auto& capacities = std::get<Array<C>>(custom_->capacities);
    for (auto& [arc, capacity] : changes_) {
      capacity = std::exchange(capacities[arc], static_cast<C>(capacity));
      residuals.Restore(arc);
    }
  });
}

}  // namespace cutd
