#pragma once

#include "client/cli/frame/command.h"

namespace cutd::cli {

void AddGenerateCommand(Command& program);

}  // namespace cutd::cli
