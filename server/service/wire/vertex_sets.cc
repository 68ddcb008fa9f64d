#include "server/service/wire/vertex_sets.h"

#include <numeric>

namespace cutd::server {

absl::StatusOr<VertexSets> ReadVertexSets(Call& call, const v1::VertexGroups& groups,
                                          std::string_view role) {
  CUTD_ASSIGN_OR_RETURN(const auto vertices, call.Vertices(groups.vertices(), role));
  const auto& sizes = groups.sizes();
  if (const size_t total = std::accumulate(sizes.begin(), sizes.end(), size_t{0});
      total != vertices.size()) {
    return InvalidArgument("the groups' sizes add up to {}, but they have {} vertices", total,
                           vertices.size());
  }
  CUTD_RETURN_IF_ERROR(call.Hold(vertices.size_bytes() + sizes.size() * sizeof(size_t), "sets"));
  VertexSets sets{{vertices.begin(), vertices.end()}, {sizes.begin(), sizes.end()}};
  std::partial_sum(sets.ends.begin(), sets.ends.end(), sets.ends.begin());
  return sets;
}

}  // namespace cutd::server
