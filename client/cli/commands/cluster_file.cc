#include "client/cli/commands/cluster_file.h"

#include "core/base/status.h"

namespace cutd::cli {

Argument ClusterFileArgument::Declare(Command& command, const std::string& name,
                                      const std::string& help) {
  const Argument file = command.Option(name, path_, help).Value("FILE");
  command
      .Flag("--ignore-unknown", ignore_unknown_,
            "Leave out the rows of " + name + " whose vertices the graph lacks")
      .Needs(file);
  return file;
}

absl::StatusOr<ClusterFile> ClusterFileArgument::Read(Session& session, const client::Graph& graph,
                                                      Overlap overlap) const {
  const auto kind =
      overlap == Overlap::kAllowed ? client::ListKind::kSets : client::ListKind::kClusters;
  CUTD_ASSIGN_OR_RETURN(client::List list, session.ReadList(graph, path_, {kind, ignore_unknown_}));
  if (list.groups.empty()) return InvalidArgument("{} holds no clusters", Quoted(path_));
  return ClusterFile{std::move(list.values), std::move(list.groups)};
}

}  // namespace cutd::cli
