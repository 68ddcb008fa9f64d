#include "server/service/registry/served_graph.h"

namespace cutd::server {

Lineage ServedGraph::NextLineage(GraphChanges edit) const {
  // Edits that nobody asks the tree of must not pile up.
  constexpr size_t kMostEdits = 1000;
  constexpr size_t kFreeBytes = size_t{1} << 20;
  TreeOrigin origin;
  std::shared_ptr<RepairSlot> slot;
  {
    const Lock lock(mutex_);
    if (!tree_ && !lineage_.origin) return {};
    origin = tree_ ? TreeOrigin{tree_, identity_.uid, graph().exponent()} : *lineage_.origin;
    slot = lineage_.slot;
  }
  size_t bytes = 0;
  for (const auto& earlier : origin.edits) bytes += earlier->bytes();
  if (origin.edits.size() == kMostEdits || bytes > graph().bytes() + kFreeBytes) return {};
  origin.edits.push_back(std::make_shared<const GraphChanges>(std::move(edit)));
  return {std::make_shared<const TreeOrigin>(std::move(origin)), std::move(slot)};
}

}  // namespace cutd::server
