#pragma once

#include <string_view>

#include "core/base/array.h"
#include "core/base/context.h"
#include "core/base/status.h"

namespace cutd {

// Bytes that must be in memory all at once, within the budget.
class HeldBytes {
 public:
  explicit HeldBytes(const Context& context) : reservation_(context.memory) {}

  absl::Status Append(std::string_view more) {
    if (more.size() > bytes_.capacity() - bytes_.size()) {
      const size_t room = 2 * bytes_.size() + more.size();
      CUTD_RETURN_IF_ERROR(reservation_.GrowTo(room + bytes_.capacity(), "holding the file"));
      bytes_.reserve(room);
      reservation_.ShrinkTo(room);
    }
    bytes_.append(more);
    return absl::OkStatus();
  }

  std::string_view view() const { return {bytes_.data(), bytes_.size()}; }

 private:
  Reservation reservation_;
  Array<char> bytes_;
};

}  // namespace cutd
