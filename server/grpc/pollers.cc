#include "server/grpc/pollers.h"

#include <grpcpp/completion_queue.h>

#include <thread>

namespace cutd::server {

Pollers::Pollers(grpc::CompletionQueue& queue, int most_polling)
    : queue_(queue), most_polling_(most_polling) {
  const std::lock_guard lock(mutex_);
  Spawn();
}

Pollers::~Pollers() {
  queue_.Shutdown();
  std::unique_lock lock(mutex_);
  ending_ = true;
  summon_.notify_all();
  thread_ended_.wait(lock, [&] { return threads_ == 0; });
}

bool Pollers::StepOut(int most_out) {
  const std::lock_guard lock(mutex_);
  if (out_ >= most_out) return false;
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
  ++out_;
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
  const std::lock_guard lock(mutex_);
  --threads_;
  thread_ended_.notify_all();
}

bool Pollers::StepIn() {
  const std::lock_guard lock(mutex_);
  --out_;
  if (polling_ >= most_polling_) return false;
  ++polling_;
  return true;
}

// False if the thread is to end.
bool Pollers::Park() {
  constexpr auto kLongestParking = std::chrono::seconds(10);
  std::unique_lock lock(mutex_);
  ++parked_;
  summon_.wait_for(lock, kLongestParking, [&] { return summoned_ > 0 || ending_; });
  --parked_;
  if (summoned_ == 0) return false;
  --summoned_;
  return true;
}

}  // namespace cutd::server
