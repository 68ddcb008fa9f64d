#include "core/io/text/words.h"

#include <algorithm>

namespace cutd {
namespace {

bool IsUpper(char c) { return c >= 'A' && c <= 'Z'; }
bool IsLower(char c) { return (c >= 'a' && c <= 'z') || static_cast<int8_t>(c) < 0; }
char ToLower(char c) { return IsUpper(c) ? static_cast<char>(c - 'A' + 'a') : c; }

}  // namespace

std::vector<uint64_t> ParseCounts(std::string_view line, size_t most) {
  std::vector<uint64_t> counts;
  for (std::string_view word; !(word = TakeWord(line)).empty();) {
    const std::optional<uint64_t> count = ParseCount(word);
    if (!count || counts.size() == most) return {};
    counts.push_back(*count);
  }
  return counts;
}

bool IsComment(std::string_view line) {
  line = Trimmed(line);
  return line.starts_with('#') || line.starts_with('%') || line.starts_with("//");
}

std::string Lowered(std::string_view text) {
  std::string lower(text);
  std::ranges::transform(lower, lower.begin(), ToLower);
  return lower;
}

bool IsOneOf(std::string_view word, std::string_view list) {
  for (std::string_view listed; !(listed = TakeWord(list)).empty();) {
    if (std::ranges::equal(word, listed, {}, ToLower)) return true;
  }
  return false;
}

std::vector<std::string> PartsOfName(std::string_view name) {
  constexpr size_t kLongestLookedAt = 200;
  std::vector<std::string> parts;
  char before = ' ';
  for (const char c : name.substr(0, kLongestLookedAt)) {
    const bool goes_on = IsAsciiDigit(c) ? IsAsciiDigit(before)
                                         : IsUpper(before) || (IsLower(before) && !IsUpper(c));
    if (IsAsciiDigit(c) || IsUpper(c) || IsLower(c)) {
      if (!goes_on) parts.emplace_back();
      parts.back() += ToLower(c);
    }
    before = c;
  }
  return parts;
}

std::string Counted(uint64_t count, std::string_view one, std::string_view many) {
  std::string text = std::to_string(count) + ' ';
  if (count == 1) return text.append(one);
  return many.empty() ? text.append(one) + 's' : text.append(many);
}

}  // namespace cutd
