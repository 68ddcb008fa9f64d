// Streams of gzip, bzip2, xz and zstd, also several end to end.
//
// These use each codec's own library: libarchive skips gzip's checksum and gives xz any memory.
#pragma once

#include <memory>
#include <string_view>

#include "core/base/context.h"
#include "core/io/input/peek_source.h"

namespace cutd {

// The content of `packed`, or null if its `head` shows no compression. A stream that is damaged or
// cut short fails.
std::unique_ptr<ByteSource> Decompress(std::string_view head, PeekSource& packed,
                                       const Context& context);

}  // namespace cutd
