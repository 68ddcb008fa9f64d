#include "core/io/input/text_cleaner.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "core/base/status.h"
#include "core/io/input/encoding.h"

namespace cutd {
namespace {

// Bytes 0x80 to 0x9F. A 0 marks those that are undefined, and the florin, which leads katakana.
constexpr std::u16string_view kWindows1252(u"€\0‚\0„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ", 32);
constexpr char kDosEnd = 0x1A;
// Western words never have this many bytes above ASCII in a row.
constexpr int kForeignRun = 4;

// Whether `text` is clean already; if so, adds its lines. The narrow counters let it vectorise.
bool CountIfClean(std::string_view text, uint64_t& line) {
  constexpr size_t kStretch = 240;
  uint64_t lines = 0;
  for (size_t start = 0; start < text.size(); start += kStretch) {
    uint8_t ends = 0;
    uint8_t odd = 0;
    for (const char c : text.substr(start, kStretch)) {
      ends += c == '\n';
      odd |= (static_cast<int8_t>(c) <= 0) | (c == '\r') | (c == kDosEnd);
    }
    if (odd != 0) return false;
    lines += ends;
  }
  line += lines;
  return true;
}

// Copies the printable ASCII that starts `text`, eight bytes at a time.
char* CopyPrintable(std::string_view& text, char* out) {
  static_assert(std::endian::native == std::endian::little);
  while (text.size() >= 8) {
    uint64_t word = 0;
    std::memcpy(&word, text.data(), 8);
    std::memcpy(out, &word, 8);
    const uint64_t others = ((word - 0x2020202020202020) | word) & 0x8080808080808080;
    const int count = std::countr_zero(others) / 8;
    text.remove_prefix(count);
    out += count;
    if (count < 8) break;
  }
  return out;
}

absl::Status ForeignText(uint64_t line) {
  return InvalidArgument(
      "line {}: the text is neither UTF-8 nor Latin-1; name its encoding, as in --encoding cp1251",
      line);
}

}  // namespace

absl::StatusOr<char*> TextCleaner::Clean(std::string_view piece, char* out) {
  if (!held_.empty()) {
    return CleanSlowly(std::exchange(held_, {}).append(piece), piece.empty(), out);
  }
  if (returns_ > 0 || !CountIfClean(piece, line_)) return CleanSlowly(piece, piece.empty(), out);
  high_bytes_ = 0;
  return std::ranges::copy(piece, out).out;
}

// LF, CR, CRLF and the CRCRLF of twice-converted files each end one line.
char* TextCleaner::EndLine(char c, char* out) {
  const int ended = c == '\n' ? returns_ == 0 : returns_ != 1;
  returns_ = c == '\n' ? 0 : std::min(returns_ + 1, 2);
  line_ += ended;
  return std::fill_n(out, ended, '\n');
}

absl::StatusOr<char*> TextCleaner::CleanSlowly(std::string_view text, bool last, char* out) {
  while (!text.empty()) {
    const char c = text[0];
    const bool high = static_cast<int8_t>(c) < 0;
    if (!high) high_bytes_ = 0;
    if (c == '\n' || c == '\r') {
      out = EndLine(c, out);
      text.remove_prefix(1);
      continue;
    }
    if (std::exchange(returns_, 0) == 2) out = EndLine('\n', out);
    if (c == '\0') return InvalidArgument("line {}: a NUL byte; this is not plain text", line_);
    if (!high) {
      if (c != kDosEnd) *out++ = c;
      text.remove_prefix(1);
      out = CopyPrintable(text, out);
      continue;
    }
    size_t length = Utf8Length(text);
    if (length > text.size() && !last) {
      held_ = text;
      break;
    }
    if (high_bytes_ == 0) legacy_run_ = false;
    if (length == 0 || length > text.size()) {
      CUTD_ASSIGN_OR_RETURN(out, PutLegacy(c, out));
      length = 1;
    } else if (!text.starts_with("\uFEFF")) {
      out = std::copy_n(text.data(), length, out);
    }
    high_bytes_ = std::min<int>(high_bytes_ + length, kForeignRun);
    if (legacy_run_ && high_bytes_ == kForeignRun) return ForeignText(line_);
    text.remove_prefix(length);
  }
  return last && std::exchange(returns_, 0) == 2 ? EndLine('\n', out) : out;
}

absl::StatusOr<char*> TextCleaner::PutLegacy(uint8_t byte, char* out) {
  const char32_t code = byte < 0xA0 ? kWindows1252[byte - 0x80] : byte;
  if (code == 0) return ForeignText(line_);
  if (first_legacy_line_ == 0) first_legacy_line_ = line_;
  legacy_run_ = true;
  return PutUtf8(code, out);
}

}  // namespace cutd
