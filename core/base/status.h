// Making errors and passing them on.
#pragma once

#include <absl/status/status.h>
#include <absl/status/statusor.h>
#include <fmt/core.h>

#include <string>
#include <string_view>
#include <utility>

namespace cutd {

// A user's text made safe for a one-line message: quoted, escaped and cut to a readable length.
std::string Quoted(std::string_view text);

template <class... Args>
absl::Status InvalidArgument(fmt::format_string<Args...> format, Args&&... args) {
  return absl::InvalidArgumentError(fmt::format(format, std::forward<Args>(args)...));
}

template <class... Args>
absl::Status NotFound(fmt::format_string<Args...> format, Args&&... args) {
  return absl::NotFoundError(fmt::format(format, std::forward<Args>(args)...));
}

template <class... Args>
absl::Status FailedPrecondition(fmt::format_string<Args...> format, Args&&... args) {
  return absl::FailedPreconditionError(fmt::format(format, std::forward<Args>(args)...));
}

template <class... Args>
absl::Status ResourceExhausted(fmt::format_string<Args...> format, Args&&... args) {
  return absl::ResourceExhaustedError(fmt::format(format, std::forward<Args>(args)...));
}

template <class... Args>
absl::Status Internal(fmt::format_string<Args...> format, Args&&... args) {
  return absl::InternalError(fmt::format(format, std::forward<Args>(args)...));
}

// The message as a standard view, which Debian's Abseil does not give.
inline std::string_view MessageOf(const absl::Status& status) {
  return {status.message().data(), status.message().size()};
}

}  // namespace cutd

#define CUTD_RETURN_IF_ERROR(expression)                                         \
  do {                                                                           \
    if (absl::Status cutd_status = (expression); !cutd_status.ok()) [[unlikely]] \
      return cutd_status;                                                        \
  } while (false)

#define CUTD_ASSIGN_OR_RETURN(target, expression) \
  CUTD_ASSIGN_THROUGH(CUTD_JOIN(cutd_result_, __COUNTER__), target, expression)

// NOLINTBEGIN(bugprone-macro-parentheses): `result` and `target` are declarators.
#define CUTD_ASSIGN_THROUGH(result, target, expression) \
  auto result = (expression);                           \
  if (!result.ok()) [[unlikely]]                        \
    return std::move(result).status();                  \
  target = *std::move(result)
// NOLINTEND(bugprone-macro-parentheses)

#define CUTD_JOIN(a, b) CUTD_JOIN_EXPANDED(a, b)
#define CUTD_JOIN_EXPANDED(a, b) a##b
