#include "core/io/input/text_input.h"

#include <cstring>

#include "core/base/stoppable.h"
#include "core/io/limits.h"

namespace cutd {

absl::Status TextInput::ReadMore() {
  PollStop();
  CUTD_ASSIGN_OR_RETURN(const std::string_view piece, source_.Next());
  if (begin_ > 0) {
    std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
    end_ -= std::exchange(begin_, 0);
  }
  if (const size_t size = end_ + TextCleaner::RoomFor(piece.size()) + kPadding;
      size > buffer_.size()) {
    const size_t larger = std::max(size, 2 * end_);
    CUTD_RETURN_IF_ERROR(reservation_.GrowTo(larger, "the file's text"));
    buffer_.resize(end_);  // Only the text is copied.
    buffer_.reserve(larger);
    buffer_.resize(larger);
  }
  CUTD_ASSIGN_OR_RETURN(char* end, cleaner_.Clean(piece, buffer_.data() + end_));
  if (end != buffer_.data() + end_) last_ = end[-1];
  ended_ = piece.empty();
  ends_mid_line_ = ended_ && last_ != '\n';
  if (ends_mid_line_) *end++ = '\n';
  std::fill_n(end, kPadding, '\0');
  end_ = end - buffer_.data();
  return absl::OkStatus();
}

absl::StatusOr<std::string_view> TextInput::Peek(size_t size) {
  while (end_ - begin_ < size && !ended_) CUTD_RETURN_IF_ERROR(ReadMore());
  return std::string_view(buffer_.data() + begin_, std::min(size, end_ - begin_));
}

absl::StatusOr<std::string_view> TextInput::PeekLines(size_t size) {
  CUTD_ASSIGN_OR_RETURN(std::string_view text, Peek(size));
  size_t last = text.rfind('\n');
  while (last == std::string_view::npos && !text.empty()) {
    const size_t searched = text.size();
    if (searched > kLongestLine) {
      return ResourceExhausted("a line is longer than the limit of {} MiB", kLongestLine >> 20);
    }
    CUTD_ASSIGN_OR_RETURN(text, Peek(std::min(searched + size, kLongestLine + 1)));
    last = text.find('\n', searched);
  }
  return text.substr(0, last + 1);
}

}  // namespace cutd
