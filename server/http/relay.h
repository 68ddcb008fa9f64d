// One call over HTTP.
//
// The handler has a thread of its own and never touches the socket. The connection's thread relays
// a message at a time in each direction, sends progress, and stops the job if the client goes.
//
// A reply's head waits for the first message, so that an early failure gets its HTTP status. A
// later one is the stream's last line.
#pragma once

#include <atomic>
#include <optional>

#include "server/http/connection.h"
#include "server/http/json.h"
#include "server/service/service.h"

namespace cutd::server {

class Relay final : public Channel {
 public:
  // The request's head has been read.
  Relay(const Service& service, HttpConnection& connection);

  // Returns when the reply is out, or the client is gone.
  void Run();

  bool readable() const override { return readable_; }
  absl::StatusOr<bool> Take(Message& message, Reservation& reservation) override;
  bool writable() const override { return !writing_; }
  void Send(const Message& message) override;
  void SendWithStatus(const Message& message) override { only_reply_ = JsonLine(message); }
  void SendProgress(ProgressMessage make) override;

 private:
  enum class Body { kJson, kJsonLines, kFile };

  absl::Status Admit();
  absl::Status AwaitFirstMessage();
  absl::Status ServeAndRelay();
  void Conclude(const absl::Status& status);

  absl::Status CheckSize(uint64_t size);
  // Each does what it can without waiting for the handler or for more of the request.
  absl::Status RelayRequest();
  absl::Status RelayReply();
  // Waits until there may be more to relay.
  absl::Status Rest();
  void Wake() const;

  const Service& service_;
  HttpConnection& connection_;
  Ticket ticket_;
  Descriptor wake_;
  Body body_ = Body::kJson;

  // The connection's thread has these to itself.
  Reservation buffer_memory_;
  std::string received_;
  size_t scanned_ = 0;  // So much of `received_` holds no line's end.
  bool too_large_ = false;
  bool streaming_ = false;
  bool lost_ = false;
  Clock::time_point next_progress_;

  // Each flag hands what follows it from one thread to the other.
  std::atomic<bool> readable_ = false;
  std::optional<std::string> incoming_;  // None after the last.
  int64_t offered_ = 0;
  std::atomic<bool> writing_ = false;
  std::string outgoing_;
  std::atomic<bool> served_ = false;
  std::string only_reply_;

  Mutex mutex_;
  ProgressMessage make_progress_ ABSL_GUARDED_BY(mutex_) = nullptr;
};

}  // namespace cutd::server
