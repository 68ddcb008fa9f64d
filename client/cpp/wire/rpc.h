// Calls of any shape, made without gRPC's headers. A method is named as in "GraphService/GetGraph".
#pragma once

#include <absl/status/statusor.h>
#include <google/protobuf/message.h>

#include <memory>
#include <string_view>

#include "client/cpp/client.h"
#include "client/cpp/types.h"
#include "core/base/status.h"

namespace cutd::client {

inline constexpr size_t kUploadBytes = 256 << 10;  // Of a file, in each message.

// One call, which ends when `options` say so. To destroy it before Finish() cancels it.
class Rpc {
 public:
  Rpc(const Client& client, std::string_view method, const CallOptions& options);
  ~Rpc();

  // These return false once the call has no more to take or give; Finish() then tells why.
  bool Write(const google::protobuf::Message& request);
  bool WriteLast(const google::protobuf::Message& request);
  bool Read(google::protobuf::Message& response);
  absl::Status Finish();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

template <class Response>
absl::StatusOr<Response> CallUnary(const Client& client, std::string_view method,
                                   const google::protobuf::Message& request,
                                   const CallOptions& options) {
  Rpc rpc(client, method, options);
  Response response;
  const bool answered = rpc.WriteLast(request) && rpc.Read(response);
  CUTD_RETURN_IF_ERROR(rpc.Finish());
  if (!answered) return Internal("{} gave no answer", method);
  return response;
}

// Passes progress to the caller's options, and every other message to take(Response&).
template <class Response, class Take>
absl::Status CallStreaming(const Client& client, std::string_view method,
                           const google::protobuf::Message& request, const CallOptions& options,
                           Take take) {
  Rpc rpc(client, method, options);
  rpc.WriteLast(request);
  for (Response response; rpc.Read(response);) {
    if constexpr (requires { response.has_progress(); }) {
      if (response.has_progress()) {
        const auto& progress = response.progress();
        if (options.on_progress) {
          options.on_progress({progress.stage(), static_cast<uint64_t>(progress.done()),
                               static_cast<uint64_t>(progress.total())});
        }
        continue;
      }
    }
    take(response);
  }
  return rpc.Finish();
}

}  // namespace cutd::client
