// The log: one line of key=value pairs (logfmt) for each event, on standard error.
//
// Values are quoted and escaped where they need it, so no text can forge a line or a field. A
// reader that falls behind loses lines, and never holds up the server.
#pragma once

#include <fmt/core.h>

#include <initializer_list>
#include <string>
#include <string_view>

namespace cutd::server {

enum class LogLevel { kDebug, kInfo, kWarning, kError };

struct LogField {
  template <class Value>
  LogField(std::string_view key, const Value& value) : key(key), value(fmt::format("{}", value)) {}

  std::string_view key;
  std::string value;
};

// Like standard error itself, the level belongs to the process.
void SetLogLevel(LogLevel least);
bool Logs(LogLevel level);

void Log(LogLevel level, std::string_view event, std::initializer_list<LogField> fields = {});

}  // namespace cutd::server
