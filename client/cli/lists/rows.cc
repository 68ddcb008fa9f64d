#include "client/cli/lists/rows.h"

#include <iconv.h>

#include <algorithm>
#include <cstdint>
#include <optional>

#include "core/base/status.h"

namespace cutd::cli {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> Recode(std::string& bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  size_t in_left = bytes.size();
  size_t out_left = text.size();
  const size_t result = iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (result == static_cast<size_t>(-1)) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

// Null for an encoding of single bytes.
const char* WideEncoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return "UTF-16";
  const size_t zero = bytes.find('\0');
  if (zero == std::string_view::npos) return nullptr;
  return zero % 2 == 0 ? "UTF-16BE" : "UTF-16LE";
}

// Takes `"..."` off the front, if `rest` starts with a quote that is closed at a field's end.
std::optional<std::string> TakeQuoted(std::string_view& rest, char separator,
                                      std::string_view blanks) {
  if (!rest.starts_with('"')) return std::nullopt;
  std::string field;
  for (size_t i = 1; i < rest.size(); ++i) {
    if (rest[i] != '"' || (i + 1 < rest.size() && rest[i + 1] == '"' && ++i != 0)) {
      field += rest[i];
      continue;
    }
    const size_t next = std::min(rest.find_first_not_of(blanks, i + 1), rest.size());
    const bool ends =
        next == rest.size() || (separator == ' ' ? next > i + 1 : rest[next] == separator);
    if (!ends) break;
    rest.remove_prefix(separator == ' ' ? i + 1 : next);
    return field;
  }
  return std::nullopt;
}

std::string TakePlain(std::string_view& rest, char separator, std::string_view blanks) {
  const size_t end = separator == ' ' ? rest.find_first_of(blanks) : rest.find(separator);
  const std::string_view field = rest.substr(0, end);
  rest.remove_prefix(field.size());
  return std::string(field.substr(0, field.find_last_not_of(blanks) + 1));
}

}  // namespace

absl::StatusOr<std::string> DecodeText(std::string bytes) {
  const char* wide = WideEncoding(bytes);
  std::optional<std::string> text = Recode(bytes, wide != nullptr ? wide : "UTF-8");
  if (!text && wide == nullptr) text = Recode(bytes, "WINDOWS-1252");
  if (!text || text->find('\0') != std::string::npos) {
    return InvalidArgument("it is not plain text");
  }
  if (text->starts_with("\xEF\xBB\xBF")) text->erase(0, 3);
  return *std::move(text);
}

std::vector<Line> FilledLines(std::string_view text) {
  std::vector<Line> lines;
  for (size_t number = 1; !text.empty(); ++number) {
    const auto end = std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; });
    const std::string_view line(text.begin(), end);
    if (line.find_first_not_of(" \t,;\"\x1A") != line.npos) lines.push_back({number, line});
    text.remove_prefix(line.size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<size_t>(1, text.size()));
  }
  return lines;
}

Fields SplitFields(std::string_view line, char separator) {
  const std::string_view blanks = separator == '\t' ? " " : " \t";
  Fields fields;
  while (true) {
    line.remove_prefix(std::min(line.find_first_not_of(blanks), line.size()));
    std::optional<std::string> quoted = TakeQuoted(line, separator, blanks);
    fields.push_back(quoted ? *std::move(quoted) : TakePlain(line, separator, blanks));
    if (line.empty()) break;
    line.remove_prefix(1);
  }
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

}  // namespace cutd::cli
