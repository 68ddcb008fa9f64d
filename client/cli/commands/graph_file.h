// A graph as the file that -o names.
#pragma once

#include "client/cli/frame/session.h"

namespace cutd::cli {

struct WrittenGraph {
  std::string format;
  std::string unchosen_format;  // The same if the user named none, and else empty.
  std::vector<std::string> notices;
};

class GraphFile {
 public:
  // Adds -o and --to.
  void Declare(Command& command, const std::string& help);

  // In the format of --to, or else of `alias`, of the file's ending, or the `usual` one.
  absl::StatusOr<WrittenGraph> Write(Session& session, const client::Graph& graph,
                                     const std::string& alias = "",
                                     const std::string& usual = "edgelist") const;

 private:
  std::string format_;
};

}  // namespace cutd::cli
