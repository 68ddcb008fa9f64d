// What a running command works with: its server, its graph and files, and the way to the user.
#pragma once

#include <absl/status/statusor.h>

#include <atomic>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "client/cli/frame/global_options.h"
#include "client/cli/frame/graph_argument.h"
#include "client/cli/output/json.h"
#include "client/cli/output/output.h"
#include "client/cli/output/progress_bar.h"
#include "client/cpp/graphs.h"
#include "client/cpp/lists.h"

namespace cutd::cli {

// The ways to show one result. Only those that the user asked for are called.
struct Presentation {
  std::function<void(Output&)> summary;  // For a person.
  std::function<void(Json&)> json;       // The members of the --json object.
  std::function<void(Output&)> file;     // For -o, unless the command has written file() already.
  // Said if the file's ending shows another. Empty if the user chose it, by the ending or by --to.
  std::string file_format = "csv";
};

class Session {
 public:
  Session(const GlobalOptions& options, const std::atomic<bool>& stop);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  // Comes before the work, so that a path that cannot be written wastes none.
  absl::Status OpenOutput(const std::string& path);

  // The server that the user named, or else the one at the default address.
  absl::StatusOr<client::Client> Server() const;
  // The server that the user named, or else a private daemon.
  absl::StatusOr<client::Client> AnyServer() const;
  // Loads a file for as long as the handle lives, or finds a loaded graph.
  absl::StatusOr<client::Graph> Open(const GraphArgument& graph, bool on_lasting_server = false);
  // Fails if standard input is asked for twice. The calls here see to it themselves.
  absl::Status ClaimIfStandardInput(const std::string& path);

  absl::StatusOr<client::List> ReadList(const client::Graph& graph, const std::string& path,
                                        const client::ListOptions& options);
  // A vertex a line; at least one.
  absl::StatusOr<std::vector<std::string>> ReadVertices(const client::Graph& graph,
                                                        const std::string& path);

  // The threads, the timeout, Ctrl-C and the progress bar: pass it to every call.
  const client::CallOptions& call() const { return call_; }

  bool json() const { return options_.json; }
  // Where -o points; null without it. For a result that arrives in pieces.
  Output* file() { return file_.get(); }
  const std::string& file_path() const { return file_path_; }
  std::string FileEnding() const;  // In lower case, without the dot.

  void Notice(std::string_view sentence);
  void Notices(std::span<const std::string> sentences);
  // A command's last step. With "-o -", the file takes the place of the summary.
  absl::Status Present(const Presentation& result);

 private:
  absl::StatusOr<client::Graph> FindLoaded(const GraphArgument& graph);

  const GlobalOptions& options_;
  client::CallOptions call_;
  ProgressBar progress_bar_;
  std::unique_ptr<Output> file_;
  std::string file_path_;
  bool standard_input_claimed_ = false;
};

}  // namespace cutd::cli
