#include "core/io/graph_draft.h"

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/graph/build_graph.h"
#include "core/io/oddities.h"
#include "core/io/rounding.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

// Brings all edges into draft.edges, with undirected ones both ways if the graph is directed.
absl::Status JoinEdges(GraphDraft& draft, const ReadOptions& options) {
  const bool mixed = draft.edges.size() > 0 && draft.undirected_edges.size() > 0;
  if (mixed) {
    draft.listing = Listing::kDirected;
    if (options.directed.value_or(true)) {
      draft.notices.push_back(
          fmt::format("{} among directed ones: each goes both ways",
                      Counted(draft.undirected_edges.size(), "undirected edge")));
      CUTD_RETURN_IF_ERROR(draft.undirected_edges.AddReverses());
    }
  } else if (draft.undirected_edges.size() > 0) {
    draft.listing = Listing::kUndirected;
  } else if (draft.listing == Listing::kTriangle && options.directed.value_or(false)) {
    return draft.edges.AddReverses();
  }
  return draft.edges.Append(std::move(draft.undirected_edges));
}

BuildRules RulesFor(Listing listing, const ReadOptions& options) {
  const bool declared = listing == Listing::kDirected || listing == Listing::kCalledDirected ||
                        listing == Listing::kNeighbours || listing == Listing::kOneWay;
  BuildRules rules = {.directed = options.directed.value_or(declared),
                      .keep_largest = options.duplicates == Duplicates::kMax};
  if (options.directed.value_or(listing == Listing::kOneWay) || listing == Listing::kLiteral)
    return rules;
  if (options.duplicates != Duplicates::kSum || listing == Listing::kNeighbours) {
    rules.mirroring = Mirroring::kEachOnce;
  } else if (listing != Listing::kDirected) {
    rules.mirroring = Mirroring::kEachTwice;
  }
  return rules;
}

std::string DirectionNotice(Listing listing, const ReadOptions& options, Mirroring mirroring,
                            bool directed) {
  if (mirroring == Mirroring::kEachOnce && listing != Listing::kNeighbours) {
    return "undirected: every edge is listed both ways with equal capacity, and counts once "
           "(--directed keeps both directions)";
  }
  if (mirroring == Mirroring::kEachTwice) {
    return "undirected: every edge is listed both ways, and --duplicates sum adds the two";
  }
  const std::string_view kind = directed ? "directed" : "undirected";
  if (!options.cost.empty()) return "directed, as edges with costs are";
  if (options.directed) return fmt::format("{}, as asked", kind);
  if (listing != Listing::kUndeclared) return fmt::format("{}, as the file declares", kind);
  return "undirected, since the file declares no direction (--directed reads edges as one-way)";
}

void NoteMerging(const BuildReport& report, const BuildRules& rules, bool opposites_merged,
                 std::vector<std::string>& notices) {
  if (report.loops > 0) notices.push_back("dropped " + Counted(report.loops, "self-loop"));
  const size_t merged = report.repeats + (opposites_merged ? report.opposites : 0);
  if (merged == 0) return;
  notices.push_back(fmt::format("merged {} by {}", Counted(merged, "parallel edge"),
                                rules.keep_largest
                                    ? "keeping the largest capacity"
                                    : "adding capacities (--duplicates max keeps the largest)"));
}

}  // namespace

absl::StatusOr<Decimal> GraphDraft::ParseCapacity(std::string_view text, Notation notation) {
  CUTD_ASSIGN_OR_RETURN(const ParsedCapacity parsed, cutd::ParseCapacity(text, notation));
  if (parsed.lost_below) shortened = AddBounds(shortened, {1, *parsed.lost_below});
  return parsed.value;
}

absl::Status GraphDraft::KeepCountedVertices(uint64_t count) {
  const uint64_t last = std::min<uint64_t>(count, NameTable::kFirstText - 1);
  const auto outside = [&](Ends ends) { return ends.tail - 1 >= last || ends.head - 1 >= last; };
  for (const EdgeList::Batch& batch : Polled(edges.batches())) {
    if (std::ranges::any_of(batch.ends, outside)) return absl::OkStatus();
  }
  for (EdgeList::Batch& batch : Polled(edges.batches())) {
    for (Ends& ends : batch.ends) ends = {ends.tail - 1, ends.head - 1};
  }
  return vertices.Count(count);
}

absl::Status GraphDraft::ResetCapacities(const Context& context) {
  for (EdgeList* list : {&edges, &undirected_edges}) {
    list->SetCapacitiesToOne();
    if (default_capacity.units == 1 && default_capacity.exponent == 0) continue;
    const EdgeList old = std::exchange(*list, EdgeList(context));
    for (const EdgeList::Batch& batch : old.batches()) {
      PollStop();
      for (const Ends ends : batch.ends) CUTD_RETURN_IF_ERROR(list->Add(ends, default_capacity));
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<LoadedGraph> FinishDraft(GraphDraft draft, const ReadOptions& options,
                                        const Context& context) {
  context.StartStage("building", 0);
  std::vector<std::string>& notices = draft.notices;
  if (draft.unweighted && !options.default_capacity.empty()) {
    CUTD_RETURN_IF_ERROR(draft.ResetCapacities(context));
  }
  CUTD_RETURN_IF_ERROR(JoinEdges(draft, options));
  CUTD_ASSIGN_OR_RETURN(
      VertexNames names,
      VertexSet(std::move(draft.vertices)).Finish(draft.edges, options.naming, notices));
  if (names.size() == 0) return InvalidArgument("there are no edges and no vertices");
  if (draft.claimed_vertices.value_or(names.size()) != names.size()) {
    notices.push_back(fmt::format("the header declares {} vertices, but the file has {}",
                                  *draft.claimed_vertices, names.size()));
  }

  std::optional<CostTable> costs;
  if (draft.costs) {
    CUTD_ASSIGN_OR_RETURN(costs, draft.costs->Finish(names.size(), draft.edges, notices));
    draft.costs.reset();
    notices.emplace_back("for minimum-cost flows, each listed edge is an arc with its own cost");
  } else if (!options.cost.empty()) {
    return InvalidArgument(
        "--cost needs a table or a TNTP file; of the others only DIMACS min has costs");
  }

  const BuildRules rules = RulesFor(draft.listing, options);
  const size_t listed = draft.edges.listed();
  BuildReport report;
  CUTD_ASSIGN_OR_RETURN(
      Graph graph, BuildGraph(std::move(names), std::move(draft.edges), rules, context, report));
  const Mirroring mirroring = report.mirrored ? rules.mirroring : Mirroring::kNothing;
  if (draft.listing == Listing::kNeighbours && !options.directed && !report.mirrored) {
    return InvalidArgument(
        "not every edge is listed at both its ends with the same weight; --directed reads each "
        "listing as one-way, and --undirected --duplicates max as an edge");
  }
  if (draft.listing != Listing::kLiteral) {
    notices.push_back(DirectionNotice(draft.listing, options, mirroring, graph.directed()));
  }
  NoteMerging(report, rules, !graph.directed() && mirroring == Mirroring::kNothing, notices);
  NoteOddShape(graph, listed, report.loops, notices);
  NoteAlikeNames(graph.names(), notices);

  const Decimal bound = NoteRounding(draft.shortened, report.rounded, graph.exponent(), notices);
  return LoadedGraph{std::move(graph),         std::move(draft.format), std::move(notices),
                     std::move(draft.sources), std::move(draft.sinks),  bound,
                     std::move(costs)};
}

}  // namespace cutd
