// Sets of vertices to and from the wire.
#pragma once

#include "core/graph/vertex_sets.h"
#include "server/service/stream.h"

namespace cutd::server {

// Fails unless the sizes add up to the vertices. `role` is for errors, as in "cluster member".
absl::StatusOr<VertexSets> ReadVertexSets(Call& call, const v1::VertexGroups& groups,
                                          std::string_view role);

// `field` takes a response to the VertexGroups that it fills.
template <class Response, class Field>
absl::Status WriteVertexSets(Call& call, const VertexSets& sets, Stream<Response>& out,
                             Field&& field) {
  CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                        call.context().Reserve(sets.size() * sizeof(uint32_t), "the answer"));
  Array<uint32_t> sizes(sets.size());
  for (size_t i = 0; i < sets.size(); ++i) sizes[i] = sets[i].size();
  return out.WriteGroups(sizes, sets.vertices, field);
}

}  // namespace cutd::server
