#pragma once

#include "core/io/bytes.h"
#include "core/io/input/held_bytes.h"

namespace cutd {

// All of a file as clean text (text_cleaner.h), decompressed and decoded if need be.
absl::StatusOr<HeldBytes> ReadWholeText(ByteSource& bytes, const Context& context);

}  // namespace cutd
