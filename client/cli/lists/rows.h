// From a list file's bytes to its lines and their fields.
#pragma once

#include <absl/status/statusor.h>

#include <string>
#include <string_view>
#include <vector>

namespace cutd::cli {

// UTF-8 without a byte-order mark, from UTF-8, UTF-16, UTF-32 or else Windows-1252.
absl::StatusOr<std::string> DecodeText(std::string bytes);

struct Line {
  size_t number;  // From 1.
  std::string_view text;
};

// The lines that hold more than blanks and separators. They may end in LF, CRLF or CR.
std::vector<Line> FilledLines(std::string_view text);

inline constexpr char kWholeLine = '\n';

// Fields are trimmed and unquoted, and empty ones at the end are left out. The separator ' ' stands
// for any run of blanks.
using Fields = std::vector<std::string>;
Fields SplitFields(std::string_view line, char separator);

}  // namespace cutd::cli
