#include "core/cut/query/tree_index.h"

#include <algorithm>
#include <array>
#include <bit>

#include "core/base/preload.h"
#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/cut/query/edge_order.h"
#include "core/cut/query/node_groups.h"

namespace cutd {

absl::StatusOr<TreeIndex> TreeIndex::Make(const CutTree& tree, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<TreeIndex> {
    constexpr std::string_view kPurpose = "the index of a cut tree";
    constexpr size_t kPeakBytesPerNode = 36;
    const size_t peak_bytes = kPeakBytesPerNode * tree.node_count();
    TreeIndex index;
    index.tree_ = &tree;
    CUTD_ASSIGN_OR_RETURN(index.subtrees_, Subtrees::Make(tree, context));
    CUTD_ASSIGN_OR_RETURN(index.reservation_, context.Reserve(peak_bytes, kPurpose));
    CUTD_ASSIGN_OR_RETURN(index.edges_by_weight_, EdgesByWeight(tree, context));

    const Array<Vertex>& edges = index.edges_by_weight_;
    size_t level_count = 0;
    for (size_t i = 0; i < edges.size(); ++i) {
      PollStop();
      level_count += i == 0 || tree.weights[edges[i]] != tree.weights[edges[i - 1]];
    }
    CUTD_RETURN_IF_ERROR(
        index.reservation_.GrowTo(peak_bytes + level_count * sizeof(ConnectivityLevel), kPurpose));
    index.levels_.assign(level_count, {});

    index.LineUp();
    index.IndexBlocks();
    index.reservation_.ShrinkTo(index.bytes() - index.subtrees_.bytes());
    return index;
  });
}

// Fills in the levels, the positions and the gaps. A join records where the smaller group starts
// within the larger; undoing the joins in reverse then turns those offsets into positions.
void TreeIndex::LineUp() {
  const Vertex nodes = tree_->node_count();
  const size_t edges = edges_by_weight_.size();
  struct Join {
    Vertex appended;
    Vertex onto;
  };
  Array<Join> joins(edges);
  places_.assign(nodes, {0, 0, 0});
  NodeGroups groups(nodes);
  Level level = levels_.size();
  for (size_t step = 0; step < edges; ++step) {
    PollStop();
    const size_t rank = edges - 1 - step;
    const Vertex node = edges_by_weight_[rank];
    if (step == 0 || tree_->weights[node] != levels_[level].value) {
      levels_[--level].value = tree_->weights[node];
    }
    const auto [large, small] = groups.LargerFirst(node, tree_->parents[node]);
    ++levels_[level].edge_count;
    levels_[level].pair_count += uint64_t{groups.size(large)} * groups.size(small);
    places_[small].position = groups.size(large);
    joins[rank] = {small, large};
    groups.Absorb(large, small);
  }

  block_count_ = (nodes + kBlock - 1) / kBlock;
  gaps_.assign(block_count_ * kBlock, kNoLevel);
  Vertex left_in_level = 0;
  level = kNoLevel;
  for (size_t rank = 0; rank < edges; ++rank) {
    PollStop();
    if (left_in_level == 0) left_in_level = levels_[++level].edge_count;
    --left_in_level;
    Vertex& position = places_[joins[rank].appended].position;
    position += places_[joins[rank].onto].position;
    gaps_[position - 1] = level;
  }
}

void TreeIndex::IndexBlocks() {
  const size_t rows = std::bit_width(block_count_);
  runs_.assign(rows * block_count_, kNoLevel);
  Array<Vertex> node_at(gaps_.size(), kNoVertex);
  for (Vertex node = 0; node < places_.size(); ++node) {
    PollStop();
    node_at[places_[node].position] = node;
  }
  Level least = kNoLevel;
  for (size_t position = 0; position < gaps_.size(); ++position) {
    PollStop();
    if (position % kBlock == 0) least = kNoLevel;
    if (node_at[position] != kNoVertex) places_[node_at[position]].from_block_start = least;
    runs_[position / kBlock] = least = std::min(least, gaps_[position]);
  }
  for (size_t step = 0; step < gaps_.size(); ++step) {
    PollStop();
    const size_t position = gaps_.size() - 1 - step;
    least = std::min(step % kBlock == 0 ? kNoLevel : least, gaps_[position]);
    if (node_at[position] != kNoVertex) places_[node_at[position]].to_block_end = least;
  }

  for (size_t row = 1, half = 1; row < rows; ++row, half *= 2) {
    const Level* halves = &runs_[(row - 1) * block_count_];
    for (size_t block = 0; block < block_count_ + 1 - 2 * half; ++block) {
      PollStop();
      runs_[row * block_count_ + block] = std::min(halves[block], halves[block + half]);
    }
  }
}

inline TreeIndex::Level TreeIndex::LeastGap(Place a, Place b) const {
  // Which comes first is a coin toss, so select with masks where a branch would be mispredicted.
  const Level a_first = -Level{a.position < b.position};
  const Vertex left = std::min(a.position, b.position);
  const Vertex right = std::max(a.position, b.position);
  const size_t first = left / kBlock + 1;
  const size_t last = right / kBlock;
  Level least = kNoLevel;
  if (first > last) {
    for (Vertex position = left; position < right; ++position) {
      least = std::min(least, gaps_[position]);
    }
    return least;
  }
  if (first < last) {
    const size_t row = std::bit_width(last - first) - 1;
    const Level* runs = &runs_[row * block_count_];
    least = std::min(runs[first], runs[last - (size_t{1} << row)]);
  }
  return std::min({least, std::min(a.to_block_end, b.from_block_start) | ~a_first,
                   std::min(b.to_block_end, a.from_block_start) | a_first});
}

Amount TreeIndex::Value(Vertex a, Vertex b) const {
  return ValueOf(LeastGap(places_[a], places_[b]));
}

void TreeIndex::Values(std::span<const Vertex> as, std::span<const Vertex> bs,
                       std::span<Amount> out) const {
  // Three short loops over a group of pairs: each only waits for loads that are independent.
  constexpr size_t kGroup = 128;
  std::array<Level, kGroup> levels;
  for (size_t begin = 0; begin < out.size(); begin += kGroup) {
    const size_t count = std::min(kGroup, out.size() - begin);
    for (size_t i = begin; i < begin + count; ++i) {
      Preload(&places_[as[i]]);
      Preload(&places_[bs[i]]);
    }
    for (size_t i = 0; i < count; ++i) {
      levels[i] = LeastGap(places_[as[begin + i]], places_[bs[begin + i]]);
    }
    for (size_t i = 0; i < count; ++i) out[begin + i] = ValueOf(levels[i]);
  }
}

size_t TreeIndex::bytes() const {
  return subtrees_.bytes() + BytesOf(edges_by_weight_) + BytesOf(levels_) + BytesOf(places_) +
         BytesOf(gaps_) + BytesOf(runs_);
}

}  // namespace cutd
