#include "core/cut/repair/uncross.h"

namespace cutd::repair {

void Uncrosser::Attach(const Graph& graph) {
  graph_ = &graph;
  marks_.resize(graph.vertex_count(), 0);
}

Amount Uncrosser::CutBelow(Vertex v) {
  Array<Vertex> subtree;
  tree_.AppendSubtree(v, subtree);
  return CutAround(subtree);
}

Rehanging Uncrosser::Lighten(Vertex v, Side side) {
  side_ = side;
  for (Array<Vertex> next_side;; side_ = {next_side}) {
    Toggle(side_.vertices, kInSide);
    std::optional<Rehanging> found = TryRehanging(v);
    if (!found) v = FindLighterBranch(v);
    Toggle(side_.vertices, kInSide);
    if (found) return *std::move(found);
    next_side.swap(set_);
  }
}

void Uncrosser::Toggle(std::span<const Vertex> vertices, Mark mark) {
  for (const Vertex v : Polled(vertices)) marks_[v] ^= mark;
}

Amount Uncrosser::CutAround(std::span<const Vertex> set) {
  Toggle(set, kInSet);
  const Amount cut = graph_->WithCapacities([&]<class C>(std::span<const C> capacities) -> Amount {
    Sum<C> sum = 0;
    for (const Vertex v : set) {
      effort_.Spend(graph_->degree(v) + 1);
      for (Arc a = graph_->first_arc(v), end = graph_->first_arc(v + 1); a < end; ++a) {
        sum += (marks_[graph_->head(a)] & kInSet) != 0 ? 0 : capacities[a];
      }
    }
    return sum;
  });
  Toggle(set, kInSet);
  return cut;
}

// Two infinite cuts can differ as stored, and submodularity holds only of those numbers.
Amount Uncrosser::StoredWeight(Vertex v) {
  return tree_.weight(v) == kInfinite ? CutBelow(v) : tree_.weight(v);
}

std::optional<Rehanging> Uncrosser::TryRehanging(Vertex v) {
  const Vertex parent = tree_.parent(v);
  Rehanging change{.child = v, .turns = parent != tree_.root() && InSide(tree_.parent(parent))};
  set_.assign(1, change.turns ? parent : v);
  const auto place = [&](Vertex child) {
    if (InSide(child) != change.turns) tree_.AppendSubtree(child, set_);
    if (InSide(child) != (tree_.parent(child) == v)) change.movers.push_back(child);
  };
  tree_.ForEachChild(v, place);
  if (change.turns || side_.complement) {
    tree_.ForEachChild(parent, [&](Vertex child) { child == v ? void() : place(child); });
  } else {
    for (const Vertex u : Polled(side_.vertices)) {
      if (u != v && tree_.parent(u) == parent) place(u);
    }
  }
  effort_.Spend(change.movers.size());
  const Amount cut = CutAround(set_);
  if (cut >= StoredWeight(v)) return std::nullopt;
  change.weight = graph_->Reported(cut);
  return change;
}

Vertex Uncrosser::FindLighterBranch(Vertex v) {
  const Vertex parent = tree_.parent(v);
  Vertex found = kNoVertex;
  const auto examine = [&](Vertex child) {
    if (found != kNoVertex || child == v) return;
    set_.clear();
    tree_.AppendSubtree(child, set_);
    const size_t size = set_.size();
    effort_.Spend(size);
    EraseIf(set_, [&](Vertex u) { return InSide(u) != InSide(child); });
    if (set_.size() < size && CutAround(set_) < StoredWeight(child)) found = child;
  };
  tree_.ForEachChild(v, examine);
  tree_.ForEachChild(parent, examine);
  if (found != kNoVertex) return found;

  // So it is the branch above. The part that it loses joins the parent's subtree.
  assert(parent != tree_.root());
  effort_.Spend(tree_.size());
  Array<Vertex> subtree;
  tree_.AppendSubtree(parent, subtree);
  Toggle(subtree, kInSet);
  set_.clear();
  for (Vertex u = 0; u < tree_.size(); ++u) {
    if ((marks_[u] & kInSet) != 0 || InSide(u) != InSide(tree_.parent(parent))) set_.push_back(u);
  }
  Toggle(subtree, kInSet);
  return parent;
}

}  // namespace cutd::repair
