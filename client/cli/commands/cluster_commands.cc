#include "client/cli/commands/commands.h"

namespace cutd::cli {

void AddClusterCommands(Command& /*program*/) {}

}  // namespace cutd::cli
