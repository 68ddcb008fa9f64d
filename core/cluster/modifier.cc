#include "core/cluster/modifier.h"

#include "core/base/growing_list.h"
#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cluster/leiden/partition.h"
#include "core/cluster/prune.h"
#include "core/cut/global/balanced_cut.h"
#include "core/graph/components.h"
#include "core/graph/for_each_set.h"
#include "core/graph/subgraph.h"

namespace cutd {
namespace {

// For the arrays by vertex while one cluster is examined.
constexpr size_t kExamineBytesPerVertex = 96;
// For the clusters of this round and the next, and the final ones.
constexpr size_t kRoundBytesPerVertex = 40;

absl::StatusOr<bool> IsTree(const Graph& piece, const Context& context) {
  if (piece.edge_count() + 1 != piece.vertex_count()) return false;
  CUTD_ASSIGN_OR_RETURN(const VertexSets parts, Components(piece, Joined::kByAnyEdge, {}, context));
  return parts.size() == 1;
}

// Examines all clusters of one depth in the tree of splits at a time.
class Modifier {
 public:
  Modifier(const Graph& graph, const ModifierRules& rules, const Context& context)
      : graph_(graph),
        rules_(rules),
        min_size_(std::max<size_t>(rules.min_size, 2)),
        context_(context),
        part_(context.Part()) {}

  absl::StatusOr<ModifiedClustering> Run(const Clustering& first) {
    const VertexSets* round = &first.clusters;
    const size_t first_count = round->size();
    const size_t bytes = round->vertices.size() * kRoundBytesPerVertex +
                         first_count * (sizeof(VertexSets) + 4 * sizeof(size_t));
    CUTD_ASSIGN_OR_RETURN(answer_.reservation, context_.Reserve(bytes, "the modifier"));
    CUTD_ASSIGN_OR_RETURN(answer_.result, StartClustering(round->vertices.size(), context_));
    answer_.result.counters = first.counters;
    for (size_t i = 0; i < first_count; ++i) {
      CUTD_RETURN_IF_ERROR(AddStep(kNoVertex, first.clusters[i].size()));
    }
    context_.StartStage("modifying clusters", round->vertices.size());
    for (VertexSets next; round->size() > 0; round = &next) {
      CUTD_ASSIGN_OR_RETURN(next, RunRound(*round));
    }
    Conclude(first_count);
    return std::move(answer_);
  }

 private:
  absl::Status AddStep(Vertex parent, Vertex size) {
    PollStop();
    if (answer_.steps.size() == kNoVertex) return ResourceExhausted("there are too many splits");
    return Append(answer_.steps, {.parent = parent, .size = size}, answer_.reservation);
  }

  // The clusters are those of the last steps. Gives those of the next round.
  absl::StatusOr<VertexSets> RunRound(const VertexSets& round) {
    const size_t first_step = answer_.steps.size() - round.size();
    std::vector<VertexSets> results(round.size());
    const auto examine = [&](size_t i, Counters& counters) -> absl::Status {
      ModifierStep& step = answer_.steps[first_step + i];
      if (step.size >= min_size_) {
        CUTD_ASSIGN_OR_RETURN(results[i], Examine(round[i], step, counters));
      }
      const size_t unsettled = step.outcome == Outcome::kCut ? results[i].vertices.size() : 0;
      context_.Advance(step.size - unsettled);
      return absl::OkStatus();
    };
    CUTD_RETURN_IF_ERROR(ForEachSet(round, examine, answer_.result.counters, context_));
    VertexSets next;
    for (size_t i = 0; i < round.size(); ++i) {
      PollStop();
      const Vertex step = first_step + i;
      if (answer_.steps[step].outcome == Outcome::kKept) {
        Keep(results[i][0], step);
        continue;
      }
      for (size_t j = 0; j < results[i].size(); ++j) {
        CUTD_RETURN_IF_ERROR(AddStep(step, results[i][j].size()));
        if (rules_.recluster) {
          next.Add(results[i][j]);
        } else {
          answer_.steps.back().outcome = Outcome::kSide;
          Keep(results[i][j], answer_.steps.size() - 1);
        }
      }
    }
    return next;
  }

  // Fills in the step, and gives the cluster that is kept or those that follow from its cut.
  absl::StatusOr<VertexSets> Examine(std::span<const Vertex> cluster, ModifierStep& step,
                                     Counters& counters) const {
    CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                          part_.Reserve(cluster.size() * kExamineBytesPerVertex, "a cluster"));
    CUTD_ASSIGN_OR_RETURN(Graph piece, InducedSubgraph(graph_, cluster, part_));
    if (step.parent == kNoVertex && !rules_.keep_trees) {
      CUTD_ASSIGN_OR_RETURN(const bool is_tree, IsTree(piece, part_));
      if (is_tree) {
        step.outcome = Outcome::kTree;
        return VertexSets();
      }
    }
    const Array<Vertex> pruned =
        rules_.prune ? PruneWeakVertices(piece, rules_.threshold) : Array<Vertex>();
    step.pruned = pruned.size();
    Array<Vertex> members = Complement(pruned, cluster.size());
    if (members.size() < min_size_) return VertexSets();
    if (!pruned.empty()) {
      CUTD_ASSIGN_OR_RETURN(piece, InducedSubgraph(piece, members, part_));
    }
    ToParent(cluster, members);
    CUTD_ASSIGN_OR_RETURN(VertexSets result, KeepOrCut(piece, step, counters));
    ToParent(members, result.vertices);
    return result;
  }

  absl::StatusOr<VertexSets> KeepOrCut(const Graph& piece, ModifierStep& step,
                                       Counters& counters) const {
    const Vertex n = piece.vertex_count();
    const Amount weak = HeaviestWeakCutIn(piece, n, rules_.threshold);
    CUTD_ASSIGN_OR_RETURN(CutSide cut, LightestCut(piece, weak + 1, counters, part_));
    step.outcome = cut.capacity > weak ? Outcome::kKept : Outcome::kCut;
    if (step.outcome == Outcome::kKept) return AllVerticesAsOneSet(piece);
    step.cut = cut.capacity;
    CUTD_RETURN_IF_ERROR(Balance(piece, cut, counters, part_));
    const VertexSets sides = BothSides(cut.vertices, n);
    VertexSets result;
    for (const std::span<const Vertex> side : {sides[0], sides[1]}) {
      if (side.size() >= min_size_) CUTD_RETURN_IF_ERROR(Recluster(piece, side, result, counters));
    }
    return result;
  }

  absl::Status Recluster(const Graph& piece, std::span<const Vertex> side, VertexSets& result,
                         Counters& counters) const {
    if (!rules_.recluster) {
      result.Add(side);
      return absl::OkStatus();
    }
    CUTD_ASSIGN_OR_RETURN(const Graph subgraph, InducedSubgraph(piece, side, part_));
    CUTD_ASSIGN_OR_RETURN(Clustering found, leiden::Partition(subgraph, rules_.leiden, part_));
    counters += found.counters;
    ToParent(side, found.clusters.vertices);
    for (size_t i = 0; i < found.clusters.size(); ++i) {
      if (found.clusters[i].size() >= min_size_) result.Add(found.clusters[i]);
    }
    return absl::OkStatus();
  }

  void Keep(std::span<const Vertex> cluster, Vertex step) {
    kept_.Add(cluster);
    kept_steps_.push_back(step);
  }

  void Conclude(size_t first_count) {
    answer_.fates.assign(first_count, Fate::kDegraded);
    for (const size_t i : OrderByFirstVertex(kept_)) {
      Vertex origin = kept_steps_[i];
      while (answer_.steps[origin].parent != kNoVertex) origin = answer_.steps[origin].parent;
      answer_.result.clusters.Add(kept_[i]);
      answer_.last_steps.push_back(kept_steps_[i]);
      answer_.origins.push_back(origin);
      Fate& fate = answer_.fates[origin];
      const bool whole = kept_[i].size() == answer_.steps[origin].size;
      fate = fate != Fate::kDegraded ? Fate::kSplit : whole ? Fate::kExtant : Fate::kReduced;
    }
  }

  const Graph& graph_;
  const ModifierRules& rules_;
  const size_t min_size_;
  const Context& context_;
  const Context part_;
  ModifiedClustering answer_;
  VertexSets kept_;
  Array<Vertex> kept_steps_;
};

}  // namespace

absl::StatusOr<ModifiedClustering> ModifyClusters(const Graph& graph,
                                                  const std::optional<VertexSets>& clusters,
                                                  const ModifierRules& rules,
                                                  const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<ModifiedClustering> {
    CUTD_RETURN_IF_ERROR(CheckLeiden(graph, rules.leiden));
    Clustering first;
    if (clusters) {
      CUTD_ASSIGN_OR_RETURN(first, StartClustering(clusters->vertices.size(), context));
      CUTD_ASSIGN_OR_RETURN(first.clusters, SortedDisjointSets(graph, *clusters, context));
    } else {
      CUTD_ASSIGN_OR_RETURN(first, leiden::Partition(graph, rules.leiden, context));
    }
    CUTD_ASSIGN_OR_RETURN(ModifiedClustering answer, Modifier(graph, rules, context).Run(first));
    if (!clusters) answer.first = std::move(first);
    return answer;
  });
}

}  // namespace cutd
