#include "core/io/input/encoding.h"

#include <iconv.h>

#include <cerrno>

#include "core/io/text/words.h"

namespace cutd {
namespace {

using namespace std::string_view_literals;

class Transcoder : public ByteSource {
 public:
  Transcoder(PeekSource& text, iconv_t converter, std::string encoding)
      : text_(text), converter_(converter, iconv_close), encoding_(std::move(encoding)) {}

  absl::StatusOr<std::string_view> Next() override {
    for (;;) {
      CUTD_ASSIGN_OR_RETURN(const std::string_view piece, text_.Next());
      if (piece.empty() && in_.empty()) return piece;
      in_ += piece;
      out_.resize(4 * in_.size() + 16);
      char* from = in_.data();
      char* to = out_.data();
      size_t left = in_.size();
      size_t room = out_.size();
      const bool stuck = iconv(converter_.get(), &from, &left, &to, &room) == SIZE_MAX;
      const bool invalid = stuck && (errno == EILSEQ || (errno == EINVAL && piece.empty()));
      const std::string_view converted(out_.data(), to);
      line_ += std::ranges::count(converted, '\n');
      if (invalid) {
        return InvalidArgument("line {}: the text is cut short or not {}; --encoding names another",
                               line_, Quoted(encoding_));
      }
      in_.erase(0, in_.size() - left);
      if (!converted.empty()) return converted;
    }
  }

 private:
  PeekSource& text_;
  std::unique_ptr<void, int (*)(iconv_t)> converter_;
  std::string encoding_;
  std::string in_;  // Between calls: an incomplete character.
  std::string out_;
  uint64_t line_ = 1;
};

std::string DeclaredEncoding(std::string_view head) {
  if (!head.starts_with("<?xml")) return "";
  std::string_view rest = head.substr(0, head.find("?>"));
  rest.remove_prefix(std::min(rest.find("encoding"), rest.size()));
  const size_t open = rest.find_first_of("\"'");
  if (open == std::string_view::npos) return "";
  const std::string_view name = rest.substr(open + 1, rest.find(rest[open], open + 1) - open - 1);
  // A declaration that can be read byte by byte is not in wide characters, whatever it says.
  const std::string lower = Lowered(name);
  return lower.starts_with("utf") || lower.ends_with("ascii") ? "" : std::string(name);
}

}  // namespace

std::string MarkedEncoding(std::string_view head) {
  if (head.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (head.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (head.starts_with("\xff\xfe")) return "UTF-16LE";
  if (head.starts_with("\xfe\xff")) return "UTF-16BE";
  // Separators, digits and line ends put a zero in every other byte.
  size_t even = 0;
  size_t odd = 0;
  for (size_t i = 0; i < head.size(); ++i) (i % 2 == 0 ? even : odd) += head[i] == '\0';
  if (std::max(even, odd) > head.size() / 8 && std::max(even, odd) > 8 * std::min(even, odd) + 1) {
    return odd > even ? "UTF-16LE" : "UTF-16BE";
  }
  return DeclaredEncoding(head);
}

absl::StatusOr<std::unique_ptr<ByteSource>> Transcode(PeekSource& text,
                                                      const std::string& encoding) {
  // Python's spelling of Latin-1 is not iconv's, and a slash would start iconv's options.
  const std::string name = Lowered(encoding) == "latin-1" ? "latin1" : encoding;
  if (name.find_first_of("/\0"sv) == std::string::npos) {
    iconv_t converter = iconv_open("UTF-8", name.c_str());
    if (reinterpret_cast<intptr_t>(converter) != -1) {
      return std::make_unique<Transcoder>(text, converter, encoding);
    }
  }
  return InvalidArgument("the encoding {} is unknown; --encoding takes the names of iconv -l",
                         Quoted(encoding));
}

size_t Utf8Length(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text[0]);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  // The second byte's range rules out long forms, surrogates and codes past U+10FFFF.
  uint8_t lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  uint8_t highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  for (size_t i = 1; i < std::min(length, text.size()); ++i) {
    const auto byte = static_cast<uint8_t>(text[i]);
    if (byte < std::exchange(lowest, 0x80) || byte > highest) return 0;
    highest = 0xBF;
  }
  return length;
}

bool IsUtf8(std::string_view text) {
  while (!text.empty()) {
    const size_t length = Utf8Length(text);
    if (length == 0 || length > text.size()) return false;
    text.remove_prefix(length);
  }
  return true;
}

char* PutUtf8(char32_t code, char* out) {
  const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  *out++ = static_cast<char>((more == 0 ? 0 : 0xFF80 >> more) | code >> (6 * more));
  for (int i = more - 1; i >= 0; --i) *out++ = static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
  return out;
}

}  // namespace cutd
