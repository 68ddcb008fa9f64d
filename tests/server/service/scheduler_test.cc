#include "server/service/runtime/scheduler.h"

#include <future>
#include <random>

#include "tests/server/service/served.h"
#include "tests/support/eventually.h"
#include "tests/support/expect.h"

namespace cutd::server {
namespace {

using absl::StatusCode;
using test::Eventually;
using test::Fails;

// A job on a thread of its own.
class Worker {
 public:
  using Work = std::function<absl::Status(const Context&, Grant&)>;

  Worker(Scheduler& scheduler, const std::string& caller, Demand demand, const Work& work)
      : Worker(scheduler, Caller{.identity = caller}, demand, work) {}
  Worker(Scheduler& scheduler, const Caller& caller, Demand demand, const Work& work)
      : job_(0, "Test", caller),
        result_(std::async(std::launch::async, [this, &scheduler, demand, work] {
          Grant grant(scheduler, job_);
          return grant.Run(demand, nullptr, [&](const Context& c) { return work(c, grant); });
        })) {}
  ~Worker() { Stop(); }

  void Stop() { job_.Stop(absl::AbortedError("stopped by the test")); }
  absl::Status Result() { return result_.get(); }
  int threads() const { return job_.Look().threads; }
  bool Reaches(Job::State state) const {
    return Eventually([&] { return job_.Look().state == state; });
  }

 private:
  Job job_;
  std::future<absl::Status> result_;
};

absl::Status SleepUntilStopped(const Context& context, Grant& /*grant*/) {
  while (!context.stopped()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  return context.CheckStop();
}

absl::Status DoNothing(const Context& /*context*/, Grant& /*grant*/) { return absl::OkStatus(); }

TEST(Scheduler, GrantsWhatIsAskedForAndFree) {
  Scheduler scheduler({.threads = 4, .patience = kEndlessPatience});
  Worker capped(scheduler, "a", {.threads = 1}, SleepUntilStopped);
  ASSERT_TRUE(capped.Reaches(Job::State::kRunning));
  Worker greedy(scheduler, "a", {.threads = 100}, SleepUntilStopped);
  ASSERT_TRUE(greedy.Reaches(Job::State::kRunning));
  EXPECT_EQ(capped.threads(), 1);
  EXPECT_EQ(greedy.threads(), 3);

  Worker late(scheduler, "b", {}, DoNothing);
  ASSERT_TRUE(late.Reaches(Job::State::kQueued));
  capped.Stop();
  EXPECT_TRUE(Fails(capped.Result(), StatusCode::kAborted, "stopped by the test"));
  EXPECT_OK(late.Result());
}

TEST(Scheduler, LetsCallersTakeTurns) {
  Scheduler scheduler({.threads = 1, .patience = kEndlessPatience});
  Worker holder(scheduler, "holder", {}, SleepUntilStopped);
  ASSERT_TRUE(holder.Reaches(Job::State::kRunning));
  std::string order;
  std::vector<std::unique_ptr<Worker>> workers;
  for (const char* caller : {"a", "a", "a", "b", "b", "c"}) {
    workers.push_back(std::make_unique<Worker>(scheduler, caller, Demand{}, [&, caller](auto&...) {
      return order += caller, absl::OkStatus();
    }));
    ASSERT_TRUE(workers.back()->Reaches(Job::State::kQueued));
  }
  holder.Stop();
  for (const auto& worker : workers) EXPECT_OK(worker->Result());
  EXPECT_EQ(order, "abcaba");
}

TEST(Scheduler, BoundsTheQueueForEachCallerAndInAll) {
  Scheduler scheduler({.threads = 1, .queue = 4, .patience = kEndlessPatience});
  Worker holder(scheduler, "holder", {}, SleepUntilStopped);
  ASSERT_TRUE(holder.Reaches(Job::State::kRunning));
  std::vector<std::unique_ptr<Worker>> waiting;
  for (const char* caller : {"a", "b", "c", "d"}) {
    waiting.push_back(std::make_unique<Worker>(scheduler, caller, Demand{}, DoNothing));
    ASSERT_TRUE(waiting.back()->Reaches(Job::State::kQueued));
    EXPECT_TRUE(Fails(Worker(scheduler, caller, {}, DoNothing).Result(),
                      StatusCode::kResourceExhausted, "1 of them this caller's"));
  }
  EXPECT_TRUE(Fails(Worker(scheduler, "e", {}, DoNothing).Result(), StatusCode::kResourceExhausted,
                    "4 requests wait"));
  waiting[0]->Stop();
  EXPECT_TRUE(Fails(waiting[0]->Result(), StatusCode::kAborted));
  EXPECT_EQ(scheduler.usage().queued, 3);
}

TEST(Scheduler, RunsQuickWorkWhileAllThreadsAreTaken) {
  Scheduler scheduler({.threads = 2, .patience = kEndlessPatience});
  Worker holder(scheduler, "holder", {}, SleepUntilStopped);
  ASSERT_TRUE(holder.Reaches(Job::State::kRunning));
  EXPECT_OK(Worker(scheduler, "a", {.quick = true}, DoNothing).Result());
  EXPECT_EQ(scheduler.usage().express_runs, 1);
}

TEST(Scheduler, SendsSlowWorkFromTheExpressLaneBackToTheQueue) {
  Scheduler scheduler(
      {.threads = 2, .longest_slice = std::chrono::milliseconds(5), .patience = kEndlessPatience});
  Worker holder(scheduler, "holder", {}, SleepUntilStopped);
  ASSERT_TRUE(holder.Reaches(Job::State::kRunning));
  std::vector<int> attempts;
  Worker slow(scheduler, "a", {.quick = true}, [&](const Context& context, Grant& /*grant*/) {
    attempts.push_back(context.threads);
    while (attempts.size() == 1 && !context.stopped()) continue;
    return context.CheckStop();
  });
  ASSERT_TRUE(Eventually([&] { return scheduler.usage().queued == 1; }));
  holder.Stop();
  EXPECT_OK(slow.Result());
  EXPECT_THAT(attempts, testing::ElementsAre(1, 2));
}

TEST(Scheduler, NeverDeliversAnInterruptedAttempt) {
  Scheduler scheduler({.threads = 1, .longest_slice = std::chrono::milliseconds(1)});
  Worker holder(scheduler, "holder", {}, SleepUntilStopped);
  ASSERT_TRUE(holder.Reaches(Job::State::kRunning));
  Job job(0, "Test", {});
  int attempts = 0;
  const auto careless = [&](const Context& context) -> absl::StatusOr<std::string> {
    if (++attempts > 1) return "whole";
    while (!context.stopped()) continue;
    return "cut short";
  };
  EXPECT_EQ(Grant(scheduler, job).Run({.quick = true}, nullptr, careless).value(), "whole");

  const auto stopped_midway = [&](const Context& /*context*/) -> absl::StatusOr<std::string> {
    job.Stop(absl::AbortedError("stopped"));
    return "cut short";
  };
  EXPECT_TRUE(Fails(Grant(scheduler, job).Run({}, nullptr, stopped_midway), StatusCode::kAborted));
}

TEST(Scheduler, GivesEachCallerAtMostOneSpareThread) {
  Scheduler scheduler({.threads = 1, .patience = {}});
  Worker holder(scheduler, "holder", {}, SleepUntilStopped);
  ASSERT_TRUE(holder.Reaches(Job::State::kRunning));
  Worker holders_next(scheduler, "holder", {}, SleepUntilStopped);
  ASSERT_TRUE(holders_next.Reaches(Job::State::kQueued));
  Worker spare(scheduler, Caller{.identity = "a", .client = "1"}, {}, SleepUntilStopped);
  ASSERT_TRUE(spare.Reaches(Job::State::kRunning));
  Worker disguised(scheduler, Caller{.identity = "a", .client = "2"}, {}, SleepUntilStopped);
  ASSERT_TRUE(disguised.Reaches(Job::State::kQueued));
  EXPECT_OK(Worker(scheduler, "b", {}, DoNothing).Result());
  EXPECT_EQ(scheduler.usage().spare_threads, 1);
  EXPECT_EQ(scheduler.usage().queued, 2);

  // The spare thread joins the budget, and so makes room for another.
  holders_next.Stop();
  holder.Stop();
  ASSERT_TRUE(disguised.Reaches(Job::State::kRunning));
  EXPECT_EQ(scheduler.usage().busy_threads, 1);
  EXPECT_EQ(scheduler.usage().spare_threads, 1);
}

TEST(Scheduler, KeepsAnExpressJobRunningOnceAThreadIsFree) {
  Scheduler scheduler({.threads = 1, .patience = kEndlessPatience});
  Worker holder(scheduler, "holder", {}, SleepUntilStopped);
  ASSERT_TRUE(holder.Reaches(Job::State::kRunning));
  Worker express(scheduler, "a", {.quick = true}, SleepUntilStopped);
  ASSERT_TRUE(express.Reaches(Job::State::kRunning));
  holder.Stop();
  holder.Result().IgnoreError();
  EXPECT_EQ(scheduler.usage().express_threads, 0);
  EXPECT_EQ(scheduler.usage().busy_threads, 1);
}

TEST(Scheduler, LendsOutTheThreadsOfPausedWork) {
  Scheduler scheduler({.threads = 2, .patience = kEndlessPatience});
  Worker pausing(scheduler, "a", {}, [&](const Context& /*context*/, Grant& grant) {
    grant.Pause();
    EXPECT_OK(Worker(scheduler, "b", {}, DoNothing).Result());
    CUTD_RETURN_IF_ERROR(grant.Resume());
    EXPECT_EQ(scheduler.usage().busy_threads, 2);
    return absl::OkStatus();
  });
  EXPECT_OK(pausing.Result());
}

TEST(Scheduler, NeverPassesItsBudgetAndLanes) {
  Scheduler scheduler({.threads = 3, .patience = kEndlessPatience});
  std::atomic<int> in_use = 0;
  std::vector<std::thread> clients(8);
  for (int client = 0; client < 8; ++client) {
    clients[client] = std::thread([&, client] {
      std::minstd_rand random(client + 1);
      for (int i = 0; i < 200; ++i) {
        Job job(0, "Test", {"", std::to_string(client % 3)});
        const Demand demand{static_cast<int>(random() % 4), random() % 2 == 0};
        EXPECT_OK(Grant(scheduler, job).Run(demand, nullptr, [&](const Context& context) {
          EXPECT_LE(in_use += context.threads, 3 + 2);
          std::this_thread::sleep_for(std::chrono::microseconds(20));
          in_use -= context.threads;
          return context.CheckStop();
        }));
      }
    });
  }
  for (std::thread& client : clients) client.join();
  const Scheduler::Usage usage = scheduler.usage();
  EXPECT_EQ(usage.busy_threads + usage.express_threads + usage.queued, 0);
}

}  // namespace
}  // namespace cutd::server
