#include "core/cut/tree_method.h"

#include "core/cut/build_tree.h"
#include "core/cut/gusfield.h"
#include "core/cut/query/tree_or_flows.h"

namespace cutd {

absl::StatusOr<TreeMethod> TreeMethod::Choose(std::string_view algorithm) {
  CUTD_ASSIGN_OR_RETURN(const Algorithm* const found, FindAlgorithm(algorithm));
  return TreeMethod(found);
}

std::string_view TreeMethod::name() const { return is_gusfield() ? algorithm_->name : kByCutTree; }

absl::StatusOr<CutTree> TreeMethod::Build(FlowNetwork& network, std::span<const Vertex> terminals,
                                          const Context& context) const {
  return is_gusfield() ? BuildGusfieldTree(network, algorithm_->name, terminals, context)
                       : BuildCutTree(network.graph(), terminals, context);
}

}  // namespace cutd
