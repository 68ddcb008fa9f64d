#include "server/service/runtime/log.h"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <ctime>

#include "core/base/parallel/mutex.h"

namespace cutd::server {
namespace {

std::atomic<LogLevel> least_logged = LogLevel::kInfo;
Mutex log_mutex;  // It keeps lines whole.
uint64_t lost_lines ABSL_GUARDED_BY(log_mutex) = 0;

std::string LogTime() {
  timespec now{};
  clock_gettime(CLOCK_REALTIME, &now);
  tm parts{};
  gmtime_r(&now.tv_sec, &parts);
  return fmt::format("{}-{:02}-{:02}T{:02}:{:02}:{:02}.{:03}Z", parts.tm_year + 1900,
                     parts.tm_mon + 1, parts.tm_mday, parts.tm_hour, parts.tm_min, parts.tm_sec,
                     now.tv_nsec / 1'000'000);
}

void AppendField(std::string_view key, std::string_view value, std::string& line) {
  constexpr size_t kLongestValue = 1024;
  const bool plain = !value.empty() && std::ranges::all_of(value, [](char c) {
    return c > ' ' && c < 127 && c != '"' && c != '=' && c != '\\';
  });
  value = value.substr(0, kLongestValue);
  line += plain ? fmt::format(" {}={}", key, value) : fmt::format(" {}={:?}", key, value);
}

}  // namespace

void SetLogLevel(LogLevel least) { least_logged = least; }

bool Logs(LogLevel level) { return level >= least_logged.load(std::memory_order_relaxed); }

void Log(LogLevel level, std::string_view event, std::initializer_list<LogField> fields) {
  if (!Logs(level)) return;
  constexpr std::array kLevels = {"debug", "info", "warning", "error"};
  std::string line = "time=" + LogTime();
  AppendField("level", kLevels[static_cast<size_t>(level)], line);
  AppendField("event", event, line);
  for (const LogField& field : fields) AppendField(field.key, field.value, line);

  const Lock lock(log_mutex);
  if (lost_lines > 0) AppendField("lost_lines", std::to_string(lost_lines), line);
  line += '\n';
  pollfd output{STDERR_FILENO, POLLOUT, 0};
  const bool written = poll(&output, 1, 0) == 1 && write(output.fd, line.data(), line.size()) > 0;
  lost_lines = written ? 0 : lost_lines + 1;
}

}  // namespace cutd::server
