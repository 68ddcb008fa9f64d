// The limit on how far a packed file may expand.
#pragma once

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/io/bytes.h"
#include "core/io/limits.h"

namespace cutd {

// How many bytes a file has given, and how many unpacking has made of them.
struct Expansion {
  uint64_t packed = 0;
  uint64_t unpacked = 0;

  absl::Status Add(uint64_t unpacked_bytes) {
    unpacked += unpacked_bytes;
    if (unpacked <= kFreeExpansion + kLargestExpansion * packed) return absl::OkStatus();
    return ResourceExhausted(
        "the file expands past the limit of {} times its size; unpack it first if that is meant",
        kLargestExpansion);
  }
};

// Counts a layer's bytes against the limit. It is also where unpacking stops.
class MeteredSource : public ByteSource {
 public:
  MeteredSource(ByteSource& source, bool outermost, Expansion& expansion, const Context& context)
      : source_(source), outermost_(outermost), expansion_(expansion), context_(context) {}

  absl::StatusOr<std::string_view> Next() override {
    PollStop();
    CUTD_ASSIGN_OR_RETURN(const std::string_view piece, source_.Next());
    if (outermost_) {
      expansion_.packed += piece.size();
      context_.Advance(piece.size());
    } else {
      CUTD_RETURN_IF_ERROR(expansion_.Add(piece.size()));
    }
    return piece;
  }

 private:
  ByteSource& source_;
  const bool outermost_;
  Expansion& expansion_;
  const Context& context_;
};

}  // namespace cutd
