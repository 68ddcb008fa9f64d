#include "core/cut/builder/work_queue.h"

namespace cutd::builder {

void WorkQueue::Share(Work work, size_t helpers) {
  const std::shared_ptr<Job> job = Offer(std::move(work), helpers);
  job->work();
  std::unique_lock lock(mutex_);
  if (job->vacancies > 0) std::erase(on_offer_, job);
  job->left.wait(lock, [&] { return job->takers == 0; });
}

void WorkQueue::Serve() {
  while (const std::shared_ptr<Job> job = Take()) {
    job->work();
    Leave(*job);
  }
}

std::shared_ptr<WorkQueue::Job> WorkQueue::Offer(Work work, size_t vacancies) {
  auto job = std::make_shared<Job>();
  job->work = std::move(work);
  job->vacancies = vacancies;
  {
    const std::lock_guard lock(mutex_);
    on_offer_.push_back(job);
  }
  for (size_t i = 0; i < vacancies; ++i) changed_.notify_one();
  return job;
}

std::shared_ptr<WorkQueue::Job> WorkQueue::Take() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return !on_offer_.empty() || busy_threads_ == 0; });
  if (on_offer_.empty()) return nullptr;
  std::shared_ptr<Job> job = on_offer_.front();
  if (--job->vacancies == 0) on_offer_.pop_front();
  ++job->takers;
  ++busy_threads_;
  return job;
}

void WorkQueue::Leave(Job& job) {
  const std::lock_guard lock(mutex_);
  if (--job.takers == 0) job.left.notify_one();
  if (--busy_threads_ == 0) changed_.notify_all();
}

}  // namespace cutd::builder
