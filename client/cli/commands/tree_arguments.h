// What the commands on cut trees share.
#pragma once

#include <string>

#include "client/cli/frame/session.h"
#include "client/cpp/trees.h"
#include "core/base/status.h"

namespace cutd::cli {

// Which tree of the graph is meant.
struct TreeArguments {
  std::string terminals_file;
  std::string algorithm;

  void Declare(Command& command) {
    command
        .Option("--terminals", terminals_file,
                "The tree of only these vertices, one a line, which costs less")
        .Value("FILE");
    command
        .Option("--algorithm", algorithm,
                "Build by Gusfield's method over this flow algorithm, which is slower")
        .Value("A");
  }

  absl::StatusOr<client::TreeChoice> Choice(Session& session, const client::Graph& graph) const {
    client::TreeChoice choice{.algorithm = algorithm};
    if (!terminals_file.empty()) {
      CUTD_ASSIGN_OR_RETURN(choice.terminals, session.ReadVertices(graph, terminals_file));
    }
    return choice;
  }
};

// A table of the first few. `brief` ones have neither sides nor edges.
void PrintTreeCuts(Output& out, std::span<const client::TreeCut> cuts, bool brief, bool ratios);

void AddConnectivityCommand(Command& program);
void AddCutsCommand(Command& program);

}  // namespace cutd::cli
