// Each topic adds its commands to the program.
#pragma once

#include "client/cli/frame/command.h"

namespace cutd::cli {

void AddTreeCommands(Command& program);
void AddViewCommand(Command& program);
void AddFlowCommands(Command& program);
void AddPairsCommand(Command& program);
void AddCompareCommand(Command& program);
void AddClusterCommands(Command& program);
void AddPipelineCommands(Command& cluster_group);
void AddCohesionCommands(Command& cluster_group);
void AddAssignmentCommands(Command& program);
void AddGraphCommands(Command& program);
void AddEditCommands(Command& program);
void AddGenerateCommand(Command& program);
void AddServerCommands(Command& program);

}  // namespace cutd::cli
