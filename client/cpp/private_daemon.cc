#include "client/cpp/private_daemon.h"

#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>

#include "core/base/status.h"

namespace cutd::client {
namespace {

std::string DefaultProgram() {
  std::error_code error;
  const auto beside =
      std::filesystem::read_symlink("/proc/self/exe", error).replace_filename("cutd");
  const bool usable = !error && std::filesystem::is_regular_file(beside, error);
  return usable ? beside.string() : "cutd";
}

// Runs `words` with `stream` as standard input and output. Returns an errno, or 0.
int Spawn(std::vector<std::string> words, int stream, pid_t& process) {
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);

  posix_spawn_file_actions_t streams;
  posix_spawn_file_actions_init(&streams);
  posix_spawn_file_actions_adddup2(&streams, stream, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&streams, stream, STDOUT_FILENO);
  // In a session of its own, it does not get the Ctrl-C that is meant to cancel one call.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
  const int error = posix_spawnp(&process, argv[0], &streams, &attributes, argv.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&streams);
  return error;
}

// Empty if the stream ends before the line does.
std::string FirstLine(int stream) {
  std::string line;
  for (char letter = 0;;) {
    const ssize_t got = read(stream, &letter, 1);
    if (got < 0 && errno == EINTR) continue;
    if (got <= 0) return "";
    if (letter == '\n') return line;
    line += letter;
  }
}

}  // namespace

absl::StatusOr<std::unique_ptr<PrivateDaemon>> PrivateDaemon::Start(const DaemonOptions& options) {
  const std::string program = options.program.empty() ? DefaultProgram() : options.program;
  std::vector<std::string> words = {program, "--private"};
  words.insert(words.end(), options.arguments.begin(), options.arguments.end());

  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    return ResourceExhausted("cannot start a private daemon: {}", std::strerror(errno));
  }
  auto daemon = std::make_unique<PrivateDaemon>();
  daemon->lifeline_ = ends[0];
  const int error = Spawn(std::move(words), ends[1], daemon->process_);
  close(ends[1]);
  if (error != 0) {
    return FailedPrecondition(
        "cannot start {} as a private daemon: {}; put cutd on the PATH, or give a server's address",
        Quoted(program), std::strerror(error));
  }
  daemon->address_ = FirstLine(daemon->lifeline_);
  if (daemon->address_.empty()) {
    return FailedPrecondition("the private daemon {} ended before it served", Quoted(program));
  }
  return daemon;
}

PrivateDaemon::~PrivateDaemon() {
  shutdown(lifeline_, SHUT_WR);  // Unlike close(), this holds though a forked child has a copy.
  while (process_ > 0 && waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
  }
  close(lifeline_);
}

}  // namespace cutd::client
