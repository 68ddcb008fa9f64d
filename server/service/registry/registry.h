// The graphs by name, in memory and, if there is a store, on disk. Thread-safe.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "core/io/remake_graph.h"
#include "server/service/registry/tree_builds.h"

namespace cutd::server {

class Registry {
 public:
  struct Usage {
    size_t graphs = 0;
    size_t trees = 0;
    size_t idle_workspaces = 0;
    uint64_t workspaces_created = 0;
    uint64_t workspaces_reused = 0;
    uint64_t workspace_evictions = 0;
    uint64_t tree_evictions = 0;
  };

  // `store` may be null.
  Registry(MemoryBudget& memory, TreeBuilds& trees, Store* store)
      : memory_(memory), trees_(trees), store_(store) {}

  // Serves what the store holds, reading it on that many threads.
  absl::Status Recover(int threads);

  // Says at the start of a load why Publish() would refuse its name.
  absl::Status CheckNewName(const std::string& name, bool keep_existing) const;
  // Returns once the graph is stored. An empty name makes a temporary graph.
  absl::StatusOr<GraphHandle> Publish(const std::string& name, LoadedGraph loaded,
                                      bool keep_existing, const Context& context);
  // The same for the version that `edit` made of `old`. An empty name means that of `old`, unless
  // that is temporary. If the version takes that name, `old` must still have it, or else ABORTED.
  absl::StatusOr<GraphHandle> PublishEdit(const std::string& name, const GraphHandle& old,
                                          const Edit& edit, NextVersion next,
                                          const Context& context);

  // A `uid` that is not empty must be the graph's.
  absl::StatusOr<GraphHandle> Pin(const std::string& name, const std::string& uid = {});
  absl::Status Drop(const std::string& name, const std::string& uid = {});
  // Up to `count` graphs whose names follow `after`, in order.
  std::vector<GraphHandle> List(const std::string& after, size_t count, bool with_temporary) const;

  // Frees idle workspaces, proofs and then trees, the least recently used first, until enough()
  // holds.
  bool Evict(const std::function<bool()>& enough);
  // Drops the temporary graphs that no call has held for this long.
  void Expire(Clock::duration unused);

  Usage usage() const;

 private:
  absl::StatusOr<GraphHandle> MakeServed(GraphIdentity identity, LoadedGraph loaded,
                                         bool temporary);
  absl::StatusOr<GraphHandle> MakeVersion(GraphIdentity identity, ServedGraph& old,
                                          NextVersion next, bool temporary, const Context& context);
  absl::StatusOr<GraphHandle> Replay(StoredGraph stored, const Context& context);
  // Stores the graph, whole or as an `edit` of the version before it, and gives it its name if
  // check() allows that.
  absl::Status Commit(const GraphHandle& graph, const std::function<absl::Status()>& check,
                      const Context& context, const EditedVersion& from = {},
                      const Edit* edit = nullptr);
  GraphHandle Find(const std::string& name) const;
  // Puts `graph`, or nothing, under the name, and returns what was there.
  GraphHandle Replace(const std::string& name, GraphHandle graph);

  MemoryBudget& memory_;
  TreeBuilds& trees_;
  Store* const store_;

  // Held across a change to the store and the same change here. Queries never wait for it.
  Mutex change_mutex_ ABSL_ACQUIRED_BEFORE(mutex_);
  mutable Mutex mutex_;
  std::map<std::string, GraphHandle> graphs_ ABSL_GUARDED_BY(mutex_);
  Usage past_usage_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace cutd::server
