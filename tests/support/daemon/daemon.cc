#include "tests/support/daemon/daemon.h"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>

namespace cutd::test {
namespace {

std::vector<char*> PointersTo(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

}  // namespace

Daemon::Daemon(std::vector<std::string> flags, std::vector<std::string> environment,
               const std::map<int, rlim_t>& limits) {
  const auto has = [&](const char* flag) { return std::ranges::count(flags, flag) > 0; };
  if (!has("--listen") && !has("--private")) {
    flags.insert(flags.end(), {"--listen", "unix:" + folder_ / "socket"});
  }
  if (!has("--drain-timeout")) flags.insert(flags.end(), {"--drain-timeout", "0"});
  const char* programs = getenv("CUTD_PROGRAMS");
  flags.insert(flags.begin(), programs == nullptr ? CUTD_PROGRAM : programs + std::string("/cutd"));
  for (char** setting = environ; *setting != nullptr; ++setting) environment.emplace_back(*setting);
  const std::vector<char*> arguments = PointersTo(flags), settings = PointersTo(environment);

  std::array<int, 2> input{}, output{};
  const int log = open((folder_ / "log").c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
  const bool piped = pipe2(input.data(), O_CLOEXEC) == 0 && pipe2(output.data(), O_CLOEXEC) == 0;
  pid_ = piped ? fork() : -1;
  if (pid_ < 0) throw std::runtime_error("cannot start cutd");
  if (pid_ == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);  // A test that crashes leaves no daemon behind.
    dup2(input[0], STDIN_FILENO);
    dup2(output[1], STDOUT_FILENO);
    dup2(log, STDERR_FILENO);
    for (const auto& [resource, most] : limits) {
      const rlimit limit{most, most};
      setrlimit(resource, &limit);
    }
    execve(arguments[0], arguments.data(), settings.data());
    _exit(127);
  }
  input_ = input[1];
  for (const int descriptor : {input[0], output[1], log}) close(descriptor);
  for (char c = 0; read(output[0], &c, 1) == 1 && c != '\n';) address_ += c;
  close(output[0]);
}

Daemon::~Daemon() {
  if (pid_ != 0) {
    EXPECT_EQ(Stop(), 0) << log();
  }
  CloseInput();
}

bool Daemon::sanitized() const {
  return ReadWholeFile("/proc/" + std::to_string(pid_) + "/maps").find("libasan") !=
         std::string::npos;
}

void Daemon::Signal(int number) const {
  if (pid_ != 0) kill(pid_, number);
}

void Daemon::CloseInput() {
  if (input_ >= 0) close(std::exchange(input_, -1));
}

int Daemon::Wait() {
  if (pid_ != 0) {
    while (waitpid(pid_, &status_, 0) < 0 && errno == EINTR) continue;
    pid_ = 0;
  }
  return WIFEXITED(status_) ? WEXITSTATUS(status_) : -WTERMSIG(status_);
}

}  // namespace cutd::test
