#include "client/cli/commands/graph_file.h"

#include <algorithm>

#include "core/base/status.h"

namespace cutd::cli {

void GraphFile::Declare(Command& command, const std::string& help) {
  command.OutputFile(help);
  command
      .Option("--to", format_,
              "edgelist, csv, json, dimacs, metis or graphml; by default as -o ends")
      .Value("F");
}

absl::StatusOr<WrittenGraph> GraphFile::Write(Session& session, const client::Graph& graph,
                                              const std::string& alias,
                                              const std::string& usual) const {
  WrittenGraph written = {.format = format_.empty() ? alias : format_};
  if (written.format.empty()) {
    const std::string ending = session.FileEnding();
    CUTD_ASSIGN_OR_RETURN(const auto formats, ListFormats(graph.client(), session.call()));
    const bool known = std::ranges::any_of(formats, [&](const client::FileFormat& format) {
      return format.name == ending || std::ranges::count(format.extensions, ending) > 0;
    });
    written.format = known ? ending : usual;
    written.unchosen_format = known ? "" : usual;
  }
  const auto write = [&](std::string_view bytes) { session.file()->Write(bytes); };
  CUTD_ASSIGN_OR_RETURN(written.notices, ExportGraph(graph, written.format, write, session.call()));
  session.Notices(written.notices);
  return written;
}

}  // namespace cutd::cli
