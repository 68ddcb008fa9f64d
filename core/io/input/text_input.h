// A window on a file's clean text (text_cleaner.h) that moves on as the bytes arrive.
//
// A view stays valid until the next call, and kPadding readable bytes follow it. The last line gets
// its '\n' if it has none. What a call returns does not depend on how the bytes were delivered.
#pragma once

#include "core/base/array.h"
#include "core/base/context.h"
#include "core/io/input/peek_source.h"
#include "core/io/input/text_cleaner.h"

namespace cutd {

class TextInput {
 public:
  static constexpr size_t kPadding = 16;

  TextInput(ByteSource& source, const Context& context)
      : source_(source), reservation_(context.memory) {}

  // The next `size` bytes, or fewer at the end.
  absl::StatusOr<std::string_view> Peek(size_t size);
  // The whole lines among the next `size` bytes, or else one longer line. Empty at the end.
  absl::StatusOr<std::string_view> PeekLines(size_t size);
  void Skip(size_t size) { begin_ += size; }

  // Whether the file has ended, and without a line end.
  bool ends_mid_line() const { return ends_mid_line_; }
  uint64_t first_legacy_line() const { return cleaner_.first_legacy_line(); }

 private:
  absl::Status ReadMore();

  PeekSource source_;
  TextCleaner cleaner_;
  Reservation reservation_;
  Array<char> buffer_;
  size_t begin_ = 0;  // The unread text is buffer_[begin_, end_).
  size_t end_ = 0;
  char last_ = '\n';
  bool ended_ = false;
  bool ends_mid_line_ = false;
};

}  // namespace cutd
