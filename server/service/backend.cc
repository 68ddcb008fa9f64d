#include "server/service/backend.h"

namespace cutd::server {

Backend::Backend(const Limits& limits, std::unique_ptr<Store> store,
                 std::optional<ImportDir> imports)
    : limits(limits),
      store(std::move(store)),
      imports(std::move(imports)),
      memory(limits.memory),
      scheduler(limits.work),
      trees(scheduler, memory, jobs, this->store.get()),
      registry(memory, trees, this->store.get()) {
  memory.SetEviction([this](const auto& enough) { return registry.Evict(enough); });
}

// Builds evict through the registry, so they must end before it does.
Backend::~Backend() { trees.StopAll(); }

}  // namespace cutd::server
