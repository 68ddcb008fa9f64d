#include <absl/strings/ascii.h>
#include <fcntl.h>
#include <spawn.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <thread>

#include "client/cli/commands/commands.h"
#include "client/cli/frame/session.h"
#include "client/cli/output/text.h"
#include "client/cpp/trees.h"
#include "client/cpp/views.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

std::string PercentEncoded(std::string_view text) {
  std::string encoded;
  for (const char c : text) {
    const bool plain = absl::ascii_isalnum(c) || c == '.' || c == '-' || c == '_';
    encoded += plain ? std::string(1, c) : fmt::format("%{:02X}", c & 0xFF);
  }
  return encoded;
}

absl::StatusOr<std::string> LinkTo(const client::Client& server, const std::string& graph,
                                   const client::CallOptions& call) {
  CUTD_ASSIGN_OR_RETURN(std::string url, GetExplorerLink(server, call));
  if (!url.starts_with("http://") && !url.starts_with("https://")) {
    return Internal("the server's link {} is no web address", Quoted(url));
  }
  // A server that listens everywhere does not know by which name it is reached.
  const std::string& address = server.address();
  for (const std::string_view anywhere : {"//0.0.0.0:", "//[::]:"}) {
    const size_t place = url.find(anywhere);
    if (place == std::string::npos) continue;
    url.replace(place + 2, anywhere.size() - 3,
                address.starts_with("unix:") ? "localhost" : address.substr(0, address.rfind(':')));
  }
  return url + (url.ends_with('/') ? "#graph=" : "&graph=") + PercentEncoded(graph);
}

// By $BROWSER, or else by the desktop's choice.
bool OpenInBrowser(std::string url) {
  const char* chosen = getenv("BROWSER");
  const bool named = chosen != nullptr && *chosen != 0;
  if (!named && getenv("DISPLAY") == nullptr && getenv("WAYLAND_DISPLAY") == nullptr) return false;
  std::string program = named ? chosen : "xdg-open";
  const std::array<char*, 3> words = {program.data(), url.data(), nullptr};
  posix_spawn_file_actions_t streams;
  posix_spawn_file_actions_init(&streams);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    posix_spawn_file_actions_addopen(&streams, stream, "/dev/null", O_RDWR, 0);
  }
  posix_spawnattr_t attributes;  // The Ctrl-C that ends cutctl must not end the browser.
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
  pid_t process = 0;
  const int error = posix_spawnp(&process, words[0], &streams, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&streams);
  return error == 0;
}

struct ViewCommand {
  GraphArgument graph;
  bool no_browser = false;
  int64_t port = 0;

  void Declare(Command& command) {
    command.Flag("--no-browser", no_browser, "Only print the link");
    command.Option("--port", port, "For a file: the port on loopback; by default a free one")
        .Value("N")
        .AtLeast(0);
    graph.Declare(command);
    command.Examples({"view roads.csv", "view roads.csv --no-browser --port 8080"});
  }

  absl::StatusOr<client::Graph> LoadPrivately(Session& session) const {
    client::DaemonOptions daemon{.arguments = {"--http-listen", fmt::format("127.0.0.1:{}", port)}};
    if (const int threads = session.call().threads; threads > 0) {
      daemon.arguments.insert(daemon.arguments.end(), {"--threads", std::to_string(threads)});
    }
    CUTD_ASSIGN_OR_RETURN(const client::Client server, client::Client::StartPrivate(daemon));
    client::LoadOptions options = graph.options();
    options.name = Printable(std::filesystem::path(graph.text()).filename().string());
    return LoadFile(server, graph.text(), options, session.call());
  }

  absl::Status Run(Session& session) const {
    const bool own = graph.IsFile();
    if (!own && port != 0) return UsageError("--port goes with a file");
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened,
                          own ? LoadPrivately(session) : session.Open(graph));
    const client::GraphInfo& info = opened.info();
    if (own) session.Notices(info.notices);
    if (own && !info.directed) CUTD_RETURN_IF_ERROR(StartCutTree(opened, session.call()).status());
    const auto link = [&] { return LinkTo(opened.client(), info.name, session.call()); };
    CUTD_ASSIGN_OR_RETURN(const std::string url, link());
    // A private daemon's link works once, so the browser gets another than the one that is printed.
    CUTD_ASSIGN_OR_RETURN(const std::string second_url, link());
    const bool shown = !no_browser && OpenInBrowser(second_url);
    const auto summary = [&](Output& out) {
      out.Print(
          "{}\n  {}\n",
          shown ? "Opening your browser. In another, use:" : "In a browser, open:", Printable(url));
      if (own) out.Write("The link admits one browser. Press Ctrl-C to stop.\n");
    };
    CUTD_RETURN_IF_ERROR(session.Present({summary, [&](Json& json) { json.Field("url", url); }}));
    while (own && !session.call().stopped()) {
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
    return absl::OkStatus();
  }
};

}  // namespace

void AddViewCommand(Command& program) {
  program.Add<ViewCommand>("view", "Explore a graph's cuts in the browser");
}

}  // namespace cutd::cli
