#include "core/base/memory.h"

#include "core/base/status.h"

namespace cutd {

absl::Status Reservation::GrowTo(size_t bytes, std::string_view purpose) {
  if (bytes <= bytes_) return absl::OkStatus();
  if (budget_ != nullptr) CUTD_RETURN_IF_ERROR(budget_->Acquire(bytes - bytes_, purpose));
  bytes_ = bytes;
  return absl::OkStatus();
}

void Reservation::ShrinkTo(size_t bytes) {
  if (bytes >= bytes_) return;
  if (budget_ != nullptr) budget_->Release(bytes_ - bytes);
  bytes_ = bytes;
}

}  // namespace cutd
