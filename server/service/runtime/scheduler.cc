#include "server/service/runtime/scheduler.h"

#include <pthread.h>

#include <algorithm>

namespace cutd::server {
namespace {

// Slices are measured in processor time, so that a busy machine makes no small job look slow.
Clock::duration ProcessorTime(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

// So that a later push_back cannot throw.
void MakeRoom(std::vector<Grant*>& grants, size_t count) {
  if (grants.capacity() < count) grants.reserve(2 * count);
}

}  // namespace

Scheduler::Scheduler(const Limits& limits)
    : limits_(limits),
      express_lanes_(std::max(2, limits.threads / 8)),
      free_threads_(limits.threads) {
  express_.reserve(express_lanes_);
  patrol_ = std::thread(&Scheduler::Patrol, this);
}

Scheduler::~Scheduler() {
  {
    const Lock lock(mutex_);
    ending_ = true;
  }
  wake_patrol_.notify_one();
  patrol_.join();
}

Scheduler::Usage Scheduler::usage() const {
  const Lock lock(mutex_);
  Usage usage = usage_;
  usage.busy_threads = limits_.threads - free_threads_;
  usage.express_threads = express_.size();
  usage.spare_threads = spares_.size();
  usage.queued = queue_.size();
  return usage;
}

absl::Status Scheduler::CheckRoom(const Caller& caller) const {
  const Lock lock(mutex_);
  return CheckQueue(caller);
}

void Scheduler::Sponsor(Grant& grant, const Caller& caller) {
  const Lock lock(mutex_);
  if (std::ranges::count(queue_, &grant) == 0) return;
  const auto threads_of = [](const Shares::Account& account) {
    return std::pair(account.caller().threads, account.client().threads);
  };
  Shares::Account other = shares_.Queue(caller);
  if (threads_of(other) < threads_of(grant.account_)) std::swap(other, grant.account_);
  shares_.End(other, 0);
  Dispatch();
}

absl::Status Scheduler::CheckQueue(const Caller& caller) const {
  if (queue_.empty()) return absl::OkStatus();
  const int own = shares_.QueuedBy(caller);
  if (std::ssize(queue_) < limits_.queue && own < std::max(1, limits_.queue / 4)) {
    return absl::OkStatus();
  }
  return ResourceExhausted(
      "the queue is full (--max-queue): {} requests wait for threads, {} of them this caller's",
      queue_.size(), own);
}

absl::Status Scheduler::Enter(Grant& grant, Demand demand, bool overdue) {
  const Lock lock(mutex_);
  const Caller& caller = grant.job_.caller();
  const bool goes_express = demand.quick && express_.size() < express_lanes_;
  if (!goes_express && grant.work_threads_ == 0) CUTD_RETURN_IF_ERROR(CheckQueue(caller));
  MakeRoom(queue_, queue_.size() + 1);
  MakeRoom(spares_, spares_.size() + queue_.size() + 1);
  grant.account_ = shares_.Queue(caller);
  grant.demand_ = demand;
  grant.overdue_ = overdue;
  queue_.push_back(&grant);
  Dispatch();
  return absl::OkStatus();
}

void Scheduler::MarkOverdue(Grant& grant) {
  const Lock lock(mutex_);
  grant.overdue_ = true;
  Dispatch();
}

void Scheduler::Leave(Grant& grant) {
  const Lock lock(mutex_);
  if (grant.threads_ == 0) {
    std::erase(queue_, &grant);
  } else if (std::erase(express_, &grant) + std::erase(spares_, &grant) == 0) {
    free_threads_ += grant.threads_;
  }
  shares_.End(grant.account_, std::exchange(grant.threads_, 0));
  Dispatch();
}

void Scheduler::Dispatch() {
  Promote(spares_);
  while (free_threads_ > 0 && AdmitNext(Lane::kBudget)) continue;
  Promote(express_);
  while (AdmitNext(Lane::kSpare)) continue;
  while (express_.size() < express_lanes_ && AdmitNext(Lane::kExpress)) continue;
}

// The oldest keep running, on threads of the budget.
void Scheduler::Promote(std::vector<Grant*>& beside_budget) {
  const int count = std::clamp<int>(free_threads_, 0, beside_budget.size());
  beside_budget.erase(beside_budget.begin(), beside_budget.begin() + count);
  free_threads_ -= count;
}

bool Scheduler::AdmitNext(Lane lane) {
  Grant* next = nullptr;
  for (Grant* grant : queue_) {
    if (!MayUse(*grant, lane)) continue;
    if (next == nullptr || grant->account_.rank() < next->account_.rank()) next = grant;
  }
  if (next == nullptr) return false;
  std::erase(queue_, next);
  const int threads = lane == Lane::kBudget ? ThreadsFor(*next) : 1;
  shares_.Start(next->account_, threads);
  if (lane == Lane::kBudget) {
    free_threads_ -= threads;
  } else if (lane == Lane::kSpare) {
    spares_.push_back(next);
  } else {
    next->express_start_ = ProcessorTime(next->processor_clock_);
    express_.push_back(next);
    ++usage_.express_runs;
    if (!std::exchange(patrolling_, true)) wake_patrol_.notify_one();
  }
  next->job_.Signal([&] {
    next->lane_ = lane;
    next->threads_ = threads;
  });
  return true;
}

bool Scheduler::MayUse(const Grant& grant, Lane lane) const {
  if (lane != Lane::kSpare) return lane == Lane::kBudget || grant.demand_.quick;
  return grant.overdue_ && grant.account_.client().threads == 0 &&
         std::ranges::none_of(spares_, [&](const Grant* spare) {
           return &spare->account_.caller() == &grant.account_.caller();
         });
}

int Scheduler::ThreadsFor(const Grant& grant) const {
  // Paused work cannot shrink, so it may overdraw the budget until other work ends.
  if (grant.work_threads_ > 0) return grant.work_threads_;
  // Unasked, one job leaves an eighth of a large budget to the others.
  const int wanted =
      grant.demand_.threads > 0 ? grant.demand_.threads : limits_.threads - limits_.threads / 8;
  return std::clamp<int>(free_threads_ / (std::ssize(queue_) + 1), 1, wanted);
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
  Lock lock(mutex_);
  while (!ending_) {
    while (!patrolling_ && !ending_) wake_patrol_.wait(lock);
    const uint64_t runs = usage_.express_runs;
    wake_patrol_.wait_for(lock, std::chrono::milliseconds(2));
    InterruptOverruns();
    patrolling_ = !express_.empty() || usage_.express_runs != runs;
  }
}

absl::Status Grant::Acquire(Demand demand) {
  if (job_.stopped()) return job_.stop_reason();
  pthread_getcpuclockid(pthread_self(), &processor_clock_);
  const Clock::time_point start = Clock::now();
  const Clock::duration patience = scheduler_.limits_.patience - time_starved_;
  CUTD_RETURN_IF_ERROR(scheduler_.Enter(*this, demand, patience <= Clock::duration{}));
  entered_ = true;
  job_.SetState(Job::State::kQueued);
  const auto has_threads = [&] { return threads_ > 0; };
  bool admitted = job_.WaitFor(patience, has_threads);
  if (!admitted && !job_.stopped()) {
    scheduler_.MarkOverdue(*this);
    admitted = job_.Wait(has_threads);
  }
  const Clock::duration waited = Clock::now() - start;
  time_queued_ += waited;
  if (!admitted) {
    Release();
    return job_.stop_reason();
  }
  time_starved_ = lane_ == Scheduler::Lane::kBudget ? Clock::duration{} : time_starved_ + waited;
  job_.SetState(Job::State::kRunning, threads_);
  most_threads_ = std::max(most_threads_, threads_);
  return absl::OkStatus();
}

void Grant::Release() {
  if (!std::exchange(entered_, false)) return;
  scheduler_.Leave(*this);
  job_.SetState(Job::State::kWaiting);
}

void Grant::EndAttempt() {
  Release();
  work_threads_ = 0;
}

absl::Status Grant::Resume() {
  return work_threads_ == 0 || entered_ ? absl::OkStatus() : Acquire({});
}

}  // namespace cutd::server
