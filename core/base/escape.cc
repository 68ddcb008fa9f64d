#include "core/base/escape.h"

#include <fmt/core.h>

#include <algorithm>

namespace cutd {
namespace {

bool IsControlByte(char c) { return static_cast<unsigned char>(c) < 0x20; }

// Readers drop a byte-order mark wherever it stands, unless it is escaped.
void EscapeFinalMark(std::string& out, std::string_view escape) {
  constexpr std::string_view kMark = "\uFEFF";
  if (out.ends_with(kMark)) out.replace(out.size() - kMark.size(), kMark.size(), escape);
}

}  // namespace

bool MayPassForFloat(std::string_view text) {
  return text.ends_with(".0") || text.find("e+") != text.npos || text.find("E+") != text.npos;
}

bool NeedsFormulaGuard(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  const size_t start = text.find_first_not_of(" \t\r\n");
  if (start == std::string_view::npos) return false;
  if (text[start] == '=' || text[start] == '@') return true;
  return (text[start] == '+' || text[start] == '-') &&
         text.find_first_not_of("0123456789.", start + 1) != std::string_view::npos;
}

void AppendCsvField(std::string_view text, std::string& out) {
  // Readers split at any of these, trim spaces, and skip lines that look like comments.
  const auto special = [](char c) {
    return c == ',' || c == ';' || c == '"' || c == ' ' || c == '#' || c == '%' || IsControlByte(c);
  };
  const bool formula = NeedsFormulaGuard(text);
  if (!formula && !text.empty() && text[0] != '/' && !MayPassForFloat(text) &&
      std::ranges::none_of(text, special)) {
    out += text;
    return;
  }
  out += formula ? "\"'" : "\"";
  for (const char c : text) out.append(c == '"' ? 2 : 1, c);
  out += '"';
}

std::string_view WithoutFormulaGuard(std::string_view field) {
  return field.starts_with('\'') && NeedsFormulaGuard(field) ? field.substr(1) : field;
}

void AppendJsonString(std::string_view text, std::string& out) {
  out += '"';
  for (const char c : text) {
    if (IsControlByte(c)) {
      out += fmt::format("\\u{:04x}", int{c});
      continue;
    }
    if (c == '"' || c == '\\') out += '\\';
    out += c;
    EscapeFinalMark(out, "\\ufeff");
  }
  out += '"';
}

bool FitsXml(std::string_view text) {
  const auto forbidden = [](char c) {
    return IsControlByte(c) && c != '\t' && c != '\n' && c != '\r';
  };
  return std::ranges::none_of(text, forbidden) &&
         text.find("\xEF\xBF\xBE") == std::string_view::npos &&
         text.find("\xEF\xBF\xBF") == std::string_view::npos;
}

void AppendXmlText(std::string_view text, std::string& out) {
  for (const char c : text) {
    // A parser would turn a plain tab or line end in an attribute into a space.
    if (IsControlByte(c) || c == '<' || c == '>' || c == '&' || c == '"' || c == '\'') {
      out += fmt::format("&#{};", int{c});
    } else {
      out += c;
      EscapeFinalMark(out, "&#xFEFF;");
    }
  }
}

}  // namespace cutd
