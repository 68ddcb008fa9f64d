#pragma once

#include <algorithm>
#include <string>

#include "core/base/status.h"
#include "core/io/bytes.h"

namespace cutd {

// Shows the start of a source before it is read, and hands it out in pieces of bounded size.
// Unlike other sources, it may be asked again after its end.
class PeekSource : public ByteSource {
 public:
  static constexpr size_t kLargestPiece = size_t{256} << 10;

  explicit PeekSource(ByteSource& source) : source_(source) {}

  // The first bytes: enough to tell a packing or an encoding. Call it before Next.
  absl::StatusOr<std::string_view> Head() {
    constexpr size_t kHeadSize = 1024;
    while (head_.size() < kHeadSize) {
      CUTD_ASSIGN_OR_RETURN(const std::string_view piece, Take(kHeadSize - head_.size()));
      if (piece.empty()) break;
      head_ += piece;
    }
    return unread_head_ = head_;
  }

  absl::StatusOr<std::string_view> Next() override {
    if (!unread_head_.empty()) return std::exchange(unread_head_, {});
    return Take(kLargestPiece);
  }

  absl::Status Drain() {
    for (;;) {
      CUTD_ASSIGN_OR_RETURN(const std::string_view piece, Next());
      if (piece.empty()) return absl::OkStatus();
    }
  }

 private:
  absl::StatusOr<std::string_view> Take(size_t most) {
    if (rest_.empty() && !ended_) {
      CUTD_ASSIGN_OR_RETURN(rest_, source_.Next());
      ended_ = rest_.empty();
    }
    const std::string_view piece = rest_.substr(0, most);
    rest_.remove_prefix(piece.size());
    return piece;
  }

  ByteSource& source_;
  std::string head_;
  std::string_view unread_head_;
  std::string_view rest_;
  bool ended_ = false;
};

}  // namespace cutd
