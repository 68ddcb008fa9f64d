// The small steps of reading a line that all parsers share.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cutd {

inline bool IsBlank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
inline bool IsAsciiDigit(char c) { return c >= '0' && c <= '9'; }

inline std::string_view Trimmed(std::string_view text) {
  while (!text.empty() && IsBlank(text.front())) text.remove_prefix(1);
  while (!text.empty() && IsBlank(text.back())) text.remove_suffix(1);
  return text;
}

// Takes the next run of non-blanks off `text`. Empty if there is none.
inline std::string_view TakeWord(std::string_view& text) {
  size_t start = 0;
  while (start < text.size() && IsBlank(text[start])) ++start;
  size_t end = start;
  while (end < text.size() && !IsBlank(text[end])) ++end;
  const std::string_view word = text.substr(start, end - start);
  text.remove_prefix(end);
  return word;
}

// Takes a line and its end off `text`, and returns it without the end.
inline std::string_view TakeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

// Digits alone, leading zeros allowed. What 64 bits cannot hold comes out as their largest value.
inline std::optional<uint64_t> ParseCount(std::string_view word) {
  if (word.empty()) return std::nullopt;
  uint64_t count = 0;
  for (const char c : word) {
    if (!IsAsciiDigit(c)) return std::nullopt;
    count = count >= UINT64_MAX / 10 ? UINT64_MAX : count * 10 + (c - '0');
  }
  return count;
}

// The line's words if they are all counts and at most `most`; else nothing.
std::vector<uint64_t> ParseCounts(std::string_view line, size_t most);

// Starts with '#', '%' or "//".
bool IsComment(std::string_view line);

// In ASCII lower case.
std::string Lowered(std::string_view text);

// Whether `word` is in a list of lower-case words with spaces between, in any letter case.
bool IsOneOf(std::string_view word, std::string_view list);

// The lower-case parts of a name: "FromNodeId", "from_node_id" and "From node (id)" have the same
// three, and "node1" has two.
std::vector<std::string> PartsOfName(std::string_view name);

// "1 edge", "2 edges".
std::string Counted(uint64_t count, std::string_view one, std::string_view many = "");

}  // namespace cutd
