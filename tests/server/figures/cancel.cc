// cancel_figures [WORD...]: how long a real daemon takes to free the threads of a cancelled call.
//
// Every kind of long call, or each whose name has one of the words, is made on graphs of ten
// million vertices, or of CUTD_VERTICES. It is cancelled after 10 ms, then after 20 ms, and so on
// up to 5.12 s or its own end.
#include <fmt/format.h>

#include <thread>

#include "tests/server/figures/long_calls.h"

namespace cutd::test {
namespace {

using Milliseconds = std::chrono::duration<double, std::milli>;

// Nothing if the call ends first, or the machine has too little memory for it.
std::optional<Milliseconds> TimeToFree(Stubs& stubs, const LongCall& call, Milliseconds patience) {
  grpc::ClientContext context;
  absl::Status status;
  std::thread caller([&] {
    status = AskRaw(stubs.channel, call.path, {call.request}, std::move(context)).status();
  });
  std::this_thread::sleep_for(patience);
  const auto start = std::chrono::steady_clock::now();
  context.TryCancel();
  caller.join();
  if (status.ok()) return std::nullopt;
  if (absl::IsResourceExhausted(status)) {
    fmt::print("refused: {}: {}\n", call.name, status.ToString());
    return std::nullopt;
  }
  if (!absl::IsCancelled(status) || !stubs.Settles())
    throw std::runtime_error(call.name + ": " + status.ToString());
  return std::chrono::steady_clock::now() - start;
}

}  // namespace
}  // namespace cutd::test

int main(int argc, char** argv) try {
  using namespace cutd::test;  // NOLINT(google-build-using-namespace)
  const ScratchFolder imports;
  const Daemon daemon({"--listen", "127.0.0.1:0", "--import-dir", imports.path()});
  Stubs stubs(daemon);
  for (const LongCall& call : PrepareLongCalls(stubs, imports, Knob("CUTD_VERTICES", 10'000'000))) {
    const auto in_name = [&](const char* word) {
      return call.name.find(word) != std::string::npos;
    };
    if (argc > 1 && std::none_of(argv + 1, argv + argc, in_name)) continue;
    if (call.needs_tree)
      Ask(stubs.trees, &TreeStub::ComputeCutTree, Proto("graph: 'solved'")).value();
    Milliseconds longest{};
    for (Milliseconds patience(10); patience.count() <= 5120; patience *= 2) {
      const std::optional<Milliseconds> time = TimeToFree(stubs, call, patience);
      if (!time) break;
      longest = std::max(longest, *time);
    }
    fmt::print("{:4.0f} ms  {}\n", longest.count(), call.name);
    std::fflush(stdout);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
