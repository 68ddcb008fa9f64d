#include "client/cli/commands/cluster_file.h"

#include <unordered_map>
#include <unordered_set>

#include "core/base/status.h"

namespace cutd::cli {

absl::StatusOr<ClusterFile> ReadClusterFile(Session& session, const client::Graph& graph,
                                            const std::string& path, Overlap overlap) {
  CUTD_ASSIGN_OR_RETURN(List list, session.ReadList(graph, path, ListKind::kVertexValues));
  if (list.lines.empty()) return InvalidArgument("{} holds no clusters", Quoted(path));
  ClusterFile file;
  std::unordered_map<std::string_view, size_t> cluster_of_id;
  std::unordered_map<uint32_t, size_t> first_row_of_vertex;
  std::unordered_set<uint64_t> further_memberships;
  for (size_t row = 0; row < list.lines.size(); ++row) {
    const std::string& id = list.values[row];
    const uint32_t vertex = list.vertices.indices[row];
    const size_t cluster = cluster_of_id.try_emplace(id, file.ids.size()).first->second;
    if (const size_t first = first_row_of_vertex.try_emplace(vertex, row).first->second;
        first != row) {
      if (list.values[first] == id) continue;
      if (overlap == Overlap::kRefused) {
        return InvalidArgument("{}: line {}: {} is in cluster {} already, by line {}", Quoted(path),
                               list.lines[row], Quoted(list.vertices.names[row]),
                               Quoted(list.values[first]), list.lines[first]);
      }
      if (!further_memberships.insert(uint64_t{cluster} << 32 | vertex).second) continue;
    }
    if (cluster == file.ids.size()) {
      file.ids.push_back(id);
      file.clusters.emplace_back();
    }
    file.clusters[cluster].push_back(std::move(list.vertices.names[row]));
  }
  return file;
}

}  // namespace cutd::cli
