#include "server/settings.h"

#include <CLI/CLI.hpp>
#include <absl/strings/ascii.h>

#include <algorithm>
#include <cmath>
#include <iostream>

#include "core/base/decimal.h"
#include "server/service/runtime/budget.h"

namespace cutd::server {
namespace {

// Turns "4G", "1.5GiB" or "512 mb" into bytes. All units count in powers of 1024. CLI11's own
// reader of sizes takes no fractions.
std::string SizeToBytes(std::string& text) {
  const size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
  const absl::StatusOr<Decimal> number = ParseDecimal(text.substr(0, digits));
  std::string unit = absl::AsciiStrToLower(absl::StripAsciiWhitespace(text.substr(digits)));
  const size_t power = unit.empty() ? 0 : std::string_view("kmgtp").find(unit[0]) + 1;
  if (power > 0) unit.erase(0, unit.starts_with(unit.substr(0, 1) + "i") ? 2 : 1);
  if (!number.ok() || !(unit.empty() || unit == "b")) return "expected a size such as 512M or 4G";
  const double bytes = std::ldexp(ToDouble(*number), static_cast<int>(10 * power));
  if (bytes < kLeastMemory || bytes > 0x1p60) return "expected at least 48M, and at most 1024P";
  text = std::to_string(static_cast<size_t>(bytes));
  return "";
}

std::string OctalToMode(std::string& text) {
  if (text.empty() || text.size() > 4 || text.find_first_not_of("01234567") != std::string::npos) {
    return "expected an octal mode such as 660";
  }
  text = std::to_string(std::stoi(text, nullptr, 8));
  return "";
}

std::string CheckSeconds(const std::string& text) {
  const absl::StatusOr<Decimal> number = ParseDecimal(text);
  const bool fits = number.ok() && number->units >= 0 && ToDouble(*number) <= 1e8;
  return fits ? "" : "expected 0 to 100000000 seconds";
}

void AddLimitFlags(CLI::App& app, Settings& settings) {
  app.option_defaults()->group("Limits");
  app.add_option("--threads", settings.threads,
                 "Threads for all work together (default: the processors of the control group)")
      ->check(CLI::Range(1, 4096).description(""))
      ->type_name("N");
  app.add_option("--memory-limit", settings.memory_limit,
                 "Such as 4G (default: three quarters of the control group's memory)")
      ->transform(CLI::Validator(SizeToBytes, ""))
      ->type_name("SIZE");
  app.add_option("--max-queue", settings.max_queue,
                 "Requests that may wait for threads; one caller gets a quarter")
      ->check(CLI::Range(1, 100'000).description(""))
      ->type_name("N")
      ->capture_default_str();
  const auto add_seconds = [&](const char* flag, double& seconds, const char* help) {
    app.add_option(flag, seconds, help)
        ->check(CheckSeconds)
        ->type_name("SECONDS")
        ->capture_default_str();
  };
  add_seconds("--stall-timeout", settings.stall_seconds,
              "End a call whose client sends or reads nothing for this long");
  add_seconds("--job-timeout", settings.job_seconds,
              "End a call or a tree build this long after it arrived; 0 means never");
  add_seconds("--drain-timeout", settings.drain_seconds,
              "On SIGTERM, let running work finish for this long");
  add_seconds("--temporary-timeout", settings.temporary_seconds,
              "Drop a graph loaded without a name once it is unused for this long");
}

void AddAccessFlags(CLI::App& app, Settings& settings) {
  app.option_defaults()->group("Access");
  const auto add_file = [&](const char* flag, std::string& path, const char* help) {
    return app.add_option(flag, path, help)
        ->check([](const std::string& text) { return text.empty() ? "the path is empty" : ""; })
        ->type_name("FILE");
  };
  CLI::Option* certificate =
      add_file("--tls-cert", settings.tls.certificate, "Serve TLS with this PEM certificate chain");
  certificate->needs(add_file("--tls-key", settings.tls.key, "Its key")->needs(certificate));
  add_file("--tls-client-ca", settings.tls.client_authority,
           "Admit only clients with a certificate from this authority")
      ->needs(certificate);
  add_file("--token-file", settings.token_file,
           "Admit only bearers of these tokens: lines of \"read|write TOKEN [LABEL]\"");
  app.add_flag("--allow-insecure", settings.allow_insecure,
               "Listen beyond loopback even without TLS, or without checking who calls");
  app.add_option("--socket-mode", settings.socket_mode,
                 "The permissions of a Unix socket (default: 600)")
      ->transform(CLI::Validator(OctalToMode, ""))
      ->type_name("MODE");
}

}  // namespace

std::optional<int> ParseSettings(int argc, char** argv, Settings& settings) {
  CLI::App app("Serves exact maximum flows, minimum cuts and cut trees over gRPC.", "cutd");
  app.option_defaults()->take_last();
  app.set_version_flag("--version", "cutd " CUTD_VERSION);
  CLI::Option* listen = app.add_option("--listen", settings.listen, "HOST:PORT or unix:PATH")
                            ->type_name("ADDRESS")
                            ->capture_default_str();
  app.add_flag("--private", settings.is_private,
               "Serve one program: on a socket of its own, until standard input ends")
      ->excludes(listen);
  app.add_option("--data-dir", settings.data_dir, "Keep graphs and cut trees here")
      ->type_name("DIR");
  app.add_option("--import-dir", settings.import_dir, "Let clients load files from under here")
      ->type_name("DIR");
  CLI::Option* http = app.add_option("--http-listen", settings.http_listen,
                                     "Serve the explorer, and every call as JSON over HTTP")
                          ->type_name("HOST:PORT");
  app.add_option("--http-host", settings.http_hosts,
                 "A name by which HTTP without TLS is reached, other than localhost; repeatable")
      ->take_all()
      ->needs(http)
      ->type_name("NAME");
  app.add_option("--metrics-listen", settings.metrics_listen,
                 "Serve Prometheus metrics at /metrics, without TLS or tokens")
      ->type_name("HOST:PORT");
  app.add_option("--health-listen", settings.health_listen,
                 "Serve the health service, and nothing else, also here and without TLS")
      ->type_name("ADDRESS");
  app.add_option("--probe", settings.probe,
                 "Start nothing; exit with 0 if the daemon at this address serves (no TLS)")
      ->type_name("ADDRESS");
  const std::vector<std::string> levels = {"debug", "info", "warning", "error"};
  std::string level;
  app.add_option("--log-level", level, "debug, info (the default), warning or error")
      ->check(CLI::IsMember(levels).description(""))
      ->type_name("LEVEL");
  AddLimitFlags(app, settings);
  AddAccessFlags(app, settings);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return app.exit(error);
    std::cerr << "cutd: " << error.what() << " (see cutd --help)\n";
    return 2;
  }

  if (level.empty()) level = settings.is_private ? "error" : "info";
  settings.log_level = static_cast<LogLevel>(std::ranges::find(levels, level) - levels.begin());
  return std::nullopt;
}

}  // namespace cutd::server
