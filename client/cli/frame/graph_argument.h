// A command's GRAPH, with the options that say how to read it if it is a file.
#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include "client/cli/frame/command.h"
#include "client/cpp/graphs.h"

namespace cutd::cli {

class GraphArgument {
 public:
  void Declare(Command& command, const std::string& name = "GRAPH",
               const std::string& help = "A file, - for standard input, or a loaded graph's name");
  // For a command that has an --undirected of its own.
  void DeclareWithoutUndirected(Command& command) {
    offers_undirected_ = false;
    Declare(command);
  }

  const std::string& text() const { return text_; }
  bool IsFile() const;  // A file is preferred to a loaded graph of the same name.
  client::LoadOptions options() const;
  GraphArgument WithDefaultCost(const std::string& column) const;
  std::string TakeFormat() { return std::exchange(options_.format, ""); }

 private:
  std::string text_;
  client::LoadOptions options_;
  bool offers_undirected_ = true;
  bool directed_ = false;
  bool undirected_ = false;
  bool header_ = false;
  bool no_header_ = false;
  int64_t skip_lines_ = 0;
};

}  // namespace cutd::cli
