#include "core/base/status.h"

#include <fmt/format.h>

namespace cutd {

std::string Quoted(std::string_view text) {
  constexpr size_t kLongest = 80;
  if (text.size() <= kLongest) return fmt::format("{:?}", text);
  size_t end = kLongest;
  while (end > 0 && (text[end] & 0xC0) == 0x80) --end;  // Not inside a UTF-8 character.
  return fmt::format("{:?}...", text.substr(0, end));
}

}  // namespace cutd
