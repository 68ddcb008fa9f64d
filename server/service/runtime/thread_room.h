#pragma once

#include <absl/status/statusor.h>

#include <future>
#include <thread>
#include <vector>

namespace cutd::server {

// Idle threads, which keep a place under the system's limit free for those that start after they
// have ended. That limit also counts other processes, so only trying shows what is left of it.
class ThreadRoom {
 public:
  ThreadRoom() = default;
  ThreadRoom(const ThreadRoom&) = delete;
  ~ThreadRoom() { end_.set_value(); }

  absl::Status Hold(int count);

 private:
  std::promise<void> end_;
  const std::shared_future<void> ended_ = end_.get_future();
  std::vector<std::jthread> threads_;
};

}  // namespace cutd::server
