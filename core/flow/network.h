// A graph made ready for flows: its pooled workspaces and the layouts derived from it.
//
// Both come into being when a query first needs them, on that query's memory budget, which must
// outlive the network. Thread-safe.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <typeindex>
#include <vector>

#include "core/base/parallel/mutex.h"
#include "core/base/status.h"
#include "core/graph/graph.h"

namespace cutd {

class Workspace;

// Something immutable that is worked out from a graph once and shared between queries.
class Layout {
 public:
  virtual ~Layout() = default;
};

class FlowNetwork {
 public:
  struct Usage {
    uint64_t workspaces_created = 0;
    uint64_t workspaces_reused = 0;
    size_t idle_workspaces = 0;
  };

  // Takes constant time. The graph outlives the network.
  explicit FlowNetwork(const Graph& graph);
  ~FlowNetwork();

  const Graph& graph() const { return graph_; }
  Usage usage() const;

  // Frees the workspaces and layouts that no query is using, and says whether there were any.
  // A MemoryBudget may call it from Acquire. It calls Release, outside the network's lock.
  bool ReleaseIdle();

  // The rest is for this folder.

  std::unique_ptr<Workspace> TakeWorkspace();
  void ReturnWorkspace(std::unique_ptr<Workspace> workspace);

  // The layout of type T, or null if there is none yet.
  template <std::derived_from<Layout> T>
  std::shared_ptr<T> FindLayout(int variant = 0) const {
    return std::static_pointer_cast<T>(Find({typeid(T), variant}));
  }

  // The same, made by build() -> StatusOr<shared_ptr<T>> if need be. Racing callers may each build
  // one, so that none waits on work that it cannot stop; all get the first.
  template <std::derived_from<Layout> T, class Build>
  absl::StatusOr<std::shared_ptr<T>> GetLayout(Build&& build, int variant = 0) {
    if (std::shared_ptr<T> found = FindLayout<T>(variant)) return found;
    CUTD_ASSIGN_OR_RETURN(const std::shared_ptr<T> built, build());
    return std::static_pointer_cast<T>(Publish({typeid(T), variant}, built));
  }

 private:
  using LayoutKey = std::pair<std::type_index, int>;

  std::shared_ptr<Layout> Find(LayoutKey key) const;
  std::shared_ptr<Layout> Publish(LayoutKey key, const std::shared_ptr<Layout>& layout);

  const Graph& graph_;
  mutable Mutex mutex_;
  std::vector<std::unique_ptr<Workspace>> idle_ ABSL_GUARDED_BY(mutex_);
  std::vector<std::pair<LayoutKey, std::shared_ptr<Layout>>> layouts_ ABSL_GUARDED_BY(mutex_);
  Usage usage_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace cutd
