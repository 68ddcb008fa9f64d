// Uses public headers by the paths that they had in the first release.
#include "core/base/parallel.h"
#include "core/flow/solvers/auto.h"

[[maybe_unused]] absl::Status (*const solve)(cutd::FlowProblem&) = cutd::SolveAuto;
[[maybe_unused]] bool (*const may_use_threads)(const cutd::Graph&, std::span<const cutd::Vertex>,
                                               std::span<const cutd::Vertex>) =
    cutd::AutoMayUseThreads;

int main() {
  struct Tally {
    void operator()(int /*thread*/) { ++calls; }
    std::atomic<int> calls = 0;
  } tally;
  cutd::OnThreads(2, tally);

  std::atomic<size_t> covered = 0;
  cutd::ForRanges(2, 100, 7, [&](size_t begin, size_t end, int) { covered += end - begin; });
  return tally.calls > 0 && covered == 100 ? 0 : 1;
}
