#include "client/cli/commands/commands.h"

namespace cutd::cli {

void AddTreeCommands(Command& /*program*/) {}

}  // namespace cutd::cli
