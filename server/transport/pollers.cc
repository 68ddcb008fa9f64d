#include "server/transport/pollers.h"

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
  for (bool ok = false; queue_.Next(&tag, &ok);) {
    if (static_cast<Completion*>(tag)->Complete(ok) && !StepIn()) break;
  }
  const std::lock_guard lock(mutex_);
  --threads_;
  thread_ended_.notify_all();
}

// False if the thread is to end.
bool Pollers::StepIn() {
  constexpr auto kLongestParking = std::chrono::seconds(10);
  std::unique_lock lock(mutex_);
  --out_;
  if (polling_ < most_polling_) return ++polling_, true;
  ++parked_;
  summon_.wait_for(lock, kLongestParking, [&] { return summoned_ > 0 || ending_; });
  --parked_;
  if (summoned_ == 0) return false;
  --summoned_;
  return true;
}

}  // namespace cutd::server
