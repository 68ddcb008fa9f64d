// `cluster blocks` and `cluster cohesive`.
#include <algorithm>

#include "client/cli/commands/cluster_output.h"
#include "client/cli/commands/commands.h"
#include "client/cli/output/csv.h"
#include "client/cli/output/text.h"
#include "client/cpp/structure.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

void PrintCutVertices(Output& out, const client::Blocks& found) {
  constexpr size_t kMostVertices = 10;
  const size_t count = found.cut_vertices.size();
  out.Print("{}{}\n", Counted(count, "cut vertex", "cut vertices"), count == 0 ? "." : ":");
  if (count == 0) return;
  TableRows rows = {{"vertex", "cuts off"}};
  for (size_t i = 0; i < std::min(kMostVertices, count); ++i) {
    rows.push_back({Shown(found.cut_vertices[i]), Grouped(found.cut_off_counts[i])});
  }
  PrintTable(out, rows, "<>");
  PrintLeftOut(out, rows.size() - 1, count);
}

struct BlocksCommand {
  GraphArgument graph;

  void Declare(Command& command) {
    command.OutputFile(kClusterFileHelp);
    graph.Declare(command);
    command.Examples({"cluster blocks roads.csv"});
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    CUTD_ASSIGN_OR_RETURN(const client::Blocks found, FindBlocks(opened, session.call()));
    const auto members = [&](Json& json) {
      json.Field("cut_vertices", found.cut_vertices);
      json.Field("cut_off", found.cut_off_counts);
    };
    return PresentClusters(session, opened, found.blocks,
                           {[&](Output& out) { PrintCutVertices(out, found); }, members});
  }
};

using Hierarchy = std::vector<client::CohesiveBlock>;

// The blocks that are k-vertex-connected components, by k from 1.
std::vector<std::vector<size_t>> LevelsOf(const Hierarchy& blocks) {
  std::vector<std::vector<size_t>> levels;
  for (size_t i = 0; i < blocks.size(); ++i) {
    levels.resize(std::max<size_t>(levels.size(), blocks[i].cohesion));
    const size_t below = blocks[i].parent ? blocks[*blocks[i].parent].cohesion : 0;
    for (size_t level = below; level < blocks[i].cohesion; ++level) levels[level].push_back(i);
  }
  return levels;
}

void PrintHierarchy(Output& out, const Hierarchy& blocks) {
  constexpr size_t kMostLevels = 20;
  const std::vector<std::vector<size_t>> levels = LevelsOf(blocks);
  out.Print("{} on {}{}\n", Counted(blocks.size(), "cohesive block"),
            Counted(levels.size(), "level"), blocks.empty() ? "." : ":");
  if (blocks.empty()) return;
  TableRows rows = {{"k", "components", "largest", "its vertices"}};
  for (size_t level = 0; level < levels.size(); ++level) {
    if (level + 1 >= kMostLevels && level + 1 < levels.size()) continue;
    const auto size_of = [&](size_t i) { return blocks[i].vertices.size(); };
    const auto& largest = blocks[std::ranges::max(levels[level], {}, size_of)].vertices;
    rows.push_back({Grouped(level + 1), Grouped(levels[level].size()), Grouped(largest.size()),
                    ShownList(largest, 5)});
  }
  PrintTable(out, rows, ">>>");
  PrintLeftOut(out, rows.size() - 1, levels.size());
}

void WriteHierarchyMembers(Json& json, const Hierarchy& blocks) {
  const auto column = [&](std::string_view key, auto member) {
    json.Key(key);
    json.List([&] {
      for (const client::CohesiveBlock& block : blocks) json.Value(block.*member);
    });
  };
  column("clusters", &client::CohesiveBlock::vertices);
  column("cohesions", &client::CohesiveBlock::cohesion);
  column("parents", &client::CohesiveBlock::parent);
  size_t k = 0;
  json.Objects("levels", LevelsOf(blocks), [&](const std::vector<size_t>& level) {
    json.Field("k", ++k);
    json.Key("clusters");
    json.List([&] {
      for (const size_t i : level) json.Value(blocks[i].vertices);
    });
  });
}

absl::Status PresentHierarchy(Session& session, const client::CohesiveBlocks& found) {
  const auto summary = [&](Output& out) {
    PrintHierarchy(out, found.blocks);
    PrintStats(out, found.stats);
  };
  const auto members = [&](Json& json) {
    WriteHierarchyMembers(json, found.blocks);
    json.Fields(found.stats);
  };
  const auto file = [&](Output& out) {
    WriteRow(out, "node_id", "cluster_id", "cohesion", "parent_id");
    for (size_t i = 0; i < found.blocks.size(); ++i) {
      const auto& [vertices, cohesion, parent] = found.blocks[i];
      for (const std::string& v : vertices) WriteRow(out, v, i, cohesion, parent);
    }
  };
  return session.Present({summary, members, file});
}

struct CohesiveCommand {
  GraphArgument graph;
  int64_t k = 0;

  void Declare(Command& command) {
    command.Option("-k", k, "The least size of a vertex cut; by default, each in turn")
        .Value("K")
        .AtLeast(1);
    command.OutputFile(kClusterFileHelp);
    graph.Declare(command);
    command.Examples({"cluster cohesive friends.csv", "cluster cohesive friends.csv -k 3"});
  }

  absl::Status Run(Session& session) const {
    CUTD_ASSIGN_OR_RETURN(const client::Graph opened, session.Open(graph));
    if (k == 0) {
      CUTD_ASSIGN_OR_RETURN(const auto all, CohesionHierarchy(opened, session.call()));
      return PresentHierarchy(session, all);
    }
    CUTD_ASSIGN_OR_RETURN(const auto found, VertexConnectedComponents(opened, k, session.call()));
    return PresentClusters(session, opened, found);
  }
};

}  // namespace

void AddCohesionCommands(Command& cluster_group) {
  cluster_group.Add<BlocksCommand>("blocks", "Find the cut vertices, and the blocks between them");
  cluster_group.Add<CohesiveCommand>(
      "cohesive", "Find the K-vertex-connected components, or their whole hierarchy");
}

}  // namespace cutd::cli
