#include "core/cut/repair/tree_repair.h"

#include <algorithm>
#include <bit>

#include "core/base/status.h"
#include "core/cut/build_tree.h"
#include "core/cut/repair/effort.h"
#include "core/cut/repair/repairer.h"

namespace cutd {
namespace {

using repair::GaveUp;
using repair::Repairer;

// These count a repair's units of work, and are fitted to social, web, road and geometric graphs.
constexpr uint64_t kLeastWorkOfChange = 1500;
constexpr uint64_t kUsualWorkOfChange = 8000;
constexpr uint64_t kProvingWorkPerArc = 30;
constexpr uint64_t kFreeWork = 1 << 17;  // Under a millisecond.
constexpr uint64_t kBuildsForUpkeep = 32;

uint64_t WorkOfBuild(const Graph& graph, uint64_t scans) {
  return scans * 3 / 2 + graph.arc_count() / 2 + uint64_t{70} * graph.vertex_count();
}

uint64_t RepairLimit(const Graph& graph, uint64_t scans) {
  return std::max(WorkOfBuild(graph, scans) / 4, kFreeWork);
}

struct EditsSurvey {
  explicit EditsSurvey(EditChain edits) {
    for (const GraphChanges* edit : edits) {
      change_count += edit->edges.size();
      exact &= edit->factor != 0;
      same_unit &= edit->factor == 1;
      for (const CapacityChange& change : edit->edges) lowers |= change.after < change.before;
    }
  }

  uint64_t change_count = 0;
  bool exact = true;
  bool same_unit = true;
  bool lowers = false;
};

}  // namespace

TreeRepair::TreeRepair(bool insist) : insist_(insist) {}
TreeRepair::TreeRepair(TreeRepair&&) noexcept = default;
TreeRepair& TreeRepair::operator=(TreeRepair&&) noexcept = default;
TreeRepair::~TreeRepair() = default;

absl::StatusOr<UpdatedTree> TreeRepair::Update(const Graph& graph, const CutTree& old,
                                               EditChain edits, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<UpdatedTree> {
    std::unique_ptr<Repairer> repairer = std::move(repairer_);
    CUTD_RETURN_IF_ERROR(CheckTreeRequest(graph, {}));
    const EditsSurvey survey(edits);
    if (repairer && !(survey.same_unit && repairer->SuitsTypeOf(graph))) repairer.reset();
    if (build_scans_ == 0) build_scans_ = old.counters.arcs_scanned;
    const uint64_t limit = insist_ ? UINT64_MAX : RepairLimit(graph, build_scans_);
    const bool lacks_proofs = survey.lowers && !(repairer && repairer->all_proven());
    const uint64_t least_work = survey.change_count * kLeastWorkOfChange +
                                (lacks_proofs ? graph.arc_count() * kProvingWorkPerArc : 0);
    if (survey.exact && old.node_count() > 0 && least_work <= limit) {
      try {
        context.StartStage("repairing the cut tree", 0);
        if (!repairer) repairer = Repairer::Make(graph, old, context.memory);
        repairer->Repair(graph, edits, survey.lowers, limit, context);
        UpdatedTree updated{repairer->Tree(context.memory), true};
        if (repairer->all_proven()) builds_in_a_row_ = 0;
        wants_upkeep_ = repairer->is_stale();
        repairer_ = std::move(repairer);
        return updated;
      } catch (const GaveUp&) {
        // A build follows.
      }
    }
    repairer.reset();
    CUTD_ASSIGN_OR_RETURN(CutTree tree, BuildCutTree(graph, {}, context));
    build_scans_ = tree.counters.arcs_scanned;
    // Where proofs keep failing to help, they are made ever more rarely.
    wants_upkeep_ = IsSmallEdit(graph, edits) && std::has_single_bit(++builds_in_a_row_);
    return UpdatedTree{std::move(tree)};
  });
}

absl::Status TreeRepair::Upkeep(const Graph& graph, const CutTree& tree, const Context& context) {
  return Stoppable(context, [&]() -> absl::Status {
    wants_upkeep_ = false;
    std::unique_ptr<Repairer> repairer = std::move(repairer_);
    if (tree.node_count() == 0) return absl::OkStatus();
    try {
      context.StartStage("proving the cut tree", tree.node_count() - 1);
      if (!repairer) repairer = Repairer::Make(graph, tree, context.memory);
      if (repairer->is_stale()) repairer->Compact();
      const uint64_t limit = kBuildsForUpkeep * WorkOfBuild(graph, build_scans_);
      repairer->Repair(graph, {}, /*prove_all=*/true, insist_ ? UINT64_MAX : limit, context);
      repairer_ = std::move(repairer);
    } catch (const GaveUp&) {
      // The next edit has no proofs to go by.
    }
    return absl::OkStatus();
  });
}

bool IsSmallEdit(const Graph& graph, EditChain edits) {
  return EditsSurvey(edits).change_count * kUsualWorkOfChange <= RepairLimit(graph, 0);
}

}  // namespace cutd
