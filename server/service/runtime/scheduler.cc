#include "server/service/runtime/scheduler.h"

#include <pthread.h>

#include <algorithm>
#include <tuple>

namespace cutd::server {
namespace {

// Slices are measured in processor time, so that a busy machine makes no small job look slow.
Clock::duration ProcessorTime(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

}  // namespace

Scheduler::Scheduler(const Limits& limits)
    : limits_(limits),
      express_lanes_(std::max(2, limits.threads / 8)),
      free_threads_(limits.threads) {
  express_.reserve(express_lanes_);
  queue_.reserve(limits.queue);
  patrol_ = std::thread(&Scheduler::Patrol, this);
}

Scheduler::~Scheduler() {
  {
    const std::lock_guard lock(mutex_);
    ending_ = true;
  }
  wake_patrol_.notify_one();
  patrol_.join();
}

Scheduler::Usage Scheduler::usage() const {
  const std::lock_guard lock(mutex_);
  Usage usage = usage_;
  usage.busy_threads = limits_.threads - free_threads_;
  usage.express_threads = express_.size();
  usage.queued = queue_.size();
  return usage;
}

absl::Status Scheduler::CheckRoom(const Caller& caller) const {
  const std::lock_guard lock(mutex_);
  return CheckQueue(caller.queue);
}

absl::Status Scheduler::CheckQueue(const std::string& caller) const {
  if (queue_.empty()) return absl::OkStatus();
  const auto known = shares_.find(caller);
  const int own = known == shares_.end() ? 0 : known->second.queued;
  if (std::ssize(queue_) < limits_.queue && own < std::max(1, limits_.queue / 4)) {
    return absl::OkStatus();
  }
  return ResourceExhausted(
      "the queue is full (--max-queue): {} requests wait for threads, {} of them this client's",
      queue_.size(), own);
}

absl::Status Scheduler::Enter(Grant& grant) {
  const std::lock_guard lock(mutex_);
  const std::string& caller = grant.job_.caller().queue;
  const bool goes_express = grant.demand_.quick && express_.size() < express_lanes_;
  if (!goes_express && grant.paused_threads_ == 0) CUTD_RETURN_IF_ERROR(CheckQueue(caller));
  queue_.reserve(queue_.size() + 1);
  grant.share_ = &shares_.try_emplace(caller, Share{.last_turn = turn_}).first->second;
  ++grant.share_->queued;
  queue_.push_back(&grant);
  grant.entered_ = true;
  Dispatch();
  return absl::OkStatus();
}

void Scheduler::Leave(Grant& grant) {
  const std::lock_guard lock(mutex_);
  Share& share = *grant.share_;
  if (grant.threads_ == 0) {
    std::erase(queue_, &grant);
    --share.queued;
  } else if (std::erase(express_, &grant) == 0) {
    free_threads_ += grant.threads_;
  }
  share.threads -= std::exchange(grant.threads_, 0);
  if (share.threads == 0 && share.queued == 0) shares_.erase(grant.job_.caller().queue);
  grant.entered_ = false;
  Dispatch();
}

void Scheduler::Dispatch() {
  while (free_threads_ > 0 && !queue_.empty()) {
    Grant& next = *TakeNext(false);
    Admit(next, ThreadsFor(next), false);
  }
  // With threads to spare, an express job keeps running as an ordinary one.
  for (; free_threads_ > 0 && !express_.empty(); --free_threads_) express_.erase(express_.begin());
  while (express_.size() < express_lanes_) {
    Grant* next = TakeNext(true);
    if (next == nullptr) break;
    Admit(*next, 1, true);
  }
}

Grant* Scheduler::TakeNext(bool quick_only) {
  const auto rank = [](const Grant* grant) {
    return std::tie(grant->share_->threads, grant->share_->last_turn);
  };
  Grant* best = nullptr;
  for (Grant* grant : queue_) {
    if (quick_only && !grant->demand_.quick) continue;
    if (best == nullptr || rank(grant) < rank(best)) best = grant;
  }
  std::erase(queue_, best);
  return best;
}

int Scheduler::ThreadsFor(const Grant& grant) const {
  // Paused work cannot shrink, so it may overdraw the budget until other work ends.
  if (grant.paused_threads_ > 0) return grant.paused_threads_;
  // Unasked, one job leaves an eighth of a large budget to the others.
  const int wanted =
      grant.demand_.threads > 0 ? grant.demand_.threads : limits_.threads - limits_.threads / 8;
  return std::clamp<int>(free_threads_ / (std::ssize(queue_) + 1), 1, wanted);
}

void Scheduler::Admit(Grant& grant, int threads, bool express) {
  --grant.share_->queued;
  grant.share_->threads += threads;
  grant.share_->last_turn = ++turn_;
  if (express) {
    grant.express_start_ = ProcessorTime(grant.processor_clock_);
    express_.push_back(&grant);
    ++usage_.express_runs;
    if (!std::exchange(patrolling_, true)) wake_patrol_.notify_one();
  } else {
    free_threads_ -= threads;
  }
  grant.job_.Signal([&] { grant.threads_ = threads; });
}

void Scheduler::InterruptOverruns() {
  const bool contended =
      std::ranges::any_of(queue_, [](const Grant* grant) { return grant->demand_.quick; });
  const Clock::duration slice = contended ? limits_.contended_slice : limits_.longest_slice;
  for (Grant* grant : express_) {
    if (!grant->demand_.quick) continue;  // Already interrupted.
    if (ProcessorTime(grant->processor_clock_) - grant->express_start_ <= slice) continue;
    grant->demand_.quick = false;
    grant->job_.Interrupt();
    ++usage_.express_overruns;
  }
}

// Sleeps unless the express lane has been used since the last round.
void Scheduler::Patrol() {
  std::unique_lock lock(mutex_);
  while (!ending_) {
    wake_patrol_.wait(lock, [&] { return patrolling_ || ending_; });
    const uint64_t runs = usage_.express_runs;
    wake_patrol_.wait_for(lock, std::chrono::milliseconds(2));
    InterruptOverruns();
    patrolling_ = !express_.empty() || usage_.express_runs != runs;
  }
}

absl::Status Grant::Acquire(Demand demand) {
  if (job_.stopped()) return job_.stop_reason();
  demand_ = demand;
  pthread_getcpuclockid(pthread_self(), &processor_clock_);
  const Clock::time_point start = Clock::now();
  CUTD_RETURN_IF_ERROR(scheduler_.Enter(*this));
  job_.SetState(Job::State::kQueued);
  const bool admitted = job_.Wait([&] { return threads_ > 0; });
  time_queued_ += Clock::now() - start;
  if (!admitted) {
    Release();
    return job_.stop_reason();
  }
  job_.SetState(Job::State::kRunning, threads_);
  most_threads_ = std::max(most_threads_, threads_);
  return absl::OkStatus();
}

void Grant::Release() {
  if (!entered_) return;
  scheduler_.Leave(*this);
  job_.SetState(Job::State::kWaiting);
}

void Grant::Pause() {
  if (!entered_) return;
  const int threads = threads_;
  Release();
  paused_threads_ = threads;
}

absl::Status Grant::Resume() {
  if (paused_threads_ == 0) return absl::OkStatus();
  absl::Status status = Acquire({});
  paused_threads_ = 0;
  return status;
}

}  // namespace cutd::server
