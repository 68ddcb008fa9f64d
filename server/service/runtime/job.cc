#include "server/service/runtime/job.h"

namespace cutd::server {

Job::View Job::Look() const {
  Lock lock(mutex_);
  View view{graph_, state_, threads_, progress_.stage(), progress_.done(), progress_.total()};
  const std::shared_ptr<const Job> leader = leader_;
  lock.unlock();
  if (leader) {
    const View led = leader->Look();
    return {std::move(view.graph), view.state, view.threads, led.stage, led.done, led.total};
  }
  if (*view.stage != '\0') return view;
  if (view.state == State::kQueued) view.stage = "queued";
  if (view.state == State::kRunning) view.stage = "working";
  return view;
}

void Job::Stop(absl::Status reason) {
  const Lock lock(mutex_);
  stop_reason_.Update(std::move(reason));
  stopped_ = halt_ = true;
  changed_.notify_all();
}

absl::Status Job::stop_reason() const {
  const Lock lock(mutex_);
  return stop_reason_;
}

bool Job::TakeInterruption() {
  if (!halt_) return false;
  const Lock lock(mutex_);
  if (stopped()) return false;
  halt_ = false;
  return true;
}

void Job::SetGraph(std::string_view name) {
  const Lock lock(mutex_);
  graph_ = name;
}

void Job::SetState(State state, int threads) {
  const Lock lock(mutex_);
  state_ = state;
  threads_ = threads;
}

void Job::Follow(std::shared_ptr<const Job> leader) {
  const Lock lock(mutex_);
  leader_.swap(leader);
}

std::shared_ptr<Job> JobList::Begin(std::string_view method, Caller caller) {
  auto job = std::make_shared<Job>(next_id_++, method, std::move(caller));
  const Lock lock(mutex_);
  jobs_.emplace(job->id(), job);
  return job;
}

void JobList::End(const Job& job) {
  const Lock lock(mutex_);
  jobs_.erase(job.id());
}

std::shared_ptr<Job> JobList::Find(uint64_t id) const {
  const Lock lock(mutex_);
  const auto found = jobs_.find(id);
  return found == jobs_.end() ? nullptr : found->second;
}

std::vector<std::shared_ptr<Job>> JobList::All() const {
  const Lock lock(mutex_);
  std::vector<std::shared_ptr<Job>> all;
  all.reserve(jobs_.size());
  for (const auto& [id, job] : jobs_) all.push_back(job);
  return all;
}

size_t JobList::size() const {
  const Lock lock(mutex_);
  return jobs_.size();
}

}  // namespace cutd::server
