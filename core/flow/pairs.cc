// A batch of pairs. Each thread keeps one workspace and takes the next pair when it is free.
#include <algorithm>
#include <map>
#include <vector>

#include "core/base/parallel/for_each_task.h"
#include "core/base/parallel/threads.h"
#include "core/base/stoppable.h"
#include "core/flow/engine/solve.h"
#include "core/flow/engine/validate.h"
#include "core/flow/max_flow.h"

namespace cutd {
namespace {

constexpr Amount kUnsolved = -1;

class Batch {
 public:
  Batch(FlowNetwork& network, const PairsQuery& query, const Algorithm& algorithm,
        PairsAnswer& answer)
      : network_(network), query_(query), algorithm_(algorithm), answer_(answer) {}

  // Solves the pairs that are still unsolved.
  absl::Status Run(const Context& context) {
    const size_t count = query_.pairs.size();
    const Context part = context.Part(count == 1 ? context.threads : 1);
    std::vector<ThreadState> threads(std::max(1, context.threads));
    const auto solve = [&](size_t i, Counters& counters) -> absl::Status {
      if (answer_.values[i] != kUnsolved) return absl::OkStatus();
      ThreadState& own = threads[ThreadNumber()];
      CUTD_ASSIGN_OR_RETURN(answer_.values[i],
                            query_.verify ? VerifyPair(query_.pairs[i], part, own, counters)
                                          : SolvePair(query_.pairs[i], part, own, counters));
      context.Advance(1);
      return absl::OkStatus();
    };
    absl::Status status = ForEachTask(count, solve, answer_.counters, context);
    for (ThreadState& thread : threads) {
      if (thread.workspace) network_.ReturnWorkspace(std::move(thread.workspace));
      for (const auto& [name, pairs] : thread.finished) finished_[name] += pairs;
    }
    return status;
  }

  // The solver that has finished the most pairs.
  std::string_view MainAlgorithm() const {
    if (finished_.empty()) return algorithm_.name;
    return std::ranges::max_element(finished_, {}, &PairsBySolver::value_type::second)->first;
  }

 private:
  using PairsBySolver = std::map<std::string_view, size_t>;

  struct alignas(128) ThreadState {
    std::unique_ptr<Workspace> workspace;  // Without flow between pairs. An exception drops it.
    PairsBySolver finished;
  };

  absl::StatusOr<Amount> SolvePair(VertexPair pair, const Context& part, ThreadState& own,
                                   Counters& counters) {
    if (!own.workspace) own.workspace = network_.TakeWorkspace();
    FlowProblem problem{network_.graph(),  network_,        *own.workspace, part,
                        {&pair.source, 1}, {&pair.sink, 1}, Goal::kValue,   query_.options};
    const absl::Status status = Solve(algorithm_, problem);
    own.workspace->Reset();
    CUTD_RETURN_IF_ERROR(status);
    counters += problem.counters;
    ++own.finished[problem.algorithm];
    return network_.graph().Reported(problem.value);
  }

  absl::StatusOr<Amount> VerifyPair(VertexPair pair, const Context& part, ThreadState& own,
                                    Counters& counters) {
    const FlowQuery single{.sources = {pair.source},
                           .sinks = {pair.sink},
                           .algorithm = query_.algorithm,
                           .options = query_.options,
                           .verify = true};
    CUTD_ASSIGN_OR_RETURN(const FlowAnswer flow, MaxFlow(network_, single, part));
    counters += flow.counters;
    ++own.finished[flow.algorithm];
    return flow.value;
  }

  FlowNetwork& network_;
  const PairsQuery& query_;
  const Algorithm& algorithm_;
  PairsAnswer& answer_;
  PairsBySolver finished_;
};

}  // namespace

absl::StatusOr<PairsAnswer> MaxFlowValues(FlowNetwork& network, const PairsQuery& query,
                                          const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<PairsAnswer> {
    CUTD_ASSIGN_OR_RETURN(const Algorithm* const algorithm, FindAlgorithm(query.algorithm));
    CUTD_RETURN_IF_ERROR(ValidatePairs(network.graph(), query.pairs));
    PairsAnswer answer;
    CUTD_ASSIGN_OR_RETURN(answer.reservation,
                          context.Reserve(query.pairs.size() * sizeof(Amount), "a batch's values"));
    answer.values.assign(query.pairs.size(), kUnsolved);
    context.StartStage("solving pairs", query.pairs.size());

    Batch batch(network, query, *algorithm, answer);
    absl::Status status = batch.Run(context);
    if (absl::IsResourceExhausted(status) && context.threads > 1) {
      network.ReleaseIdle();  // There may be room for one workspace, if not for one a thread.
      Context alone = context;
      alone.threads = 1;
      status = batch.Run(alone);
    }
    CUTD_RETURN_IF_ERROR(status);
    answer.algorithm = batch.MainAlgorithm();
    return answer;
  });
}

}  // namespace cutd
