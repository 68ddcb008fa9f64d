#include "client/cli/frame/interrupt.h"

#include <csignal>
#include <initializer_list>

namespace cutd::cli {
namespace {

std::atomic<bool> interrupted = false;
std::atomic<int> caught_signal = 0;

void NoteSignal(int number) {
  caught_signal = number;
  interrupted = true;
}

}  // namespace

const std::atomic<bool>& CatchInterrupts() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;  // As under nohup.
    action.sa_handler = NoteSignal;
    action.sa_flags = SA_RESETHAND;
    sigaction(number, &action, nullptr);
  }
  return interrupted;
}

void DieIfInterrupted() {
  if (interrupted) std::raise(caught_signal);
}

}  // namespace cutd::cli
