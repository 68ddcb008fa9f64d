#pragma once

namespace cutd {

// Starts to load the memory at `address`, which need not be valid.
//
// Use this and not the bare built-in: g++ takes a function that does nothing else for one without
// effect, and drops the calls to it.
[[gnu::always_inline]] inline void Preload(const void* address) {
  __builtin_prefetch(address);
  asm volatile("");
}

}  // namespace cutd
