#include "client/cpp/wire/advice.h"

#include <algorithm>
#include <map>

namespace cutd::client {
namespace {

bool IsListed(std::string_view word, std::string_view list) {
  return !word.empty() && list.find(" " + std::string(word) + " ") != list.npos;
}

// The quoted text or the word at the start of `text`.
std::string_view FirstToken(std::string_view text) {
  if (!text.starts_with('"')) return text.substr(0, text.find_first_of(" ,;:.)\""));
  size_t end = 1;
  while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
  return text.substr(0, end + 1);
}

// Also takes the flag's value off `rest`, if one follows.
std::string FieldFor(std::string_view flag, std::string_view& rest) {
  static const std::map<std::string_view, std::string_view> switches = {
      {"--directed", ".directed = true"},
      {"--undirected", ".directed = false"},
      {"--header", ".header = true"},
      {"--no-header", ".header = false"},
      {"--bipartite", ".bipartite = true"},
      {"--ignore-counts", ".ignore_counts = true"},
      {"--ignore-unknown", ".ignore_unknown = true"}};
  constexpr std::string_view kWithValues =
      " weight cost duplicates vertex-names separator decimal-mark default-capacity format "
      "encoding source-column target-column skip-lines member ";
  constexpr std::string_view kValues = " none sum max space tab comma semicolon adjlist matrix ";
  if (const auto found = switches.find(flag); found != switches.end()) {
    return std::string(found->second);
  }
  if (!flag.starts_with("--") || !IsListed(flag.substr(2), kWithValues)) return std::string(flag);
  std::string field = "." + std::string(flag.substr(2));
  std::ranges::replace(field, '-', '_');
  const std::string_view value = FirstToken(rest.starts_with(' ') ? rest.substr(1) : "");
  const bool placeholder = !value.empty() && value[0] >= 'A' && value[0] <= 'Z';
  const bool number = !value.empty() && value[0] >= '0' && value[0] <= '9';
  if (!placeholder && !number && !value.starts_with('"') && !IsListed(value, kValues)) return field;
  rest.remove_prefix(value.size() + 1);
  const char* quote = placeholder || value[0] == '"' || field == ".skip_lines" ? "" : "\"";
  return field.append(" = ").append(quote).append(value).append(quote);
}

}  // namespace

std::string AdviceFor(const std::string& message, const CallOptions& call) {
  if (call.advise_flags) return message;
  std::string worded;
  for (std::string_view rest = message; !rest.empty();) {
    const std::string_view token =
        rest.substr(0, rest[0] == '(' ? 1 : std::max<size_t>(FirstToken(rest).size(), 1));
    rest.remove_prefix(token.size());
    worded += FieldFor(token, rest);
  }
  return worded;
}

}  // namespace cutd::client
