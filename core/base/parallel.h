// The public part of core/base/parallel: OnThreads and ForRanges, which threads.h describes.
#pragma once

#include <omp.h>

#include "core/base/parallel/threads.h"

namespace cutd {

// For any callable, also one that changes itself, which a FunctionRef does not take.
template <class Work>
void OnThreads(int threads, Work&& work) {
  OnThreads(threads, absl::FunctionRef<void(int)>([&](int thread) { work(thread); }));
}

}  // namespace cutd
