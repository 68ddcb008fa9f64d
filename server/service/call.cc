#include "server/service/call.h"

#include <algorithm>

namespace cutd::server {

absl::StatusOr<GraphHandle> Call::Pin(const std::string& name, const v1::QueryOptions& options) {
  if (options.threads() < 0) return InvalidArgument("threads is negative: {}", options.threads());
  if (!v1::VertexForm_IsValid(options.vertex_form())) {
    return InvalidArgument("vertex_form has an unknown value");
  }
  most_threads_ = options.threads();
  if (options.vertex_form() != v1::VERTEX_FORM_UNSPECIFIED) vertex_form_ = options.vertex_form();
  CUTD_ASSIGN_OR_RETURN(graph_, backend_.registry.Pin(name, options.graph_uid()));
  job_.SetGraph(name);
  return graph_;
}

absl::StatusOr<std::span<const Vertex>> Call::Vertices(const v1::VertexList& list,
                                                       std::string_view role) {
  if (list.names().empty()) {
    const std::span<const Vertex> indices(list.indices().data(), list.indices_size());
    const Vertex count = graph().vertex_count();
    const auto unknown = std::ranges::find_if(indices, [=](Vertex v) { return v >= count; });
    if (unknown == indices.end()) return indices;
    return NotFound("the graph has no vertex with index {} ({}): it has {} vertices", *unknown,
                    role, count);
  }
  if (!list.indices().empty()) {
    return InvalidArgument("vertices are given both by name and by index ({})", role);
  }
  Array<Vertex>& vertices = looked_up_.emplace_front();
  vertices.reserve(list.names_size());
  for (const std::string& name : list.names()) {
    if (job_.stopped()) return job_.stop_reason();
    const std::optional<Vertex> found = graph().names().Find(name);
    if (!found) {
      const std::string place = fmt::format(" {} of {}", vertices.size() + 1, list.names_size());
      return NotFound("the graph has no vertex named {} ({}{})", Quoted(name), role,
                      list.names_size() > 1 ? place : "");
    }
    vertices.push_back(*found);
  }
  return std::span<const Vertex>(vertices);
}

absl::StatusOr<SharedTree> Call::Tree() {
  CUTD_ASSIGN_OR_RETURN(SharedTree tree, backend_.trees.Get(graph_, job_, most_threads_));
  tree_wait_.threads = std::max(tree_wait_.threads, tree.threads);
  tree_wait_.time_queued += tree.time_queued;
  tree_wait_.time_storing += tree.time_storing;
  return tree;
}

absl::StatusOr<bool> Call::StartTree() {
  return backend_.trees.Start(graph_, job_.caller(), most_threads_);
}

absl::StatusOr<const TreeIndex*> Call::Index(const IndexedTree& tree) {
  if (tree.indexed()) return tree.Index();
  return RunQuick([&](const Context& context) { return tree.Index(context); });
}

void Call::Report(std::string_view algorithm, const Counters& counters,
                  v1::SolveStats& stats) const {
  const Clock::duration queued = grant_.time_queued() + tree_wait_.time_queued;
  const Clock::duration solving = Clock::now() - start_ - queued - tree_wait_.time_storing;
  stats.set_algorithm(algorithm.data(), algorithm.size());
  stats.set_solve_seconds(std::max(Seconds(solving), 0.0));
  stats.set_queue_seconds(Seconds(queued));
  stats.set_threads(std::max({1, grant_.most_threads(), tree_wait_.threads}));
  v1::Counters& work = *stats.mutable_counters();
  work.set_flows(counters.flows);
  work.set_phases(counters.phases);
  work.set_augmentations(counters.augmentations);
  work.set_pushes(counters.pushes);
  work.set_relabels(counters.relabels);
  work.set_global_relabels(counters.global_relabels);
  work.set_arcs_scanned(counters.arcs_scanned);
  work.set_cycle_steps(counters.cycle_steps);
  work.set_spanning_trees(counters.spanning_trees);
  work.set_rounding_steps(counters.rounding_steps);
}

absl::StatusOr<bool> Call::Read(Message& message) {
  CUTD_RETURN_IF_ERROR(AwaitClient(&Channel::readable, "sent"));
  return channel_.Take(message, request_memory_);
}

absl::Status Call::Write(const Message& message) {
  channel_.SendProgress(nullptr);
  // There is room for the message, its bytes, and the bytes of the one before it.
  CUTD_RETURN_IF_ERROR(reply_memory_.GrowTo(3 * message.ByteSizeLong(), "the reply"));
  CUTD_RETURN_IF_ERROR(AwaitClient(&Channel::writable, "read"));
  channel_.Send(message);
  return absl::OkStatus();
}

absl::Status Call::AwaitClient(bool (Channel::*ready)() const, std::string_view stalled) {
  // A client that keeps up should not cost its work a turn in the queue at every message. The
  // waits add up, so one that trickles cannot keep its threads either.
  constexpr auto kWaitWithThreads = std::chrono::milliseconds(10);
  const auto is_ready = [&] { return (channel_.*ready)(); };
  const Clock::time_point start = Clock::now();
  if (is_ready() || job_.WaitFor(kWaitWithThreads - waited_with_threads_, is_ready)) {
    waited_with_threads_ += Clock::now() - start;
  } else {
    waited_with_threads_ = {};
    grant_.Pause();
    if (!job_.WaitFor(backend_.limits.stall, is_ready)) {
      job_.Stop(absl::DeadlineExceededError(
          fmt::format("the client {} nothing for {} s (--stall-timeout)", stalled,
                      Seconds(backend_.limits.stall))));
    }
    if (absl::Status resumed = grant_.Resume(); !resumed.ok()) job_.Stop(std::move(resumed));
  }
  return job_.stopped() ? job_.stop_reason() : absl::OkStatus();
}

void WriteProgress(const Job::View& job, v1::Progress& progress) {
  progress.set_stage(job.stage);
  progress.set_done(job.done);
  progress.set_total(job.total);
}

}  // namespace cutd::server
