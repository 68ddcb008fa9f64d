#include "server/grpc/exchange.h"

#include <grpc/grpc.h>
#include <grpc/grpc_security_constants.h>
#include <grpcpp/support/proto_buffer_reader.h>

#include "server/service/runtime/guard.h"
#include "server/service/wire/parse_cost.h"

namespace cutd::server {
namespace {

grpc::ByteBuffer Serialized(const Message& message) {
  grpc::Slice bytes(message.ByteSizeLong());
  message.SerializeWithCachedSizesToArray(const_cast<uint8_t*>(bytes.begin()));
  return {&bytes, 1};
}

// A long text would be lost on the way, and the code with it.
grpc::Status ToGrpc(const absl::Status& status) {
  constexpr size_t kLongest = 1024;
  std::string text(status.message());
  if (text.size() > kLongest) {
    size_t end = kLongest - 3;
    while (end > 0 && (text[end] & 0xC0) == 0x80) --end;  // Not inside a UTF-8 character.
    text.replace(end, text.size(), "...");
  }
  return {static_cast<grpc::StatusCode>(status.raw_code()), text};
}

std::string_view MetadataOf(const grpc::ServerContext& call, const char* key) {
  const auto found = call.client_metadata().find(key);
  if (found == call.client_metadata().end()) return {};
  return {found->second.data(), found->second.size()};
}

// A peer reads "ipv4:HOST:PORT", "ipv6:HOST:PORT", or "unix:" and any name that it gave itself.
std::string_view HostOf(std::string_view peer) {
  return peer.starts_with("ipv") ? peer.substr(0, peer.rfind(':')) : "";
}

std::string CertificateOf(const grpc::ServerContext& call) {
  const auto authentication = call.auth_context();
  if (!authentication) return "";
  const auto found = authentication->FindPropertyValues(GRPC_X509_PEM_CERT_PROPERTY_NAME);
  return found.empty() ? "" : std::string(found[0].data(), found[0].size());
}

}  // namespace

std::vector<std::shared_ptr<Exchange>> Hub::Live() {
  const Lock lock(mutex);
  std::vector<std::shared_ptr<Exchange>> live;
  live.reserve(exchanges.size());
  for (const auto& [key, exchange] : exchanges) live.push_back(exchange);
  return live;
}

void Exchange::Accept(Hub& hub) {
  const auto self = std::make_shared<Exchange>(hub);
  {
    const Lock lock(hub.mutex);
    hub.exchanges.emplace(self.get(), self);
  }
  self->context_.AsyncNotifyWhenDone(self->BeginOperation(self->done_));
  hub.calls.RequestCall(&self->context_, &self->stream_, hub.queue.get(), hub.queue.get(),
                        self->BeginOperation(self->accepted_));
}

Completion* Exchange::BeginOperation(Completion& step) {
  ++operations_;
  return &step;
}

void Exchange::EndOperation() {
  if (--operations_ > 0) return;
  Lock lock(hub_.mutex);
  const auto self = hub_.exchanges.extract(this);
  lock.unlock();
}

bool Exchange::OnAccepted(bool ok) {
  if (!ok) return --operations_, false;  // A call that never began is never done.
  if (!Guarded([&] { return Accept(hub_), absl::OkStatus(); }).ok()) ++hub_.missed_accepts;
  const Lock lock(mutex_);
  waiting_since_ = Clock::now();
  if (absl::Status status = Guarded([&] { return Admit(); }); !status.ok()) {
    Conclude(std::move(status));
    return false;
  }
  if (cancelled_) StopForClient();
  phase_ = Phase::kAwaitingRequest;
  StartRead();
  return false;
}

absl::Status Exchange::Admit() {
  const std::string peer = context_.peer();
  const std::string certificate = hub_.verifies_certificates ? CertificateOf(context_) : "";
  return ticket_.Admit({.path = context_.method(),
                        .connection = peer,
                        .host = HostOf(peer),
                        .certificate = certificate,
                        .authorization = MetadataOf(context_, "authorization"),
                        .client = MetadataOf(context_, "cutd-client")});
}

void Exchange::StartRead() {
  reading_ = true;
  stream_.Read(&incoming_, BeginOperation(read_));
}

bool Exchange::OnRead(bool ok) {
  // The end of a broken stream must not pass for the end of an upload.
  if (!ok && grpc_call_failed_before_recv_message(context_.c_call()) != 0) StopForClient();
  Lock lock(mutex_);
  ticket_.job()->Signal([&] { reading_ = false; });
  if (phase_ != Phase::kAwaitingRequest) return false;
  absl::Status status = ticket_.TakeSeat();
  if (status.ok() && !hub_.pollers->StepOut()) {
    status = absl::ResourceExhaustedError("the system refused the server a thread for this call");
  }
  if (!status.ok()) {
    Conclude(std::move(status));
    return false;
  }
  phase_ = Phase::kServing;
  lock.unlock();

  status = ticket_.Serve(*this);
  // Before the reply goes out, or the client's next call would find this thread still missing.
  const bool stepped_in = hub_.pollers->StepIn();
  lock.lock();
  Conclude(std::move(status));
  return !stepped_in;
}

absl::StatusOr<bool> Exchange::Take(Message& message, Reservation& reservation) {
  if (!incoming_.Valid()) return false;
  grpc::ByteBuffer bytes;
  bytes.Swap(&incoming_);
  if (ticket_.route()->client_streams)
    StartRead();  // The next message arrives while this one is used.

  constexpr size_t kLargestUnskimmed = 4096;
  if (bytes.Length() > kLargestUnskimmed) {
    // Otherwise a caller without a token could have caches evicted.
    if (ticket_.route()->always_served) return InvalidArgument("the request is too long");
    grpc::ProtoBufferReader skimmed(&bytes);
    const size_t needed = 2 * bytes.Length() + ParsingOverhead(skimmed, *message.GetDescriptor());
    CUTD_RETURN_IF_ERROR(reservation.GrowTo(needed, "the request"));
  }
  grpc::ProtoBufferReader reader(&bytes);
  if (reader.status().ok() && message.ParseFromZeroCopyStream(&reader)) return true;
  return InvalidArgument("the request is not a well-formed {}, or has text that is not UTF-8",
                         message.GetTypeName());
}

void Exchange::Send(const Message& message) {
  const grpc::ByteBuffer bytes = Serialized(message);
  writing_ = true;
  stream_.Write(bytes, BeginOperation(written_));
}

void Exchange::SendWithStatus(const Message& message) { only_reply_ = Serialized(message); }

void Exchange::SendProgress(ProgressMessage make) {
  const Lock lock(mutex_);
  make_progress_ = make;
}

bool Exchange::OnWritten(bool ok) {
  if (!ok) StopForClient();
  const Lock lock(mutex_);
  ticket_.job()->Signal([&] { writing_ = false; });
  if (phase_ == Phase::kAwaitingLastWrite) Finish();
  return false;
}

bool Exchange::OnDone(bool /*ok*/) {
  const Lock lock(mutex_);
  cancelled_ = context_.IsCancelled();
  if (cancelled_ && ticket_.job() != nullptr) StopForClient();
  return false;
}

void Exchange::StopForClient() {
  // The client's own clock, and so its cancellation, can be a little ahead.
  const auto soon = std::chrono::system_clock::now() + std::chrono::milliseconds(5);
  ticket_.job()->Stop(soon >= context_.deadline()
                          ? absl::DeadlineExceededError("the deadline has passed")
                          : absl::CancelledError("the client has cancelled"));
}

void Exchange::Conclude(absl::Status status) {
  make_progress_ = nullptr;
  status_ = std::move(status);
  waiting_since_ = Clock::now();
  ticket_.End(status_);
  phase_ = Phase::kAwaitingLastWrite;
  if (!writing_) Finish();
}

void Exchange::Finish() {
  phase_ = Phase::kFinishing;
  if (status_.ok() && only_reply_.Valid()) {
    stream_.WriteAndFinish(only_reply_, {}, grpc::Status::OK, BeginOperation(finished_));
  } else {
    stream_.Finish(ToGrpc(status_), BeginOperation(finished_));
  }
}

void Exchange::Tick() {
  const Lock lock(mutex_);
  if (phase_ == Phase::kAccepting) return;
  const Clock::duration waited = Clock::now() - waiting_since_;
  if (phase_ == Phase::kAwaitingRequest) {
    if (absl::Status status = ticket_.CheckIdle(); !status.ok()) Conclude(std::move(status));
  } else if (phase_ != Phase::kServing) {
    if (waited > hub_.service.backend.limits.stall) context_.TryCancel();
  } else if (make_progress_ != nullptr && writable() && waited > std::chrono::milliseconds(100)) {
    Send(*make_progress_(*ticket_.job()));
  }
}

void Exchange::Nudge() {
  const Lock lock(mutex_);
  if (ticket_.job() != nullptr) ticket_.job()->Signal([] {});
}

bool Exchange::busy() {
  const Lock lock(mutex_);
  return ticket_.job() != nullptr && !ticket_.route()->always_served;
}

}  // namespace cutd::server
