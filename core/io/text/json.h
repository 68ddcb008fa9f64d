// JSON as a stream of values, parsed by nlohmann's library. Python's Infinity and NaN are taken
// too.
#pragma once

#include "core/io/reading.h"

namespace cutd {

// JSON has no infinity, but Python and JavaScript read this number as one.
inline constexpr std::string_view kJsonInfinity = "1e999";

struct JsonValue {
  enum Kind { kNull, kBoolean, kNumber, kText, kArray, kObject };

  Kind kind = kNull;
  std::string_view key;   // Empty in an array.
  std::string_view text;  // A number keeps its digits.
  uint64_t line = 0;
};

class JsonHandler {
 public:
  virtual ~JsonHandler() = default;
  // An array's or object's members follow it, until Close.
  virtual absl::Status Value(const JsonValue& value) = 0;
  virtual absl::Status Close() = 0;
};

absl::Status ReadJson(Reading& reading, JsonHandler& handler);

}  // namespace cutd
