#include "core/flow/local/layered_search.h"

#include <algorithm>
#include <limits>

#include "core/base/preload.h"

namespace cutd {
namespace {

// A pair of twins is a step at most once, and step 0 is for the terminals.
size_t StepCapacity(const Graph& graph) { return graph.arc_count() / 2 + 1; }
// One more takes the write that Expand makes before it knows whether a vertex is new.
size_t QueueCapacity(const Graph& graph) { return graph.vertex_count() + 1; }

}  // namespace

LayeredSearch::LayeredSearch(const Graph& graph, bool backward, uint32_t* labels)
    : first_arcs_(graph.first_arcs().data()),
      twins_(graph.twins().data()),
      labels_(labels),
      open_(backward ? kTwinOpen : kArcOpen),
      steps_(StepCapacity(graph)),
      stamps_{FirstStamp(), 0},
      queue_(QueueCapacity(graph)),
      path_(graph.vertex_count()),
      block_(graph, open_) {}

size_t LayeredSearch::Bytes(const Graph& graph) {
  return sizeof(LayeredSearch) + StepCapacity(graph) * sizeof(Step) +
         QueueCapacity(graph) * (sizeof(Vertex) + sizeof(ArcBlock::Origin));
}

bool LayeredSearch::worn() const {
  return steps_.size() + (stamps_.base - FirstStamp()) + stamps_.count >= kStampsPerSearch;
}

void LayeredSearch::Forget() { stamps_ = {FirstStamp(), 0}; }

void LayeredSearch::Restart(const Link* links, std::span<const Vertex> terminals,
                            DinitzSteps options) {
  links_ = links;
  options_ = options;
  stamps_ = {stamps_.base + stamps_.count, 1};
  older_steps_ = 1;
  for (const Vertex v : terminals) labels_[v] = stamps_.base;
  std::ranges::copy(terminals, queue_.begin());
  queue_size_ = layer_end_ = terminals.size();
  place_ = {};
  layer_begin_ = weighed_ = volume_ = depth_ = 0;
  outlets_ = std::numeric_limits<uint32_t>::max();
}

void LayeredSearch::Weigh() {
  constexpr size_t kVertices = 64;
  const std::span<const Vertex> vertices(&queue_[weighed_],
                                         std::min(kVertices, layer_end_ - weighed_));
  uint64_t volume = 0;
  for (const Vertex v : vertices) volume += first_arcs_[v + 1] - first_arcs_[v];
  if (weighed_ == layer_begin_) {  // A block prefetches only for the vertices after its first.
    for (const Vertex v : vertices) Preload(&links_[first_arcs_[v]]);
  }
  weighed_ += vertices.size();
  volume_ += volume;
}

template <class Worth>
void LayeredSearch::TakeBlock(Worth worth) {
  place_ = block_.Fill(links_, {queue_.data(), layer_end_}, place_, worth);
  if (options_.twin_residuals || !backward()) return;
  block_.CloseIf([&](Arc a) { return (links_[twins_[a]] & kArcOpen) == 0; });
}

// The places in the block whose heads have a wanted(label), found without a branch.
template <class Wanted>
std::span<const uint32_t> LayeredSearch::Select(Wanted wanted) {
  const uint32_t* const labels = labels_;
  const size_t size = block_.size();
  size_t count = 0;
#pragma GCC unroll 4
  for (size_t i = 0; i < size; ++i) {
    selected_[count] = i;
    count += wanted(labels[block_.head(i)]);
  }
  return {selected_.data(), count};
}

size_t LayeredSearch::Expand(const LayeredSearch& other) {
  TakeBlock([](Vertex, size_t) { return true; });
  // Copies, which the compiler need not read again after each store.
  const Stamps older{stamps_.base, older_steps_};
  const Stamps theirs = other.stamps_;
  Stamps mine = stamps_;
  uint32_t* const labels = labels_;
  Vertex* last = queue_.data() + queue_size_;
  Step* step = steps_.data() + mine.count;
  bridge_count_ = 0;
  bool met = false;
  for (const uint32_t i : Select([older](uint32_t label) { return !older.contains(label); })) {
    const Vertex w = block_.head(i);
    const uint32_t label = labels[w];
    if (theirs.contains(label)) [[unlikely]] {
      met = true;
      if (options_.skip_next_layer) break;
      continue;
    }
    *last = w;
    last += !mine.contains(label);
    *step++ = {block_.origin(i), label};
    labels[w] = mine.base + mine.count++;
  }
  stamps_ = mine;
  queue_size_ = last - queue_.data();
  if (met) KeepBridges(other);
  return block_.size();
}

size_t LayeredSearch::FindBridges(const LayeredSearch& other) {
  // A vertex that is cut off from the terminals needs no scan, where finding that out is cheaper.
  TakeBlock([&](Vertex v, size_t arcs) { return arcs <= depth_ || Trace(v); });
  KeepBridges(other);
  return block_.size();
}

void LayeredSearch::KeepBridges(const LayeredSearch& other) {
  const Stamps theirs = other.stamps_;
  size_t count = 0;
  for (const uint32_t i : Select([theirs](uint32_t label) { return theirs.contains(label); })) {
    bridges_[count++] = {block_.origin(i).arc, block_.origin(i).tail, block_.head(i)};
  }
  bridge_count_ = count;
}

void LayeredSearch::NextLayer() {
  if (depth_++ == 0) outlets_ = stamps_.count - 1;
  older_steps_ = stamps_.count;
  layer_begin_ = weighed_ = layer_end_;
  volume_ = 0;
  layer_end_ = queue_size_;
}

bool LayeredSearch::Trace(Vertex v) {
  size_t size = 0;
  for (Vertex at = v; labels_[at] != stamps_.base;) {
    if (!holds(at)) {
      if (size == 0) return false;
      at = --size == 0 ? v : path_[size - 1].tail;
    }
    const Step& step = steps_[labels_[at] - stamps_.base];
    if (holds(step.origin.tail) && open(step.origin.arc)) {
      path_[size++] = step.origin;
      at = step.origin.tail;
    } else {
      labels_[at] = step.next;
    }
  }
  path_size_ = size;
  return true;
}

bool LayeredSearch::CloseOutlet() {
  return path_size_ > 0 && !open(path().back().arc) && --outlets_ == 0;
}

}  // namespace cutd
