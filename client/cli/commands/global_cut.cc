#include "client/cli/commands/global_cut.h"

namespace cutd::cli {

void GlobalCut::Declare(Command& command) {
  command.Flag("--global", global_, "Ignore the terminals that the file names");
}

absl::Status GlobalCut::Run(Session& /*session*/, const client::Graph& /*graph*/,
                            bool /*verify*/) const {
  return UsageError("name a source with -s and a sink with -t");
}

}  // namespace cutd::cli
