#include "core/flow/engine/workspace.h"

namespace cutd {

Workspace::Workspace(const Graph& graph)
    : residuals_(graph.WithCapacities(
          [&](auto capacities) -> AnyResiduals { return Residuals(capacities, graph.twins()); })) {}

void Workspace::Reset() {
  WithResiduals([](auto& residuals) { residuals.Reset(); });
}

}  // namespace cutd
