#include <algorithm>

#include "client/cli/commands/commands.h"
#include "client/cli/commands/graph_file.h"
#include "client/cli/frame/session.h"
#include "client/cli/output/text.h"
#include "client/cpp/generators.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

absl::Status PresentFamilies(Session& session) {
  CUTD_ASSIGN_OR_RETURN(const client::Client server, session.AnyServer());
  CUTD_ASSIGN_OR_RETURN(const auto families, ListFamilies(server, session.call()));
  const auto summary = [&](Output& out) {
    for (const client::GraphFamily& family : families) {
      out.Print("{}: {}\n", Printable(family.name), Printable(family.description));
      for (const auto& parameter : family.parameters) {
        out.Print("  {:<16}{}\n",
                  fmt::format("{}={}", Printable(parameter.name), parameter.default_value),
                  Printable(parameter.description));
      }
    }
  };
  const auto members = [&](Json& json) {
    json.Objects("families", families, [&](const client::GraphFamily& family) {
      json.Field("name", family.name);
      json.Field("description", family.description);
      json.Field("flow_network", family.flow_network);
      json.Objects("parameters", family.parameters, [&](const auto& parameter) {
        json.Field("name", parameter.name);
        json.Field("description", parameter.description);
        json.Field("default", parameter.default_value);
      });
    });
  };
  return session.Present({summary, members});
}

// Reads "rows=10,columns=20".
absl::StatusOr<std::map<std::string, double>> ParseFamilySettings(std::string_view text) {
  std::map<std::string, double> settings;
  while (!text.empty()) {
    const std::string_view setting = text.substr(0, text.find(','));
    text.remove_prefix(std::min(text.size(), setting.size() + 1));
    const size_t equals = setting.find('=');
    const absl::StatusOr<Decimal> value = ParseDecimal(setting.substr(equals + 1));
    if (equals == std::string_view::npos || !value.ok()) {
      return UsageError(fmt::format("{} is not of the form NAME=NUMBER", Quoted(setting)));
    }
    settings[std::string(setting.substr(0, equals))] = ToDouble(*value);
  }
  return settings;
}

struct GenerateCommand {
  std::string family;
  int64_t seed = 0;
  std::string name;
  GraphFile file;

  void Declare(Command& command) {
    command.Option("FAMILY", family, "A family, or FAMILY:NAME=NUMBER,...; without it, list them");
    command.Option("--seed", seed, "Chooses among the family's graphs; by default 0")
        .Value("N")
        .AtLeast(0);
    command.Option("--name", name, "Keep the graph in the server under this name").Value("NAME");
    file.Declare(command, "Where to write; without --name, by default standard output");
    command.Examples({"generate", "generate rmf:side=32,frames=64 --seed 7 -o rmf.max",
                      "generate girg:vertices=1e6 --name social"});
  }

  absl::Status Run(Session& session) const {
    if (family.empty()) {
      return session.file() == nullptr && name.empty() ? PresentFamilies(session)
                                                       : UsageError("a FAMILY is required");
    }
    if (name.empty() && session.file() == nullptr) CUTD_RETURN_IF_ERROR(session.OpenOutput("-"));
    const size_t colon = std::min(family.find(':'), family.size());
    client::GenerateOptions options{.seed = static_cast<uint64_t>(seed), .name = name};
    CUTD_ASSIGN_OR_RETURN(options.settings,
                          ParseFamilySettings(family.substr(std::min(colon + 1, family.size()))));
    CUTD_ASSIGN_OR_RETURN(const client::Client server,
                          name.empty() ? session.AnyServer() : session.Server());
    CUTD_ASSIGN_OR_RETURN(const client::Graph graph,
                          GenerateGraph(server, family.substr(0, colon), options, session.call()));
    WrittenGraph written;
    if (session.file() != nullptr) {
      // DIMACS keeps a flow network's terminals.
      const char* usual = graph.info().directed ? "dimacs" : "edgelist";
      CUTD_ASSIGN_OR_RETURN(written, file.Write(session, graph, "", usual));
    }
    const client::GraphInfo& info = graph.info();
    const auto summary = [&](Output& out) {
      out.Print("Generated {} and {}{}.\n", Counted(info.vertex_count, "vertex", "vertices"),
                Counted(info.edge_count, "edge"), name.empty() ? "" : " as " + Shown(name));
    };
    const auto members = [&](Json& json) {
      json.Field("vertex_count", info.vertex_count);
      json.Field("edge_count", info.edge_count);
      json.Field("directed", info.directed);
    };
    return session.Present(
        {.summary = summary, .json = members, .file_format = written.unchosen_format});
  }
};

}  // namespace

void AddGenerateCommand(Command& program) {
  program.Add<GenerateCommand>("generate", "Make a test network of a well-known family");
}

}  // namespace cutd::cli
