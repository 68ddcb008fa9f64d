#include "core/flow/network.h"

#include <algorithm>

#include "core/flow/engine/workspace.h"

namespace cutd {

FlowNetwork::FlowNetwork(const Graph& graph) : graph_(graph) {}

FlowNetwork::~FlowNetwork() = default;

FlowNetwork::Usage FlowNetwork::usage() const {
  const Lock lock(mutex_);
  return {usage_.workspaces_created, usage_.workspaces_reused, idle_.size()};
}

bool FlowNetwork::ReleaseIdle() {
  std::vector<std::unique_ptr<Workspace>> workspaces;
  std::vector<std::shared_ptr<Layout>> layouts;
  const Lock lock(mutex_);  // Declared last, so that the above are freed outside it.
  workspaces.swap(idle_);
  for (auto& [key, layout] : layouts_) {
    if (layout.use_count() == 1) layouts.push_back(std::move(layout));
  }
  std::erase_if(layouts_, [](const auto& entry) { return entry.second == nullptr; });
  return !workspaces.empty() || !layouts.empty();
}

std::unique_ptr<Workspace> FlowNetwork::TakeWorkspace() {
  const Lock lock(mutex_);
  if (idle_.empty()) {
    ++usage_.workspaces_created;
    return std::make_unique<Workspace>(graph_);
  }
  ++usage_.workspaces_reused;
  std::unique_ptr<Workspace> workspace = std::move(idle_.back());
  idle_.pop_back();
  return workspace;
}

void FlowNetwork::ReturnWorkspace(std::unique_ptr<Workspace> workspace) {
  const Lock lock(mutex_);
  idle_.push_back(std::move(workspace));
}

std::shared_ptr<Layout> FlowNetwork::Find(LayoutKey key) const {
  const Lock lock(mutex_);
  for (const auto& [known, layout] : layouts_) {
    if (known == key) return layout;
  }
  return nullptr;
}

std::shared_ptr<Layout> FlowNetwork::Publish(LayoutKey key, const std::shared_ptr<Layout>& layout) {
  const Lock lock(mutex_);
  for (const auto& [known, earlier] : layouts_) {
    if (known == key) return earlier;
  }
  return layouts_.emplace_back(key, layout).second;
}

}  // namespace cutd
