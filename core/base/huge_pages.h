// The allocator behind large arrays.
//
// Blocks are carved from huge pages, which makes random access to them cheaper, and freed blocks
// are kept for the next request up to a limit: the first touch of fresh memory can cost more than
// the algorithm that then runs in it, above all in a virtual machine. Thread-safe.
#pragma once

#include <cstddef>

namespace cutd {

// Throws std::bad_alloc. The block is uninitialised, and aligned to 16 bytes at least.
void* AllocateBlock(size_t bytes);
void FreeBlock(void* block, size_t bytes) noexcept;

// Sets how much freed memory the process keeps (256 MiB at first), and returns the rest.
void KeepFreedMemory(size_t most_bytes);

}  // namespace cutd
