// All that solvers write: the residuals, and each solver's own arrays.
//
// A workspace belongs to one graph and serves one query at a time. A new one holds nothing.
#pragma once

#include <memory>
#include <typeindex>
#include <variant>
#include <vector>

#include "core/base/context.h"
#include "core/flow/engine/residuals.h"
#include "core/graph/graph.h"

namespace cutd {

class Workspace {
 public:
  explicit Workspace(const Graph& graph);

  // The one dispatch on the capacity type: calls visit(Residuals<C>&).
  template <class Visit>
  decltype(auto) WithResiduals(Visit&& visit) {
    return std::visit(visit, residuals_);
  }

  // The workspace's one T, which is made of `arguments` on first use, after `bytes` are reserved
  // for it. Later queries find it as the last one left it, even one that was stopped, and they may
  // have other capacities. Only an exception discards it.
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

  // Back to zero flow.
  void Reset();

 private:
  using AnyResiduals = std::variant<Residuals<int32_t>, Residuals<int64_t>, Residuals<Amount>>;

  struct Kept {
    std::type_index type;
    Reservation reservation;
    std::shared_ptr<void> object;
  };

  AnyResiduals residuals_;
  std::vector<Kept> scratch_;
};

}  // namespace cutd
