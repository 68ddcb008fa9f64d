#include "client/cli/commands/commands.h"
#include "client/cli/frame/session.h"
#include "client/cli/output/text.h"
#include "client/cpp/admin.h"
#include "client/cpp/flows.h"
#include "core/base/format_bytes.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

struct AlgorithmsCommand {
  static void Declare(Command& command) { command.Examples({"algorithms"}); }

  static absl::Status Run(Session& session) {
    CUTD_ASSIGN_OR_RETURN(const client::Client server, session.AnyServer());
    CUTD_ASSIGN_OR_RETURN(const auto algorithms, ListAlgorithms(server, session.call()));
    const auto summary = [&](Output& out) {
      TableRows rows = {{"NAME", "BOUND", "GOOD FOR"}};
      for (const client::Algorithm& one : algorithms) {
        rows.push_back({Printable(one.name), Printable(one.bound), Printable(one.description)});
      }
      PrintTable(out, rows);
    };
    const auto members = [&](Json& json) {
      json.Objects("algorithms", algorithms, [&](const client::Algorithm& one) {
        json.Field("name", one.name);
        json.Field("description", one.description);
        json.Field("bound", one.bound);
        json.Field("parallel", one.parallel);
      });
    };
    return session.Present({summary, members});
  }
};

struct FormatsCommand {
  static void Declare(Command& command) { command.Examples({"formats"}); }

  static absl::Status Run(Session& session) {
    CUTD_ASSIGN_OR_RETURN(const client::Client server, session.AnyServer());
    CUTD_ASSIGN_OR_RETURN(const auto formats, ListFormats(server, session.call()));
    const auto summary = [&](Output& out) {
      TableRows rows = {{"NAME", "EXPORT", "WHAT IT IS"}};
      for (const client::FileFormat& one : formats) {
        rows.push_back(
            {Printable(one.name), one.writable ? "yes" : "", Printable(one.description)});
      }
      PrintTable(out, rows);
    };
    const auto members = [&](Json& json) {
      json.Objects("formats", formats, [&](const client::FileFormat& one) {
        json.Field("name", one.name);
        json.Field("description", one.description);
        json.Field("extensions", one.extensions);
        json.Field("writable", one.writable);
      });
    };
    return session.Present({summary, members});
  }
};

std::string ShownProgress(const client::Progress& progress) {
  std::string stage = Printable(progress.stage);
  if (progress.total == 0) return stage;
  return fmt::format("{} {:.0f}%", stage, 100.0 * progress.done / progress.total);
}

void PrintStatus(Output& out, const std::string& address, const client::ServerStatus& status) {
  const auto up = static_cast<int64_t>(status.uptime_seconds);
  out.Print("cutd {} at {}, up {}:{:02}:{:02}\n", Printable(status.version), Printable(address),
            up / 3600, up / 60 % 60, up % 60);
  TableRows facts = {{"threads", fmt::format("{} of {} busy", status.busy_threads, status.threads)},
                     {"memory", fmt::format("{} of {} reserved, {} resident",
                                            FormatBytes(status.memory_reserved_bytes),
                                            FormatBytes(status.memory_limit_bytes),
                                            FormatBytes(status.memory_resident_bytes))},
                     {"graphs", Grouped(status.graph_count)}};
  for (const std::string& warning : status.warnings)
    facts.push_back({"warning", Printable(warning)});
  PrintTable(out, facts);

  if (status.jobs.empty()) return out.Write("No work is in hand.\n");
  TableRows jobs = {{"JOB", "CALL", "GRAPH", "STATE", "THREADS", "AGE", "CLIENT", "PROGRESS"}};
  for (const client::Job& job : status.jobs) {
    jobs.push_back({std::to_string(job.id), Printable(job.method), Shown(job.graph), job.state,
                    std::to_string(job.threads), ShownSeconds(job.age_seconds),
                    Printable(job.client), ShownProgress(job.progress)});
  }
  out.Write("\n");
  PrintTable(out, jobs, "><<<>>");
}

void WriteStatus(Json& json, const client::ServerStatus& status) {
  json.Field("version", status.version);
  json.Field("uptime_seconds", status.uptime_seconds);
  json.Field("threads", status.threads);
  json.Field("busy_threads", status.busy_threads);
  json.Field("memory_limit_bytes", status.memory_limit_bytes);
  json.Field("memory_reserved_bytes", status.memory_reserved_bytes);
  json.Field("memory_resident_bytes", status.memory_resident_bytes);
  json.Field("graph_count", status.graph_count);
  json.Field("warnings", status.warnings);
  json.Objects("jobs", status.jobs, [&](const client::Job& job) {
    json.Field("id", job.id);
    json.Field("method", job.method);
    json.Field("graph", job.graph);
    json.Field("client", job.client);
    json.Field("state", job.state);
    json.Field("threads", job.threads);
    json.Field("age_seconds", job.age_seconds);
    json.Field("stage", job.progress.stage);
    json.Field("done", job.progress.done);
    json.Field("total", job.progress.total);
  });
}

struct StatusCommand {
  static void Declare(Command& command) { command.Examples({"status"}); }

  static absl::Status Run(Session& session) {
    CUTD_ASSIGN_OR_RETURN(const client::Client server, session.Server());
    CUTD_ASSIGN_OR_RETURN(const auto status, GetStatus(server, session.call()));
    return session.Present(
        {.summary = [&](Output& out) { PrintStatus(out, server.address(), status); },
         .json = [&](Json& json) { WriteStatus(json, status); }});
  }
};

struct CancelCommand {
  int64_t job = 0;

  void Declare(Command& command) {
    command.Option("JOB", job, "As 'cutctl status' numbers it").Required();
    command.Examples({"cancel 42"});
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Client server, session.Server());
    CUTD_RETURN_IF_ERROR(CancelJob(server, job, session.call()));
    return session.Present({.summary = [&](Output& out) { out.Print("Cancelled job {}.\n", job); },
                            .json = [&](Json& json) { json.Field("id", job); }});
  }
};

}  // namespace

void AddServerCommands(Command& program) {
  program.Add<AlgorithmsCommand>("algorithms", "List the maximum-flow algorithms");
  program.Add<FormatsCommand>("formats", "List the file formats");
  program.Add<StatusCommand>("status", "Show the server's threads, memory and work in hand");
  program.Add<CancelCommand>("cancel", "Stop a job of the server's");
}

}  // namespace cutd::cli
