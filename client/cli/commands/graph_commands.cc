#include <filesystem>

#include "client/cli/commands/commands.h"
#include "client/cli/commands/graph_file.h"
#include "client/cli/commands/graph_info.h"
#include "client/cli/output/text.h"
#include "core/base/format_bytes.h"
#include "core/base/status.h"

namespace cutd::cli {

using client::GraphInfo;

void WriteInfo(Json& json, const GraphInfo& info) {
  if (!info.temporary) json.Field("name", info.name);
  if (!info.temporary) json.Field("uid", info.uid);
  json.Field("vertex_count", info.vertex_count);
  json.Field("edge_count", info.edge_count);
  json.Field("directed", info.directed);
  json.Field("total_capacity", info.total_capacity);
  json.Field("rounding_bound", info.rounding_bound);
  json.Field("format", info.format);
  json.Field("sources", info.sources);
  json.Field("sinks", info.sinks);
  json.Field("memory_bytes", info.memory_bytes);
  json.Field("has_costs", info.has_costs);
  json.Field("has_cut_tree", info.has_cut_tree);
  json.Field("stored", info.stored);
  json.Field("notices", info.notices);
}

void PrintInfo(Output& out, std::string_view title, const GraphInfo& info) {
  out.Print("{}: {}, {}, {}\n", title, Counted(info.vertex_count, "vertex", "vertices"),
            Counted(info.edge_count, "edge"), info.directed ? "directed" : "undirected");
  TableRows rows = {{"total capacity", ToString(info.total_capacity)},
                    {"format", Printable(info.format)},
                    {"memory", FormatBytes(info.memory_bytes)}};
  if (!info.sources.empty()) rows.push_back({"sources", ShownList(info.sources)});
  if (!info.sinks.empty()) rows.push_back({"sinks", ShownList(info.sinks)});
  if (info.has_costs) rows.push_back({"costs", "loaded"});
  if (info.has_cut_tree) rows.push_back({"cut tree", "built"});
  PrintTable(out, rows);
}

namespace {

// "roads" of "maps/roads.csv.gz".
std::string NameForFile(const std::string& path) {
  const std::string file = std::filesystem::path(path).filename();
  return file.substr(0, file.find('.', 1));
}

struct LoadCommand {
  GraphArgument file;
  std::string name;
  bool keep_existing = false;
  bool on_server = false;

  void Declare(Command& command) {
    command
        .Option("--name", name, "What to call it; by default the file's name up to its first dot")
        .Value("NAME");
    command.Flag("--keep-existing", keep_existing, "Fail rather than replace a graph of that name");
    command.Flag("--on-server", on_server, "FILE is in the server's --import-dir");
    file.Declare(command, "FILE", "A graph in any usual format, or - for standard input");
    command.Examples(
        {"load roads.csv.gz --name roads", "load links.tsv --directed --weight score"});
  }

  absl::Status Run(Session& session) const {
    if (name.empty() && file.text() == "-") return UsageError("standard input needs a --name");
    client::LoadOptions options = file.options();
    options.name = name.empty() ? NameForFile(file.text()) : name;
    options.keep_existing = keep_existing;
    CUTD_ASSIGN_OR_RETURN(const client::Client server, session.Server());
    const auto load = on_server ? client::ImportFile : client::LoadFile;
    CUTD_ASSIGN_OR_RETURN(const auto graph, load(server, file.text(), options, session.call()));
    const GraphInfo& info = graph.info();
    session.Notices(info.notices);
    return session.Present(
        {.summary = [&](Output& out) { PrintInfo(out, "Loaded " + Shown(info.name), info); },
         .json = [&](Json& json) { WriteInfo(json, info); }});
  }
};

struct InfoCommand {
  GraphArgument graph;

  void Declare(Command& command) {
    graph.Declare(command);
    command.Examples({"info roads.csv", "info roads --json"});
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    const GraphInfo& info = opened.info();
    if (!graph.IsFile()) session.Notices(info.notices);
    return session.Present(
        {.summary = [&](Output& out) { PrintInfo(out, Shown(graph.text()), info); },
         .json = [&](Json& json) { WriteInfo(json, info); }});
  }
};

struct ListCommand {
  static void Declare(Command& command) { command.Examples({"--server cuts.example:50051 list"}); }

  static absl::Status Run(Session& session) {
    CUTD_ASSIGN_OR_RETURN(const client::Client server, session.Server());
    CUTD_ASSIGN_OR_RETURN(const auto graphs, ListGraphs(server, session.call()));
    const auto summary = [&](Output& out) {
      if (graphs.empty()) return out.Write("No graph is loaded.\n");
      TableRows rows = {{"NAME", "VERTICES", "EDGES", "DIRECTED", "MEMORY", "CUT TREE"}};
      for (const GraphInfo& info : graphs) {
        rows.push_back({Shown(info.name), Grouped(info.vertex_count), Grouped(info.edge_count),
                        info.directed ? "yes" : "no", FormatBytes(info.memory_bytes),
                        info.has_cut_tree ? "built" : "-"});
      }
      PrintTable(out, rows, "<>><>");
    };
    return session.Present({.summary = summary, .json = [&](Json& json) {
                              json.Objects("graphs", graphs,
                                           [&](const GraphInfo& info) { WriteInfo(json, info); });
                            }});
  }
};

struct DropCommand {
  std::string name;

  void Declare(Command& command) {
    command.Option("NAME", name, "A loaded graph").Required();
    command.Examples({"drop roads"});
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Client server, session.Server());
    CUTD_RETURN_IF_ERROR(DropGraph(server, name, session.call()));
    return session.Present(
        {.summary = [&](Output& out) { out.Print("Dropped {}.\n", Shown(name)); },
         .json = [&](Json& json) { json.Field("name", name); }});
  }
};

struct ExportCommand {
  GraphArgument graph;
  GraphFile file;

  void Declare(Command& command) {
    file.Declare(command, "Where to write; by default standard output");
    graph.Declare(command);
    command.Examples({"export roads.gml -o roads.graphml", "export roads --to dimacs"});
  }

  absl::Status Run(Session& session) const {
    if (session.file() == nullptr) CUTD_RETURN_IF_ERROR(session.OpenOutput("-"));
    // A loaded graph is not read, so its --format can only mean what to write.
    GraphArgument source = graph;
    const std::string alias = source.IsFile() ? "" : source.TakeFormat();
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(source));
    CUTD_ASSIGN_OR_RETURN(const WrittenGraph written, file.Write(session, opened, alias));
    const auto members = [&](Json& json) {
      json.Field("format", written.format);
      json.Field("notices", written.notices);
    };
    return session.Present(
        {.summary = [](Output&) {}, .json = members, .file_format = written.unchosen_format});
  }
};

}  // namespace

void AddGraphCommands(Command& program) {
  program.Add<InfoCommand>("info", "Say what a graph holds and how its file was understood");
  program.Add<LoadCommand>("load", "Keep a graph in the server under a name");
  program.Add<ListCommand>("list", "List the loaded graphs");
  program.Add<DropCommand>("drop", "Forget a loaded graph");
  program.Add<ExportCommand>("export", "Write a graph in another format");
}

}  // namespace cutd::cli
