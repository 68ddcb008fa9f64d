// Which builder makes a cut tree, given the name of an algorithm. The daemon chooses by this class.
#pragma once

#include <span>
#include <string_view>

#include "core/base/context.h"
#include "core/cut/cut_tree.h"
#include "core/flow/algorithms.h"
#include "core/flow/network.h"

namespace cutd {

class TreeMethod {
 public:
  // "auto" or no name means BuildCutTree, and a solver's name Gusfield's method with that solver.
  // Fails as FindAlgorithm does.
  static absl::StatusOr<TreeMethod> Choose(std::string_view algorithm);

  bool is_gusfield() const { return !IsAuto(*algorithm_); }
  // The algorithm that answers from its tree name. Static text.
  std::string_view name() const;
  bool may_use_threads() const { return !is_gusfield() || algorithm_->parallel; }

  absl::StatusOr<CutTree> Build(FlowNetwork& network, std::span<const Vertex> terminals = {},
                                const Context& context = {}) const;

 private:
  explicit TreeMethod(const Algorithm* algorithm) : algorithm_(algorithm) {}

  const Algorithm* algorithm_;
};

}  // namespace cutd
