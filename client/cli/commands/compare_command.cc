#include <absl/strings/str_split.h>

#include <algorithm>
#include <cmath>

#include "client/cli/commands/commands.h"
#include "client/cli/commands/flow_arguments.h"
#include "client/cli/output/text.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

constexpr std::string_view kComparedCounters[] = {"phases",   "augmentations",   "pushes",
                                                  "relabels", "global_relabels", "arcs_scanned"};

struct Contestant {
  std::string name;
  std::optional<client::Flow> flow;  // Of its fastest run; none if it passed the time limit.

  double seconds() const { return flow ? flow->stats.seconds : HUGE_VAL; }
  int64_t counter(std::string_view wanted) const {
    const auto& counters = flow->stats.counters;
    const auto found = std::ranges::find(counters, wanted, &std::pair<std::string, int64_t>::first);
    return found == counters.end() ? 0 : found->second;
  }
};

// Of contestants in the order of their times.
absl::Status CheckAgreement(std::span<const Contestant> contestants, double limit) {
  const Contestant& first = contestants.front();
  if (!first.flow) {
    return absl::DeadlineExceededError(
        fmt::format("no solver finished in {}; raise --time-limit", ShownSeconds(limit)));
  }
  for (const Contestant& other : contestants) {
    if (!other.flow || other.flow->value == first.flow->value) continue;
    return Internal("the solvers disagree: {} finds {}, but {} finds {}", first.name,
                    ToString(first.flow->value), other.name, ToString(other.flow->value));
  }
  return absl::OkStatus();
}

void PrintContestants(Output& out, std::span<const Contestant> contestants, double limit) {
  TableRows rows = {{"algorithm", "time"}};
  for (const std::string_view counter : kComparedCounters) {
    std::ranges::replace(rows[0].emplace_back(counter), '_', ' ');
  }
  for (const Contestant& one : contestants) {
    auto& row = rows.emplace_back(1, Printable(one.name));
    row.push_back(one.flow ? ShownSeconds(one.seconds()) : "> " + ShownSeconds(limit));
    if (!one.flow) continue;
    for (const std::string_view counter : kComparedCounters) {
      row.push_back(one.counter(counter) == 0 ? "-" : Grouped(one.counter(counter)));
    }
  }
  PrintTable(out, rows, "<>>>>>>>");
}

void WriteContestantRows(Output& out, std::span<const Contestant> contestants) {
  out.Write("algorithm,solve_seconds");
  for (const std::string_view counter : kComparedCounters) out.Print(",{}", counter);
  for (const Contestant& one : contestants) {
    out.Print("\n{},{}", one.name, one.flow ? fmt::format("{}", one.seconds()) : "");
    for (const std::string_view counter : kComparedCounters) {
      out.Print(",{}", one.flow ? fmt::format("{}", one.counter(counter)) : "");
    }
  }
  out.Write('\n');
}

struct CompareCommand {
  GraphArgument graph;
  FlowArguments arguments;
  std::vector<std::string> algorithms;
  double limit = 10;
  int64_t runs = 3;

  void Declare(Command& command) {
    command.Option("--algorithm", algorithms, "The solvers to run; by default all but auto")
        .Value("A[,A...]");
    command.Option("--time-limit", limit, "For each solver; by default 10").Value("SECONDS");
    command.Option("--runs", runs, "Report the fastest of this many; by default 3")
        .Value("N")
        .AtLeast(1);
    arguments.DeclareWithoutAlgorithm(command);
    command.OutputFile("Write the table as CSV");
    graph.Declare(command);
    command.Examples({"generate rmf | cutctl compare -",
                      "compare roads.csv -s Leeds -t York --algorithm dinitz,fifo --time-limit 1"});
  }

  absl::StatusOr<std::vector<Contestant>> Choose(Session& session,
                                                 const client::Client& server) const {
    CUTD_ASSIGN_OR_RETURN(const auto known, ListAlgorithms(server, session.call()));
    std::vector<Contestant> chosen;
    for (const std::string& list : algorithms) {
      for (const absl::string_view word : absl::StrSplit(list, ',')) {
        const std::string name(word);
        if (std::ranges::count(known, name, &client::Algorithm::name) == 0) {
          return UsageError(
              fmt::format("{} is none of those that 'cutctl algorithms' lists", Quoted(name)));
        }
        if (std::ranges::count(chosen, name, &Contestant::name) == 0) chosen.push_back({name});
      }
    }
    for (const client::Algorithm& algorithm : known) {
      if (algorithms.empty() && algorithm.name != "auto") chosen.push_back({algorithm.name});
    }
    return chosen;
  }

  // All runs share the limit, and none starts that is unlikely to end within it.
  absl::Status Time(Contestant& contestant, const client::Graph& opened,
                    const client::FlowProblem& problem, client::CallOptions call) const {
    client::FlowOptions options = arguments.options();
    options.algorithm = contestant.name;
    call.timeout_seconds = limit;
    for (int64_t run = 0; run < runs; ++run) {
      absl::StatusOr<client::Flow> flow = MaxFlow(opened, problem, options, call);
      if (absl::IsDeadlineExceeded(flow.status())) break;
      if (!flow.ok()) {
        return {flow.status().code(),
                fmt::format("{}: {}", contestant.name, MessageOf(flow.status()))};
      }
      call.timeout_seconds -= flow->stats.seconds;
      if (flow->stats.seconds < contestant.seconds()) contestant.flow = *std::move(flow);
      if (call.timeout_seconds <= contestant.seconds()) break;
    }
    return absl::OkStatus();
  }

  absl::Status Run(Session& session) const {
    if (limit <= 0) return UsageError("--time-limit must be more than 0");
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(const client::FlowProblem problem, arguments.Problem(session, opened));
    CUTD_ASSIGN_OR_RETURN(std::vector<Contestant> contestants, Choose(session, opened.client()));
    for (Contestant& contestant : contestants) {
      CUTD_RETURN_IF_ERROR(Time(contestant, opened, problem, session.call()));
    }
    std::ranges::stable_sort(contestants, {}, &Contestant::seconds);
    CUTD_RETURN_IF_ERROR(CheckAgreement(contestants, limit));

    const client::Flow& fastest = *contestants.front().flow;
    const auto summary = [&](Output& out) {
      out.Print("Maximum flow from {} to {}: {}\n", ShownList(problem.sources, 3),
                ShownList(problem.sinks, 3), ToString(fastest.value));
      PrintContestants(out, contestants, limit);
      out.Print("All that finished agree{}.\n", fastest.verified ? ", and are verified" : "");
    };
    const auto members = [&](Json& json) {
      json.Field("value", fastest.value);
      json.Field("verified", fastest.verified);
      json.Objects("algorithms", contestants, [&](const Contestant& one) {
        json.Field("name", one.name);
        json.Field("finished", one.flow.has_value());
        if (one.flow) json.Fields(one.flow->stats);
      });
    };
    return session.Present(
        {summary, members, [&](Output& out) { WriteContestantRows(out, contestants); }});
  }
};

}  // namespace

void AddCompareCommand(Command& program) {
  program.Add<CompareCommand>("compare", "Time several solvers on one flow, and check them");
}

}  // namespace cutd::cli
