#include "server/grpc/pollers.h"

#include <grpcpp/completion_queue.h>

#include <thread>

namespace cutd::server {

Pollers::Pollers(grpc::CompletionQueue& queue, int most_polling)
    : queue_(queue), most_polling_(most_polling) {
  const Lock lock(mutex_);
  Spawn();
}

Pollers::~Pollers() {
  queue_.Shutdown();
  Lock lock(mutex_);
  ending_ = true;
  summon_.notify_all();
  while (threads_ > 0) thread_ended_.wait(lock);
}

bool Pollers::StepOut() {
  const Lock lock(mutex_);
  if (polling_ == 1 && parked_ > summoned_) {
    ++summoned_;
    ++polling_;
    summon_.notify_one();
  } else if (polling_ == 1) {
    try {
      Spawn();
    } catch (const std::exception&) {
      return false;
    }
  }
  --polling_;
  return true;
}

void Pollers::Spawn() {
  std::thread(&Pollers::Work, this).detach();
  ++threads_;
  ++polling_;
}

void Pollers::Work() {
  void* tag = nullptr;
  bool ok = false;
  for (bool more = queue_.Next(&tag, &ok); more;) {
    Completion& completion = *static_cast<Completion*>(tag);
    if (completion.may_step_out()) {
      more = (!completion.Complete(ok) || Park()) && queue_.Next(&tag, &ok);
    } else {
      // An operation that it starts and that ends at once, as the read of a small request does,
      // comes straight back to this thread and wakes no other.
      more = queue_.DoThenAsyncNext([&] { completion.Complete(ok); }, &tag, &ok,
                                    gpr_inf_future(GPR_CLOCK_REALTIME)) ==
             grpc::CompletionQueue::GOT_EVENT;
    }
  }
  const Lock lock(mutex_);
  --threads_;
  thread_ended_.notify_all();
}

bool Pollers::StepIn() {
  const Lock lock(mutex_);
  if (polling_ >= most_polling_) return false;
  ++polling_;
  return true;
}

// False if the thread is to end.
bool Pollers::Park() {
  const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(10);
  Lock lock(mutex_);
  ++parked_;
  while (summoned_ == 0 && !ending_ && summon_.wait_until(lock, end) == std::cv_status::no_timeout)
    continue;
  --parked_;
  if (summoned_ == 0) return false;
  --summoned_;
  return true;
}

}  // namespace cutd::server
