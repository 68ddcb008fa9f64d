#include "server/service/registry/registry.h"

#include <algorithm>
#include <random>

#include "server/service/runtime/guard.h"
#include "server/service/runtime/log.h"

namespace cutd::server {
namespace {

constexpr size_t kLongestGraphName = 255;

std::string NewUid() {
  std::random_device random;
  return fmt::format("{:08x}{:08x}{:08x}", random(), random(), random());
}

// An empty name makes one up.
GraphIdentity NewIdentity(const std::string& name) {
  using std::chrono::microseconds, std::chrono::system_clock;
  const std::string uid = NewUid();
  return {name.empty() ? "temporary-" + uid : name, uid,
          system_clock::now().time_since_epoch() / microseconds(1)};
}

// Replaying an edit costs a copy of the graph, so a log is kept short as well as small.
bool LogHasRoom(const Graph& graph, size_t length, size_t bytes) {
  constexpr size_t kLongestLog = 100;
  constexpr size_t kFreeBytes = 4096;
  return length <= kLongestLog && bytes <= graph.bytes() / 4 + kFreeBytes;
}

bool HasControlCharacter(std::string_view text) {
  unsigned char previous = 0;
  for (const unsigned char c : text) {
    if (c < 0x20 || c == 0x7F || (previous == 0xC2 && c < 0xA0)) return true;
    previous = c;
  }
  return false;
}

absl::Status NoSuchGraph(const std::string& name) {
  if (name.empty()) return InvalidArgument("the request names no graph");
  return NotFound("there is no graph named {}", Quoted(name));
}

absl::Status CheckUid(const ServedGraph& graph, const std::string& uid) {
  if (uid.empty() || uid == graph.identity().uid) return absl::OkStatus();
  return absl::AbortedError(
      fmt::format("the graph {} has been replaced or edited since it had the uid {}",
                  Quoted(graph.identity().name), Quoted(uid)));
}

}  // namespace

absl::Status Registry::Recover(int threads) {
  if (store_ == nullptr) return absl::OkStatus();
  const Context context{.threads = threads, .memory = &memory_};
  const auto serve = [&](StoredGraph file) -> absl::Status {
    CUTD_ASSIGN_OR_RETURN(const GraphHandle graph,
                          Guarded([&] { return Replay(std::move(file), context); }));
    Replace(graph->identity().name, graph);
    return absl::OkStatus();
  };
  CUTD_RETURN_IF_ERROR(store_->Recover(serve, context));
  // A tree that does not fit now is read when it is wanted.
  for (const GraphHandle& graph : List("", SIZE_MAX, false))
    trees_.Restore(*graph, context).IgnoreError();
  return absl::OkStatus();
}

absl::Status Registry::CheckNewName(const std::string& name, bool keep_existing) const {
  if (name.size() > kLongestGraphName || HasControlCharacter(name)) {
    return InvalidArgument(
        "{} cannot name a graph: a name has at most {} bytes and no control characters",
        Quoted(name), kLongestGraphName);
  }
  if (keep_existing && Find(name)) {
    return absl::AlreadyExistsError(fmt::format("there is a graph named {} already", Quoted(name)));
  }
  return absl::OkStatus();
}

absl::StatusOr<GraphHandle> Registry::Publish(const std::string& name, LoadedGraph loaded,
                                              bool keep_existing, const Context& context) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph,
                        MakeServed(NewIdentity(name), std::move(loaded), name.empty()));
  const auto check = [&] { return CheckNewName(name, keep_existing); };
  CUTD_RETURN_IF_ERROR(Commit(graph, check, context));
  return graph;
}

absl::StatusOr<GraphHandle> Registry::PublishEdit(const std::string& name, const GraphHandle& old,
                                                  const Edit& edit, NextVersion next,
                                                  const Context& context) {
  const GraphIdentity& from = old->identity();
  const std::string& new_name = name.empty() && !old->temporary() ? from.name : name;
  const bool in_place = new_name == from.name;
  const bool temporary = in_place ? old->temporary() : new_name.empty();
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph, MakeVersion(NewIdentity(new_name), *old,
                                                             std::move(next), temporary, context));
  const size_t log_bytes = old->log_bytes_ + edit.bytes();
  const bool logged =
      in_place && old->stored() && LogHasRoom(graph->graph(), old->log_length_ + 1, log_bytes);
  if (logged) {
    graph->log_length_ = old->log_length_ + 1;
    graph->log_bytes_ = log_bytes;
  }
  const auto check = [&] {
    if (!in_place) return CheckNewName(new_name, false);
    const GraphHandle current = Find(new_name);
    return current ? CheckUid(*current, from.uid) : NoSuchGraph(new_name);
  };
  CUTD_RETURN_IF_ERROR(Commit(graph, check, context, {from.uid, old->graph().vertex_count()},
                              logged ? &edit : nullptr));
  return graph;
}

absl::Status Registry::Commit(const GraphHandle& graph, const std::function<absl::Status()>& check,
                              const Context& context, const EditedVersion& from, const Edit* edit) {
  const GraphIdentity& identity = graph->identity();
  std::optional<PendingFile> pending;
  if (store_ != nullptr && !graph->temporary()) {
    CUTD_ASSIGN_OR_RETURN(PendingFile written,
                          edit ? store_->WriteEdit(identity, from, *edit, context)
                               : store_->WriteGraph(identity, graph->loaded(), context));
    pending.emplace(std::move(written));
  }

  GraphHandle replaced;  // Freed outside the lock.
  const Lock change(change_mutex_);
  CUTD_RETURN_IF_ERROR(context.CheckStop());
  CUTD_RETURN_IF_ERROR(check());
  if (pending) {
    CUTD_ASSIGN_OR_RETURN(graph->file_, edit ? store_->CommitEdit(identity.name, *pending)
                                             : store_->CommitGraph(identity.name, *pending));
  }
  replaced = Replace(identity.name, graph);
  return absl::OkStatus();
}

absl::StatusOr<GraphHandle> Registry::Pin(const std::string& name, const std::string& uid) {
  GraphHandle graph = Find(name);
  if (!graph) return NoSuchGraph(name);
  CUTD_RETURN_IF_ERROR(CheckUid(*graph, uid));
  graph->last_used_.store(Clock::now(), std::memory_order_relaxed);
  return graph;
}

absl::Status Registry::Drop(const std::string& name, const std::string& uid) {
  GraphHandle graph;  // Freed outside the lock.
  const Lock change(change_mutex_);
  graph = Find(name);
  if (graph) CUTD_RETURN_IF_ERROR(CheckUid(*graph, uid));
  bool was_stored = false;  // A stored graph that did not fit into memory can be dropped too.
  if (store_ != nullptr && (graph || uid.empty())) {
    CUTD_ASSIGN_OR_RETURN(was_stored, store_->RemoveGraph(name));
  }
  if (!graph && !was_stored) return NoSuchGraph(name);
  Replace(name, nullptr);
  return absl::OkStatus();
}

std::vector<GraphHandle> Registry::List(const std::string& after, size_t count,
                                        bool with_temporary) const {
  std::vector<GraphHandle> page;
  const Lock lock(mutex_);
  for (auto next = graphs_.upper_bound(after); next != graphs_.end() && page.size() < count;
       ++next) {
    if (with_temporary || !next->second->temporary()) page.push_back(next->second);
  }
  return page;
}

bool Registry::Evict(const std::function<bool()>& enough) {
  std::vector<std::pair<Clock::time_point, GraphHandle>> by_age;
  for (GraphHandle& graph : List("", SIZE_MAX, true)) {
    by_age.emplace_back(graph->last_used_.load(), std::move(graph));
  }
  std::ranges::sort(by_age);
  const auto evicted_enough = [&](uint64_t Usage::*evictions) {
    const Lock lock(mutex_);
    ++(past_usage_.*evictions);
    return enough();
  };
  for (const auto& [used, graph] : by_age) {
    if (!graph->network().ReleaseIdle()) continue;
    if (evicted_enough(&Usage::workspace_evictions)) return true;
  }
  for (const auto& [used, graph] : by_age) {
    if (graph->TakeSlot() == nullptr) continue;
    if (evicted_enough(&Usage::workspace_evictions)) return true;
  }
  for (const auto& [used, graph] : by_age) {
    if (graph->ExchangeLineage({}).origin == nullptr) continue;
    if (evicted_enough(&Usage::tree_evictions)) return true;
  }
  for (const auto& [used, graph] : by_age) {
    if (graph->TakeIdleTree() == nullptr) continue;
    if (evicted_enough(&Usage::tree_evictions)) return true;
  }
  return enough();
}

void Registry::Expire(Clock::duration unused) {
  const Clock::time_point now = Clock::now();
  for (const GraphHandle& graph : List("", SIZE_MAX, true)) {
    if (!graph->temporary()) continue;
    // The registry and this list hold two of the handles.
    if (graph.use_count() > 2) graph->last_used_ = now;
    if (now - graph->last_used_.load() <= unused) continue;
    if (Drop(graph->identity().name, graph->identity().uid).ok()) {
      Log(LogLevel::kInfo, "graph_expired", {{"graph", graph->identity().name}});
    }
  }
}

Registry::Usage Registry::usage() const {
  const Lock lock(mutex_);
  Usage usage = past_usage_;
  usage.graphs = graphs_.size();
  for (const auto& [name, graph] : graphs_) {
    const FlowNetwork::Usage own = graph->network().usage();
    usage.trees += graph->tree() != nullptr;
    usage.idle_workspaces += own.idle_workspaces;
    usage.workspaces_created += own.workspaces_created;
    usage.workspaces_reused += own.workspaces_reused;
  }
  return usage;
}

absl::StatusOr<GraphHandle> Registry::MakeServed(GraphIdentity identity, LoadedGraph loaded,
                                                 bool temporary) {
  // Without this, many tiny graphs would cost nothing.
  size_t bytes = 4096 + BytesOf(loaded.sources) + BytesOf(loaded.sinks);
  for (const std::string& notice : loaded.notices) bytes += notice.size();
  Reservation overhead(&memory_);
  CUTD_RETURN_IF_ERROR(overhead.GrowTo(bytes, "another graph"));
  return std::make_shared<ServedGraph>(std::move(identity), std::move(loaded), temporary,
                                       std::move(overhead));
}

absl::StatusOr<GraphHandle> Registry::MakeVersion(GraphIdentity identity, ServedGraph& old,
                                                  NextVersion next, bool temporary,
                                                  const Context& context) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph,
                        MakeServed(std::move(identity), std::move(next.loaded), temporary));
  if (old.tree_is_stored_ && !old.tree()) trees_.Restore(old, context).IgnoreError();
  graph->ExchangeLineage(old.NextLineage(std::move(next.changes)));
  return graph;
}

absl::StatusOr<GraphHandle> Registry::Replay(StoredGraph stored, const Context& context) {
  CUTD_ASSIGN_OR_RETURN(GraphHandle graph,
                        MakeServed(stored.identity, std::move(stored.loaded), false));
  graph->file_ = stored.number;
  for (const auto& [number, identity, logged] : stored.log) {
    if (logged.from.vertex_count != graph->graph().vertex_count()) {
      return FailedPrecondition("its log does not fit it");
    }
    CUTD_ASSIGN_OR_RETURN(NextVersion next, EditLoaded(graph->loaded(), logged.edit, context));
    trees_.Restore(*graph, context).IgnoreError();
    CUTD_ASSIGN_OR_RETURN(GraphHandle edited,
                          MakeVersion(identity, *graph, std::move(next), false, context));
    edited->file_ = number;
    edited->log_length_ = graph->log_length_ + 1;
    edited->log_bytes_ = graph->log_bytes_ + logged.edit.bytes();
    graph = std::move(edited);
  }
  return graph;
}

GraphHandle Registry::Find(const std::string& name) const {
  const Lock lock(mutex_);
  const auto found = graphs_.find(name);
  return found == graphs_.end() ? nullptr : found->second;
}

GraphHandle Registry::Replace(const std::string& name, GraphHandle graph) {
  Lock lock(mutex_);
  const auto place = graphs_.try_emplace(name).first;
  GraphHandle old = std::exchange(place->second, std::move(graph));
  if (!place->second) graphs_.erase(place);
  if (!old) return nullptr;
  const FlowNetwork::Usage own = old->network().usage();
  past_usage_.workspaces_created += own.workspaces_created;
  past_usage_.workspaces_reused += own.workspaces_reused;
  lock.unlock();
  old->retired_ = true;
  trees_.Abandon(*old);
  old->TakeSlot();
  return old;
}

}  // namespace cutd::server
