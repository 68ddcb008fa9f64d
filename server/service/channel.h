// One call's messages, as the transport carries them. Nothing here blocks: a handler waits on its
// job, which the transport signals whenever readable() or writable() becomes true.
#pragma once

#include <google/protobuf/message.h>

#include <memory>

#include "server/service/runtime/job.h"

namespace cutd::server {

using Message = google::protobuf::Message;

class Channel {
 public:
  using ProgressMessage = std::unique_ptr<Message> (*)(const Job&);

  virtual bool readable() const = 0;
  // Parses the next message, after reserving what that takes. False at the end of the client's.
  virtual absl::StatusOr<bool> Take(Message& message, Reservation& reservation) = 0;

  virtual bool writable() const = 0;
  virtual void Send(const Message& message) = 0;
  // Sends the only reply, together with the call's status.
  virtual void SendWithStatus(const Message& message) = 0;
  // Sends such a message now and then, until this is called with null.
  virtual void SendProgress(ProgressMessage make) = 0;

 protected:
  ~Channel() = default;
};

}  // namespace cutd::server
