#include "core/base/parallel/work_queue.h"

#include <cassert>

namespace cutd {

void WorkQueue::Share(Work work, size_t helpers) {
  const std::shared_ptr<Offer> offer = Post(std::move(work), helpers);
  offer->work();
  Lock lock(mutex_);
  if (offer->vacancies > 0) std::erase(offers_, offer);
  while (offer->takers > 0) offer->left.wait(lock);
}

void WorkQueue::Serve() {
  while (const std::shared_ptr<Offer> offer = Take()) {
    offer->work();
    Leave(*offer);
  }
}

void WorkQueue::KeepOpen() {
  const Lock lock(mutex_);
  ++under_way_;
}

void WorkQueue::LetClose() {
  const Lock lock(mutex_);
  if (--under_way_ == 0) changed_.notify_all();
}

std::shared_ptr<WorkQueue::Offer> WorkQueue::Post(Work work, size_t vacancies) {
  assert(vacancies > 0);
  auto offer = std::make_shared<Offer>();
  offer->work = std::move(work);
  offer->vacancies = vacancies;
  {
    const Lock lock(mutex_);
    offers_.push_back(offer);
  }
  for (size_t i = 0; i < vacancies; ++i) changed_.notify_one();
  return offer;
}

std::shared_ptr<WorkQueue::Offer> WorkQueue::Take() {
  Lock lock(mutex_);
  while (offers_.empty() && under_way_ > 0) changed_.wait(lock);
  if (offers_.empty()) return nullptr;
  std::shared_ptr<Offer> offer = offers_.front();
  if (--offer->vacancies == 0) offers_.pop_front();
  ++offer->takers;
  ++under_way_;
  return offer;
}

void WorkQueue::Leave(Offer& offer) {
  const Lock lock(mutex_);
  if (--offer.takers == 0) offer.left.notify_one();
  if (--under_way_ == 0) changed_.notify_all();
}

}  // namespace cutd
