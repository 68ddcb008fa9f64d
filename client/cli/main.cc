// cutctl: the command line of cutd.

#include <cstdio>
#include <cstdlib>

#include "client/cli/commands/commands.h"
#include "client/cli/frame/interrupt.h"
#include "client/cli/frame/session.h"
#include "client/cli/output/text.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

constexpr const char* kDescription =
    "Exact maximum flows, minimum cuts, cut trees and clusterings.\n\n"
    "A GRAPH is a file in any usual format, - for standard input, or the name of a loaded graph.\n"
    "A file needs no server: cutctl starts a private one for the command.\n";

void DeclareProgram(Command program, GlobalOptions& options) {
  options.Declare(program);
  AddTreeCommands(program);
  AddViewCommand(program);
  AddFlowCommands(program);
  AddPairsCommand(program);
  AddCompareCommand(program);
  AddClusterCommands(program);
  AddAssignmentCommands(program);
  AddGraphCommands(program);
  AddEditCommands(program);
  AddGenerateCommand(program);
  AddServerCommands(program);
  program.Examples({"tree roads.csv", "mincut roads.csv -s Leeds -t York",
                    "load roads.csv --name roads && cutctl pairs roads trips.txt --json",
                    "mincut --help"});
}

absl::Status RunChosen(const CommandLine& line, const GlobalOptions& options) {
  Session session(options, CatchInterrupts());
  CUTD_RETURN_IF_ERROR(session.OpenOutput(line.output_file()));
  return line.action()(session);
}

int Main(int argc, const char* const* argv) {
  setenv("GRPC_VERBOSITY", "NONE", /*replace=*/0);  // A failure gets one line, which is ours.
  GlobalOptions options;
  CommandLine line(kDescription, CUTD_VERSION);
  DeclareProgram(line.program(), options);

  absl::Status status = line.Parse(argc, argv);
  if (status.ok() && line.action()) status = RunChosen(line, options);
  DieIfInterrupted();
  if (status.ok()) return 0;

  const bool misused = IsUsageError(status);
  const std::string hint = misused ? fmt::format(" (see '{} --help')", line.ChosenName()) : "";
  std::fputs(fmt::format("cutctl: {}{}\n", Printable(MessageOf(status)), hint).c_str(), stderr);
  return misused ? 2 : 1;
}

}  // namespace
}  // namespace cutd::cli

int main(int argc, char** argv) { return cutd::cli::Main(argc, argv); }
