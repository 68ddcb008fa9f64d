#pragma once

#include "core/io/bytes.h"

namespace cutd::test {

// Gives its bytes a few at a time, each piece in memory of its own.
class PieceSource : public ByteSource {
 public:
  PieceSource(std::string_view bytes, size_t size) : bytes_(bytes), size_(size) {}

  absl::StatusOr<std::string_view> Next() override {
    piece_ = bytes_.substr(0, size_);
    bytes_.remove_prefix(piece_.size());
    return piece_;
  }

 private:
  std::string_view bytes_;
  size_t size_;
  std::string piece_;
};

}  // namespace cutd::test
