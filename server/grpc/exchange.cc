#include "server/grpc/exchange.h"

#include <grpc/grpc.h>
#include <grpcpp/support/proto_buffer_reader.h>

#include <climits>

#include "core/base/stoppable.h"
#include "server/grpc/admission.h"
#include "server/grpc/outcome.h"
#include "server/service/runtime/guard.h"
#include "server/service/wire/parse_cost.h"

namespace cutd::server {
namespace {

grpc::ByteBuffer Serialized(const Message& message) {
  grpc::Slice bytes(message.ByteSizeLong());
  message.SerializeWithCachedSizesToArray(const_cast<uint8_t*>(bytes.begin()));
  return {&bytes, 1};
}

// For a call's thread and gRPC's state of it. The server's own share covers the first few calls, so
// that a graph can be dropped when memory is full.
absl::Status HoldOwnMemory(Call& call) {
  constexpr size_t kCoveredCalls = 64;
  if (call.backend().jobs.size() <= kCoveredCalls) return absl::OkStatus();
  return call.Hold(size_t{64} << 10, "another call");
}

}  // namespace

std::vector<std::shared_ptr<Exchange>> Hub::Live() {
  const std::lock_guard lock(mutex);
  std::vector<std::shared_ptr<Exchange>> live;
  live.reserve(exchanges.size());
  for (const auto& [key, exchange] : exchanges) live.push_back(exchange);
  return live;
}

void Exchange::Accept(Hub& hub) {
  const auto self = std::make_shared<Exchange>(hub);
  {
    const std::lock_guard lock(hub.mutex);
    hub.exchanges.emplace(self.get(), self);
  }
  self->context_.AsyncNotifyWhenDone(self->BeginOperation(self->done_));
  hub.service.RequestCall(&self->context_, &self->stream_, hub.queue.get(), hub.queue.get(),
                          self->BeginOperation(self->accepted_));
}

Completion* Exchange::BeginOperation(Completion& step) {
  ++operations_;
  return &step;
}

void Exchange::EndOperation() {
  if (--operations_ > 0) return;
  std::unique_lock lock(hub_.mutex);
  const auto self = hub_.exchanges.extract(this);
  lock.unlock();
}

bool Exchange::OnAccepted(bool ok) {
  if (!ok) return --operations_, false;  // A call that never began is never done.
  if (!Guarded([&] { return Accept(hub_), absl::OkStatus(); }).ok()) ++hub_.missed_accepts;
  const std::lock_guard lock(mutex_);
  arrival_ = waiting_since_ = Clock::now();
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
  CUTD_ASSIGN_OR_RETURN(route_, FindRoute(context_.method(), hub_.options.health_only));
  Caller caller;
  absl::Status status = Authorize(context_, route_->access, hub_.options.tokens, caller);
  if (!status.ok() || route_->always_served) {
    job_ = std::make_shared<Job>(0, route_->method, std::move(caller));
    return status;
  }
  // Listed first, so that a shutdown either sees the job or is seen by it.
  job_ = hub_.backend.jobs.Begin(route_->method, std::move(caller));
  return hub_.backend.draining ? absl::UnavailableError("the server is shutting down") : status;
}

void Exchange::StartRead() {
  reading_ = true;
  stream_.Read(&incoming_, BeginOperation(read_));
}

bool Exchange::OnRead(bool ok) {
  // The end of a broken stream must not pass for the end of an upload.
  if (!ok && grpc_call_failed_before_recv_message(context_.c_call()) != 0) StopForClient();
  std::unique_lock lock(mutex_);
  job_->Signal([&] { reading_ = false; });
  if (phase_ != Phase::kAwaitingRequest) return false;
  const int most_calls = 2 * hub_.backend.limits.work.queue + 512;
  if (!hub_.pollers->StepOut(route_->always_served ? INT_MAX : most_calls)) {
    Conclude(absl::ResourceExhaustedError("the server has too many calls in hand (--max-queue)"));
    return false;
  }
  phase_ = Phase::kServing;
  lock.unlock();

  absl::Status status = Guarded([&] {
    Call call(hub_.backend, *job_, *this);
    if (!route_->always_served) CUTD_RETURN_IF_ERROR(HoldOwnMemory(call));
    return Stoppable(call.context(), [&] { return route_->serve(call); });
  });
  // Before the reply goes out, or the client's next call would find this thread still missing.
  const bool stepped_in = hub_.pollers->StepIn();
  lock.lock();
  Conclude(!status.ok() && job_->stopped() ? job_->stop_reason() : std::move(status));
  return !stepped_in;
}

absl::StatusOr<bool> Exchange::Take(Message& message, Reservation& reservation) {
  if (!incoming_.Valid()) return false;
  grpc::ByteBuffer bytes;
  bytes.Swap(&incoming_);
  if (route_->client_streams) StartRead();  // The next message arrives while this one is used.

  constexpr size_t kLargestUnskimmed = 4096;
  if (bytes.Length() > kLargestUnskimmed) {
    // Otherwise a caller without a token could have caches evicted.
    if (route_->always_served) return InvalidArgument("the request is too long");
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
  const std::lock_guard lock(mutex_);
  make_progress_ = make;
}

bool Exchange::OnWritten(bool ok) {
  if (!ok) StopForClient();
  const std::lock_guard lock(mutex_);
  job_->Signal([&] { writing_ = false; });
  if (phase_ == Phase::kAwaitingLastWrite) Finish();
  return false;
}

bool Exchange::OnDone(bool /*ok*/) {
  const std::lock_guard lock(mutex_);
  cancelled_ = context_.IsCancelled();
  if (cancelled_ && job_) StopForClient();
  return false;
}

void Exchange::StopForClient() {
  // The client's own clock, and so its cancellation, can be a little ahead.
  const auto soon = std::chrono::system_clock::now() + std::chrono::milliseconds(5);
  job_->Stop(soon >= context_.deadline() ? absl::DeadlineExceededError("the deadline has passed")
                                         : absl::CancelledError("the client has cancelled"));
}

void Exchange::Conclude(absl::Status status) {
  make_progress_ = nullptr;
  status_ = std::move(status);
  waiting_since_ = Clock::now();
  if (job_) hub_.backend.jobs.End(*job_);
  Guarded([&] {
    const Clock::duration time = waiting_since_ - arrival_;
    if (hub_.options.observer) hub_.options.observer(route_, status_.code(), time);
    return LogCall(route_, job_.get(), status_, time), absl::OkStatus();
  }).IgnoreError();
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
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock || phase_ == Phase::kAccepting) return;
  const Clock::duration waited = Clock::now() - waiting_since_;
  const bool stalled = waited > hub_.backend.limits.stall;
  if (phase_ == Phase::kServing) {
    if (make_progress_ != nullptr && writable() && waited > std::chrono::milliseconds(100)) {
      Send(*make_progress_(*job_));
    }
  } else if (phase_ != Phase::kAwaitingRequest) {
    if (stalled) context_.TryCancel();
  } else if (job_->stopped()) {
    Conclude(job_->stop_reason());
  } else if (stalled) {
    Conclude(absl::DeadlineExceededError("the client sent no request in time (--stall-timeout)"));
  }
}

void Exchange::Nudge() {
  const std::lock_guard lock(mutex_);
  if (job_) job_->Signal([] {});
}

bool Exchange::busy() {
  const std::lock_guard lock(mutex_);
  return job_ && !route_->always_served;
}

}  // namespace cutd::server
