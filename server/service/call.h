// One call, as its handler sees it.
//
// A handler is a plain function that may block. It has a thread to itself, but may do real work
// only inside Run(), which takes its turn in the thread budget. When the call is cancelled, expires
// or loses its client, the work's context stops and every wait here fails. A handler reads:
//
//   CUTD_ASSIGN_OR_RETURN(const GraphHandle graph, call.Pin(request));
//   CUTD_ASSIGN_OR_RETURN(const auto set, call.Vertices(request.set(), "set"));
//   CUTD_ASSIGN_OR_RETURN(const Cut cut, call.Run([&](const Context& context) {
//     return FindCut(graph->graph(), set, context);
//   }));
//   v1::CutResponse response;
//   call.Report("name", cut.counters, *response.mutable_summary()->mutable_stats());
//   CUTD_RETURN_IF_ERROR(out.Write(response));
//   return out.WriteVertices(cut.side, [](auto& r) { return r.mutable_chunk()->mutable_side(); });
#pragma once

#include <forward_list>
#include <span>

#include "core/base/counters.h"
#include "cutd/v1/common.pb.h"
#include "server/service/backend.h"
#include "server/service/channel.h"

namespace cutd::server {

class Call {
 public:
  Call(Backend& backend, Job& job, Channel& channel)
      : backend_(backend), job_(job), channel_(channel), grant_(backend.scheduler, job) {}

  Backend& backend() { return backend_; }
  Job& job() { return job_; }
  Channel& channel() { return channel_; }

  // Holds the request's graph until the call ends, and takes up its options.
  template <class Request>
  absl::StatusOr<GraphHandle> Pin(const Request& request) {
    return Pin(request.graph(), request.options());
  }
  absl::StatusOr<GraphHandle> Pin(const std::string& name, const v1::QueryOptions& options);
  // The rest of this block needs a pinned graph.
  const Graph& graph() const { return graph_->graph(); }
  v1::VertexForm vertex_form() const { return vertex_form_; }
  // The list as indices, valid while both it and the call are. `role` is for errors, as in "sink".
  absl::StatusOr<std::span<const Vertex>> Vertices(const v1::VertexList& list,
                                                   std::string_view role);
  // The graph's shared cut tree, built first if need be. Not inside Run().
  absl::StatusOr<SharedTree> Tree();
  // Has that tree built without waiting for it. Says whether it is there already.
  absl::StatusOr<bool> StartTree();
  // A tree's index, made first if need be. Not inside Run().
  absl::StatusOr<const TreeIndex*> Index(const IndexedTree& tree);

  // Returns work(context) -> Status or StatusOr, called once threads are granted. Work that reads
  // from or writes to the client gives its threads back while the client keeps it waiting.
  template <class Work>
  auto Run(Work&& work) {
    return Run(Demand{}, work);
  }
  // For work that is often over in a millisecond, and so may pass the queue. If it is not, it is
  // stopped and called again later, so it must send nothing and keep nothing from a failed attempt.
  template <class Work>
  auto RunQuick(Work&& work) {
    return Run(Demand{.quick = true}, work);
  }
  template <class Work>
  auto Run(Demand demand, Work&& work) {
    if (most_threads_ > 0 && (demand.threads == 0 || demand.threads > most_threads_)) {
      demand.threads = most_threads_;
    }
    return grant_.Run(demand, &backend_.memory, work);
  }
  // For light work outside of Run(), such as shaping the answer: one thread, stop and memory.
  Context context() { return job_.MakeContext(1, &backend_.memory); }
  // Reserves memory until the call ends.
  absl::Status Hold(size_t bytes, std::string_view purpose) {
    return held_memory_.GrowTo(held_memory_.bytes() + bytes, purpose);
  }

  // Call it on holding the answer: that moment ends `solve_seconds`.
  void Report(std::string_view algorithm, const Counters& counters, v1::SolveStats& stats) const;

  // Both wait for the client, and fail if it stalls. Read() is false after its last message.
  absl::StatusOr<bool> Read(Message& message);
  absl::Status Write(const Message& message);

 private:
  absl::Status AwaitClient(bool (Channel::*ready)() const, std::string_view stalled);

  Backend& backend_;
  Job& job_;
  Channel& channel_;
  const Clock::time_point start_ = Clock::now();
  Reservation request_memory_{&backend_.memory};
  Reservation reply_memory_{&backend_.memory};
  Reservation held_memory_{&backend_.memory};
  GraphHandle graph_;
  int most_threads_ = 0;
  v1::VertexForm vertex_form_ = v1::VERTEX_FORM_NAMES;
  std::forward_list<Array<Vertex>> looked_up_;
  SharedTree tree_wait_;
  Clock::duration waited_with_threads_{};
  Grant grant_;
};

void WriteProgress(const Job::View& job, v1::Progress& progress);

}  // namespace cutd::server
