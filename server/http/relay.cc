#include "server/http/relay.h"

#include <google/protobuf/descriptor.h>
#include <sys/eventfd.h>

#include <thread>

#include "core/base/format_bytes.h"
#include "server/service/runtime/guard.h"

namespace cutd::server {
namespace {

constexpr auto kRelayTick = std::chrono::milliseconds(100);
constexpr size_t kFilePieceBytes = 256 << 10;

// Where a request takes a file's bytes, if it does.
const google::protobuf::FieldDescriptor* FileField(const google::protobuf::Descriptor& request) {
  const auto* field = request.FindFieldByName("data");
  return field != nullptr && field->type() == field->TYPE_BYTES ? field : nullptr;
}

bool TakesFile(const Route& route) {
  const auto* method = google::protobuf::DescriptorPool::generated_pool()->FindMethodByName(
      route.service + "." + route.method);
  return method != nullptr && FileField(*method->input_type()) != nullptr;
}

}  // namespace

Relay::Relay(const Service& service, HttpConnection& connection)
    : service_(service),
      connection_(connection),
      ticket_(service),
      buffer_memory_(&service.backend.memory) {}

void Relay::Run() {
  const absl::Status status = Guarded([&] {
    CUTD_RETURN_IF_ERROR(Admit());
    CUTD_RETURN_IF_ERROR(AwaitFirstMessage());
    CUTD_RETURN_IF_ERROR(ticket_.TakeSeat());
    return ServeAndRelay();
  });
  ticket_.End(status);
  Conclude(status);
}

absl::Status Relay::Admit() {
  const Link& link = connection_.link();
  CUTD_RETURN_IF_ERROR(ticket_.Admit({.path = connection_.path(),
                                      .connection = link.peer(),
                                      .host = link.host(),
                                      .certificate = link.certificate(),
                                      .authorization = connection_.header("Authorization"),
                                      .client = connection_.header("Cutd-Client")}));
  wake_ = Descriptor(eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC));
  if (!wake_.valid()) return SystemError("serve another call");
  if (!ticket_.route()->client_streams) return CheckSize(connection_.declared_size());
  const bool lines = connection_.header("Content-Type").starts_with(kJsonLinesType);
  body_ = lines || !TakesFile(*ticket_.route()) ? Body::kJsonLines : Body::kFile;
  return absl::OkStatus();
}

absl::Status Relay::CheckSize(uint64_t size) {
  // Nothing stops the JSON parser, so a message must be over soon. A call that is served even when
  // memory is full must not have caches evicted.
  const size_t limit = ticket_.route()->always_served
                           ? 4096
                           : std::min(service_.backend.limits.request_bytes, size_t{16} << 20);
  too_large_ = size > limit;
  if (!too_large_) return absl::OkStatus();
  return ResourceExhausted("a message of this call may have at most {} of JSON",
                           FormatBytes(limit));
}

absl::Status Relay::AwaitFirstMessage() {
  for (;;) {
    CUTD_RETURN_IF_ERROR(RelayRequest());
    if (readable_) return absl::OkStatus();
    CUTD_RETURN_IF_ERROR(ticket_.CheckIdle());
    CUTD_RETURN_IF_ERROR(Rest());
  }
}

absl::Status Relay::ServeAndRelay() {
  next_progress_ = Clock::now() + 2 * kRelayTick;
  absl::Status status;
  std::thread handler([&] {
    status = ticket_.Serve(*this);
    served_ = true;
    Wake();
  });
  const absl::Status relayed = Guarded([&] {
    while (!served_) {
      CUTD_RETURN_IF_ERROR(RelayRequest());
      CUTD_RETURN_IF_ERROR(RelayReply());
      CUTD_RETURN_IF_ERROR(Rest());
    }
    return writing_ ? RelayReply() : absl::OkStatus();
  });
  if (!relayed.ok()) ticket_.job()->Stop(relayed);
  handler.join();
  return relayed.ok() ? status : relayed;
}

absl::Status Relay::RelayRequest() {
  while (!readable_) {
    size_t end = std::string::npos;
    if (body_ == Body::kJsonLines) end = received_.find('\n', scanned_);
    if (body_ == Body::kFile && received_.size() >= kFilePieceBytes) end = received_.size();
    scanned_ = std::min(end, received_.size());
    if (body_ != Body::kFile) CUTD_RETURN_IF_ERROR(CheckSize(scanned_));
    if (end == std::string::npos && !connection_.body_ended()) {
      if (received_.size() > 4096) {
        CUTD_RETURN_IF_ERROR(buffer_memory_.GrowTo(3 * received_.size(), "the request"));
      }
      CUTD_ASSIGN_OR_RETURN(const bool arrived, connection_.ReadBody(received_));
      if (arrived) continue;
      // A slow upload is no stalled one.
      if (body_ != Body::kFile || received_.empty()) break;
    }
    incoming_.reset();
    if (offered_++ == 0 || !received_.empty()) incoming_ = received_.substr(0, scanned_);
    received_.erase(0, std::exchange(scanned_, 0) + 1);
    ticket_.job()->Signal([&] { readable_ = true; });
  }
  return absl::OkStatus();
}

absl::StatusOr<bool> Relay::Take(Message& message, Reservation& reservation) {
  if (!incoming_) return false;
  std::string text = *std::move(incoming_);
  const bool first = offered_ == 1;
  readable_ = false;  // The next message arrives while this one is used.
  Wake();
  if (body_ == Body::kFile) {
    const google::protobuf::Descriptor& type = *message.GetDescriptor();
    message.Clear();
    message.GetReflection()->SetString(&message, FileField(type), std::move(text));
    // A load must have a header, if only an empty one.
    const auto* header = type.FindFieldByName("header");
    if (first && header != nullptr && header->message_type() != nullptr) {
      message.GetReflection()->MutableMessage(&message, header);
    }
  } else {
    CUTD_RETURN_IF_ERROR(ParseJson(text, message, reservation));
  }
  if (first) CUTD_RETURN_IF_ERROR(ParseQuery(connection_.query(), message));
  return true;
}

void Relay::Send(const Message& message) {
  outgoing_ = JsonLine(message);
  writing_ = true;
  Wake();
}

void Relay::SendProgress(ProgressMessage make) {
  const Lock lock(mutex_);
  make_progress_ = make;
}

absl::Status Relay::RelayReply() {
  std::string line;
  const bool answer = writing_;
  if (answer) {
    line = std::move(outgoing_);
    // The handler has reserved for the message's bytes, and JSON is longer.
    if (line.size() > kFilePieceBytes) {
      CUTD_RETURN_IF_ERROR(buffer_memory_.GrowTo(3 * line.size(), "the reply"));
    }
  } else if (Clock::now() >= next_progress_) {
    next_progress_ = Clock::now() + kRelayTick;
    const Lock lock(mutex_);
    if (make_progress_ != nullptr) line = JsonLine(*make_progress_(*ticket_.job()));
  }
  if (line.empty()) return absl::OkStatus();
  lost_ = !(std::exchange(streaming_, true) || connection_.BeginStream(kJsonLinesType)) ||
          !connection_.Stream(line);
  if (lost_) return absl::CancelledError("the client has gone, or reads nothing");
  if (answer) ticket_.job()->Signal([&] { writing_ = false; });
  return absl::OkStatus();
}

absl::Status Relay::Rest() {
  const bool receiving = !readable_ && !connection_.body_ended();
  // If the handler has just taken a message, it has also woken this thread.
  if (!connection_.link().Await(receiving, Clock::now() + kRelayTick, wake_.get())) {
    return absl::CancelledError("the client has closed the connection");
  }
  eventfd_t count = 0;
  eventfd_read(wake_.get(), &count);
  return absl::OkStatus();
}

void Relay::Wake() const { eventfd_write(wake_.get(), 1); }

void Relay::Conclude(const absl::Status& status) {
  if (lost_) return;
  if (streaming_) {
    if (status.ok() || connection_.Stream(ErrorLine(status))) connection_.Stream("");
  } else if (status.ok()) {
    connection_.Reply(200, only_reply_.empty() ? kJsonLinesType : kJsonType, only_reply_);
  } else {
    const int code = too_large_ ? 413 : ticket_.route() == nullptr ? 404 : HttpStatusOf(status);
    connection_.Reply(code, kJsonType, ErrorLine(status));
  }
}

}  // namespace cutd::server
