#include "client/cli/frame/graph_argument.h"

#include <algorithm>
#include <filesystem>
#include <limits>

namespace cutd::cli {

void GraphArgument::Declare(Command& command, const std::string& name, const std::string& help) {
  command.Option(name, text_, help).Required();

  const std::string heading = "Reading a file (each is told from its content unless given)";
  const auto option = [&](const char* names, auto& value, const char* placeholder,
                          const char* about) {
    return command.Option(names, value, about).Value(placeholder).Under(heading);
  };
  const auto flag = [&](const char* names, bool& value, const char* about) {
    return command.Flag(names, value, about).Under(heading);
  };
  option("--format", options_.format, "F", "One of those that 'cutctl formats' lists");
  const Argument directed = flag("--directed", directed_, "Edges carry flow one way");
  if (offers_undirected_)
    flag("--undirected", undirected_, "Edges carry flow either way").Excludes(directed);
  option("--weight", options_.weight, "NAME|COLUMN|none", "The capacities; columns count from 1");
  option("--default-capacity", options_.default_capacity, "C", "For edges that lack a capacity");
  option("--cost", options_.cost, "NAME|COLUMN", "What a unit of flow costs, for mincost");
  option("--duplicates", options_.duplicates, "", "What becomes of parallel edges")
      .OneOf({"sum", "max"});
  option("--source-column", options_.source_column, "NAME|COLUMN", "Where edges start");
  option("--target-column", options_.target_column, "NAME|COLUMN", "Where edges end");
  flag("--bipartite", options_.bipartite, "Sources and targets are different vertices");
  const Argument header = flag("--header", header_, "The first row names the columns");
  flag("--no-header", no_header_, "The first row is an edge").Excludes(header);
  option("--skip-lines", skip_lines_, "N", "Lines to ignore at the top").AtLeast(0);
  option("--separator", options_.separator, "S", "A character, or space, tab, comma, semicolon");
  option("--decimal-mark", options_.decimal_mark, "point|comma", "How numbers are written");
  option("--encoding", options_.encoding, "E", "Such as utf-8 or shift_jis");
  option("--vertex-names", options_.vertex_names, "", "What names a vertex that has both")
      .OneOf({"id", "label"});
  flag("--ignore-counts", options_.ignore_counts, "Read it though its header promises more");
  option("--member", options_.member, "PATH", "The file in an archive, or the sheet in a workbook");
}

bool GraphArgument::IsFile() const {
  std::error_code error;
  const std::filesystem::file_status file = std::filesystem::status(text_, error);
  return text_ == "-" || (exists(file) && !is_directory(file));
}

GraphArgument GraphArgument::WithDefaultCost(const std::string& column) const {
  GraphArgument copy = *this;
  if (IsFile() && options_.cost.empty()) copy.options_.cost = column;
  return copy;
}

client::LoadOptions GraphArgument::options() const {
  client::LoadOptions options = options_;
  if (directed_ || undirected_) options.directed = directed_;
  if (header_ || no_header_) options.header = header_;
  options.skip_lines = std::min<int64_t>(skip_lines_, std::numeric_limits<int>::max());
  return options;
}

}  // namespace cutd::cli
