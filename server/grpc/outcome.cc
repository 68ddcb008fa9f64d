#include "server/grpc/outcome.h"

#include "server/service/runtime/log.h"

namespace cutd::server {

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

void LogCall(const Route* route, const Job* job, const absl::Status& status, Clock::duration time) {
  const LogLevel level = absl::IsInternal(status)            ? LogLevel::kError
                         : absl::IsResourceExhausted(status) ? LogLevel::kWarning
                         : absl::IsUnauthenticated(status) || absl::IsPermissionDenied(status)
                             ? LogLevel::kInfo
                             : LogLevel::kDebug;
  if (!Logs(level)) return;
  Log(level, "call",
      {{"method", route != nullptr ? route->method : ""},
       {"client", job != nullptr ? job->caller().description : ""},
       {"graph", job != nullptr ? job->Look().graph : ""},
       {"code", absl::StatusCodeToString(status.code())},
       {"seconds", fmt::format("{:.6f}", Seconds(time))},
       {"error", MessageOf(status)}});
}

}  // namespace cutd::server
