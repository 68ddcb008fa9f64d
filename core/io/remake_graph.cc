#include "core/io/remake_graph.h"

#include "core/base/status.h"
#include "core/io/rounding.h"

namespace cutd {
namespace {

// No `new_indices` means the same ones.
LoadedGraph CarryOver(const LoadedGraph& from, Graph graph, std::span<const Vertex> new_indices) {
  const auto renumbered = [&](std::vector<Vertex> vertices) {
    if (new_indices.empty()) return vertices;
    for (Vertex& v : vertices) v = new_indices[v];
    std::erase(vertices, kNoVertex);
    return vertices;
  };
  return {.graph = std::move(graph),
          .format = from.format,
          .sources = renumbered(from.sources),
          .sinks = renumbered(from.sinks)};
}

}  // namespace

absl::Status CheckEditable(const LoadedGraph& loaded) {
  if (!loaded.costs) return absl::OkStatus();
  return FailedPrecondition("a graph with costs cannot be edited; one derived from it has none");
}

absl::StatusOr<NextVersion> EditLoaded(const LoadedGraph& loaded, const Edit& edit,
                                       const Context& context) {
  CUTD_RETURN_IF_ERROR(CheckEditable(loaded));
  CUTD_ASSIGN_OR_RETURN(EditedGraph edited, ApplyEdit(loaded.graph, edit, context));
  LoadedGraph next = CarryOver(loaded, std::move(edited.graph), edited.changes.new_indices);
  next.notices = edit.notices;
  next.rounding_bound =
      NoteRounding(loaded.rounding_bound, edited.rounded, next.graph.exponent(), next.notices);
  return NextVersion{std::move(next), std::move(edited.changes)};
}

absl::StatusOr<LoadedGraph> DeriveLoaded(const LoadedGraph& loaded, const Derivation& how,
                                         const Context& context) {
  CUTD_ASSIGN_OR_RETURN(DerivedGraph derived, Derive(loaded.graph, how, context));
  LoadedGraph made = CarryOver(loaded, std::move(derived.graph), derived.new_indices);
  if (derived.mirrored && !how.unweighted) {
    made.notices.emplace_back("every edge has an equal one the other way: each pair is one edge");
  }
  if (loaded.costs) made.notices.emplace_back("a derived graph has no costs or supplies");
  if (!how.unweighted)
    made.rounding_bound = NoteRounding(loaded.rounding_bound, 0, 0, made.notices);
  return made;
}

}  // namespace cutd
