// A batch of pairs. Each thread keeps one workspace and takes the next pair when it is free.
#include <algorithm>
#include <atomic>
#include <map>
#include <mutex>

#include "core/base/parallel/threads.h"
#include "core/flow/engine/solve.h"
#include "core/flow/engine/validate.h"
#include "core/flow/max_flow.h"

namespace cutd {
namespace {

constexpr Amount kUnsolved = -1;

// What one thread, or all together, have done.
struct BatchTally {
  Counters counters;
  std::map<std::string_view, size_t> finishers;

  void Add(std::string_view algorithm, const Counters& work) {
    counters += work;
    ++finishers[algorithm];
  }
};

class Batch {
 public:
  Batch(const PairsQuery& query, const Algorithm& algorithm, const Context& context,
        std::span<Amount> values)
      : query_(query), algorithm_(algorithm), context_(context), values_(values) {}

  // Solves the pairs that are still unsolved.
  absl::Status Run(FlowNetwork& network, int threads) {
    next_ = 0;
    failure_ = absl::OkStatus();
    const int workers = static_cast<int>(std::min<size_t>(threads, values_.size()));
    const Context part = context_.Part(workers == 1 ? threads : 1);
    OnThreads(workers, [&](int) {
      BatchTally tally;
      const absl::Status status =
          query_.verify ? VerifyPairs(network, part, tally) : SolvePairs(network, part, tally);
      if (!status.ok()) next_ = values_.size();
      const std::lock_guard lock(mutex_);
      failure_.Update(status);
      total_.counters += tally.counters;
      for (const auto& [name, count] : tally.finishers) total_.finishers[name] += count;
    });
    return failure_;
  }

  const BatchTally& total() const { return total_; }

 private:
  // Stores solve(pair) -> StatusOr<Amount> for each pair that this thread takes.
  template <class SolveOne>
  absl::Status TakePairs(SolveOne solve) {
    for (size_t i = 0; (i = next_.fetch_add(1, std::memory_order_relaxed)) < values_.size();) {
      if (values_[i] != kUnsolved) continue;
      CUTD_ASSIGN_OR_RETURN(values_[i], solve(query_.pairs[i]));
      context_.Advance(1);
    }
    return absl::OkStatus();
  }

  absl::Status SolvePairs(FlowNetwork& network, const Context& part, BatchTally& tally) {
    return WithWorkspace(network, [&](Workspace& workspace) {
      return TakePairs([&](VertexPair pair) -> absl::StatusOr<Amount> {
        FlowProblem problem{network.graph(),   network,         workspace,    part,
                            {&pair.source, 1}, {&pair.sink, 1}, Goal::kValue, query_.options};
        CUTD_RETURN_IF_ERROR(Solve(algorithm_, problem));
        workspace.Reset();
        tally.Add(problem.algorithm, problem.counters);
        return network.graph().Reported(problem.value);
      });
    });
  }

  absl::Status VerifyPairs(FlowNetwork& network, const Context& part, BatchTally& tally) {
    FlowQuery single{.algorithm = query_.algorithm, .options = query_.options, .verify = true};
    return TakePairs([&](VertexPair pair) -> absl::StatusOr<Amount> {
      single.sources = {pair.source};
      single.sinks = {pair.sink};
      CUTD_ASSIGN_OR_RETURN(const FlowAnswer answer, MaxFlow(network, single, part));
      tally.Add(answer.algorithm, answer.counters);
      return answer.value;
    });
  }

  const PairsQuery& query_;
  const Algorithm& algorithm_;
  const Context& context_;
  const std::span<Amount> values_;
  std::atomic<size_t> next_ = 0;
  std::mutex mutex_;  // Guards the two below.
  absl::Status failure_;
  BatchTally total_;
};

}  // namespace

absl::StatusOr<PairsAnswer> MaxFlowValues(FlowNetwork& network, const PairsQuery& query,
                                          const Context& context) {
  CUTD_ASSIGN_OR_RETURN(const Algorithm* const algorithm, FindAlgorithm(query.algorithm));
  CUTD_RETURN_IF_ERROR(ValidatePairs(network.graph(), query.pairs));
  PairsAnswer answer{.algorithm = algorithm->name};
  CUTD_ASSIGN_OR_RETURN(answer.reservation,
                        context.Reserve(query.pairs.size() * sizeof(Amount), "a batch's values"));
  answer.values.assign(query.pairs.size(), kUnsolved);
  context.StartStage("solving pairs", query.pairs.size());

  Batch batch(query, *algorithm, context, answer.values);
  absl::Status status = batch.Run(network, context.threads);
  if (absl::IsResourceExhausted(status) && context.threads > 1) {
    network.ReleaseIdle();  // There may be room for one workspace, if not for one a thread.
    status = batch.Run(network, 1);
  }
  CUTD_RETURN_IF_ERROR(status);

  answer.counters = batch.total().counters;
  size_t most = 0;
  for (const auto& [name, count] : batch.total().finishers) {
    if (count > most) answer.algorithm = name;
    most = std::max(most, count);
  }
  return answer;
}

}  // namespace cutd
