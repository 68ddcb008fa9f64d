#include "core/cut/repair/repairer.h"

#include <algorithm>

#include "core/cut/repair/doubted_tree.h"
#include "core/cut/repair/proof_flow.h"

namespace cutd::repair {
namespace {

template <Capacity C>
class TypedRepairer final : public Repairer {
 public:
  static constexpr size_t kBytesPerVertex =
      DoubtedTree<C>::kBytesPerVertex + ProofFlow<C>::kBytesPerVertex + Uncrosser::kBytesPerVertex;

  TypedRepairer(const CutTree& tree, Reservation reservation, MemoryBudget* memory)
      : reservation_(std::move(reservation)),
        doubted_(tree, effort_, memory),
        flow_(doubted_.tree(), doubted_.proofs(), effort_, memory),
        uncrosser_(doubted_.tree(), effort_) {}

  bool SuitsTypeOf(const Graph& graph) const override {
    return std::holds_alternative<Array<C>>(graph.parts().capacities);
  }
  bool all_proven() const override { return all_proven_; }
  bool is_stale() const override { return doubted_.proofs().IsStale(1); }

  void Repair(const Graph& graph, EditChain edits, bool prove_all, uint64_t work_limit,
              const Context& context) override {
    effort_ = {.limit = work_limit};
    bool lost_infinity = false;
    for (const GraphChanges* edit : edits) {
      HoldOrGiveUp(reservation_, (size_t{tree().size()} + edit->added_vertices) * kBytesPerVertex);
      doubted_.Follow(*edit);
      lost_infinity |= std::ranges::count(edit->edges, kInfinite, &CapacityChange::before) > 0;
    }
    flow_.Attach(graph);
    uncrosser_.Attach(graph);
    if (lost_infinity) WeighInfiniteEdges(graph);
    if (prove_all && !std::exchange(all_proven_, true)) doubted_.DoubtAll(graph);
    for (Vertex v = 0; (v = doubted_.TakeDoubt()) != kNoVertex; context.Advance(1)) {
      constexpr uint64_t kStaleWithoutUpkeep = 4;
      if (doubted_.proofs().IsStale(kStaleWithoutUpkeep)) Compact();
      const std::optional<Side> lighter = flow_.Prove(v);
      if (!lighter) continue;
      ++effort_.counters.phases;
      doubted_.Rehang(uncrosser_.Lighten(v, *lighter));
      doubted_.Doubt(v);
    }
  }

  void Compact() override { doubted_.proofs().Compact(); }

  CutTree Tree(MemoryBudget* memory) const override {
    CutTree copy{.counters = effort_.counters, .reservation = Reservation(memory)};
    HoldOrGiveUp(copy.reservation, tree().size() * (sizeof(Vertex) + sizeof(Amount)));
    tree().CopyTo(copy);
    return copy;
  }

 private:
  const LinkedTree& tree() const { return doubted_.tree(); }

  void WeighInfiniteEdges(const Graph& graph) {
    for (Vertex v = 0; v < tree().size(); ++v) {
      if (tree().weight(v) != kInfinite) continue;
      const Amount cut = graph.Reported(uncrosser_.CutBelow(v));
      if (cut != kInfinite) doubted_.Lower(v, cut);
    }
  }

  Reservation reservation_;
  Effort effort_;
  DoubtedTree<C> doubted_;
  ProofFlow<C> flow_;
  Uncrosser uncrosser_;
  bool all_proven_ = false;
};

// Clang 16 would leave out the virtual functions of a class that only a generic lambda makes.
template class TypedRepairer<int32_t>;
template class TypedRepairer<int64_t>;
template class TypedRepairer<Amount>;

}  // namespace

std::unique_ptr<Repairer> Repairer::Make(const Graph& graph, const CutTree& tree,
                                         MemoryBudget* memory) {
  return graph.WithCapacities([&]<class C>(std::span<const C>) -> std::unique_ptr<Repairer> {
    Reservation reservation(memory);
    HoldOrGiveUp(reservation, tree.node_count() * TypedRepairer<C>::kBytesPerVertex);
    return std::make_unique<TypedRepairer<C>>(tree, std::move(reservation), memory);
  });
}

}  // namespace cutd::repair
