// Text in a known encoding other than UTF-8, converted by iconv.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "core/io/input/peek_source.h"

namespace cutd {

// The encoding that a byte-order mark, the zeros of wide characters or an XML declaration show.
// Empty for UTF-8, and if nothing shows.
std::string MarkedEncoding(std::string_view head);

// `text` as UTF-8. Fails on an unknown encoding.
absl::StatusOr<std::unique_ptr<ByteSource>> Transcode(PeekSource& text,
                                                      const std::string& encoding);

// The length of the UTF-8 character that starts `text`: 0 if it is invalid, and more than
// text.size() if it is valid so far but incomplete.
size_t Utf8Length(std::string_view text);
bool IsUtf8(std::string_view text);
// Writes up to four bytes and returns their end.
char* PutUtf8(char32_t code, char* out);

}  // namespace cutd
