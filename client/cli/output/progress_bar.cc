#include "client/cli/output/progress_bar.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "client/cli/output/text.h"

namespace cutd::cli {
namespace {

constexpr std::chrono::milliseconds kFirstDrawing(250);
constexpr std::chrono::milliseconds kBetweenDrawings(80);
constexpr const char* kEraseLine = "\r\033[K";

bool ErrorStreamIsTerminal() {
  const char* kind = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

size_t TerminalColumns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string Gauge(const client::Progress& progress) {
  if (progress.total == 0) return progress.done == 0 ? "" : Grouped(progress.done);
  constexpr size_t kWidth = 30;
  const double share = std::min(1.0, static_cast<double>(progress.done) / progress.total);
  const std::string filled(static_cast<size_t>(share * kWidth), '#');
  return fmt::format("[{:-<{}}] {:3.0f}%", filled, kWidth, share * 100);
}

}  // namespace

ProgressBar::ProgressBar()
    : next_drawing_(ErrorStreamIsTerminal() ? start_ + kFirstDrawing : Clock::time_point::max()) {}

void ProgressBar::Show(const client::Progress& progress) {
  const Clock::time_point now = Clock::now();
  if (now < next_drawing_) return;
  next_drawing_ = now + kBetweenDrawings;
  const std::string line =
      fmt::format("{} {}  {:.1f} s", Printable(progress.stage), Gauge(progress),
                  std::chrono::duration<double>(now - start_).count());
  // A line that wrapped could not be erased.
  std::fputs((kEraseLine + line.substr(0, TerminalColumns() - 1)).c_str(), stderr);
  visible_ = true;
}

void ProgressBar::Clear() {
  if (visible_) std::fputs(kEraseLine, stderr);
  visible_ = false;
}

}  // namespace cutd::cli
