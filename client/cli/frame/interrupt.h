// Ctrl-C, SIGTERM, SIGHUP and SIGPIPE raise a flag, so that the server's work is cancelled and
// nothing is left behind. A second signal of the same kind ends the program at once.
#pragma once

#include <atomic>

namespace cutd::cli {

const std::atomic<bool>& CatchInterrupts();

// If a signal was caught, dies of it, as the shell expects.
void DieIfInterrupted();

}  // namespace cutd::cli
