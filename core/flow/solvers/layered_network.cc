#include "core/flow/solvers/layered_network.h"

#include <algorithm>
#include <bit>
#include <limits>

namespace cutd {
namespace {

// A pair of twins is a step at most once. One more is for the terminals, and one takes the writes
// that Expand makes before it knows whether it keeps them.
size_t MostSteps(const Graph& graph) { return graph.arc_count() / 2 + 2; }

}  // namespace

LayeredNetwork::LayeredNetwork(const Graph& graph)
    : first_arcs_(graph.first_arcs().data()),
      labels_(graph.vertex_count(), 0),
      steps_(MostSteps(graph)) {
  for (Search& search : searches_) {
    search.queue.resize(graph.vertex_count() + 1);
    search.path.reserve(graph.vertex_count());
  }
}

size_t LayeredNetwork::Bytes(const Graph& graph) {
  return MostSteps(graph) * sizeof(Step) +
         graph.vertex_count() * (sizeof(uint32_t) + 2 * (sizeof(Vertex) + sizeof(void*)));
}

void LayeredNetwork::StartPhase(const Link* links, std::span<const Vertex> sources,
                                std::span<const Vertex> sinks) {
  links_ = links;
  base_ += 2 * step_count_;
  if (base_ > std::numeric_limits<uint32_t>::max() - 2 * steps_.size()) {
    std::ranges::fill(labels_, 0);
    base_ = 2;
  }
  step_count_ = layer_steps_ = 1;
  for (const End end : {kSources, kSinks}) {
    Search& search = searches_[end];
    search.next = search.size = search.weighed = search.volume = search.depth = 0;
    search.outlets = std::numeric_limits<uint32_t>::max();
    for (const Vertex v : end == kSources ? sources : sinks) {
      labels_[v] = base_ + end;
      search.queue[search.size++] = v;
    }
    search.layer_end = search.size;
  }
}

// The larger layer is weighed only as far as it takes to tell: often it is never expanded.
LayeredNetwork::End LayeredNetwork::CheaperEnd() {
  while (true) {
    const End end = searches_[kSources].volume <= searches_[kSinks].volume ? kSources : kSinks;
    Search& search = searches_[end];
    if (search.weighed == search.layer_end) return end;
    const size_t stop = std::min(search.layer_end, search.weighed + 64);
    uint64_t volume = 0;
    for (size_t i = search.weighed; i < stop; ++i) {
      volume += first_arcs_[search.queue[i] + 1] - first_arcs_[search.queue[i]];
    }
    search.weighed = stop;
    search.volume += volume;
  }
}

bool LayeredNetwork::Expand(End end, uint64_t& scanned, uint64_t pause) {
  Search& search = searches_[end];
  const Link* const links = links_;
  uint32_t* const labels = labels_.data();
  Vertex* const queue = search.queue.data();
  Step* const steps = steps_.data();
  const Link open = OpenBit(end);
  const uint32_t base = base_;
  const uint32_t older = 2 * layer_steps_;
  size_t size = search.size;
  uint32_t count = step_count_;
  uint64_t work = scanned;
  size_t next = search.next;
  bool met = false;
  for (; next < search.layer_end && work < pause; ++next) {
    const Vertex v = queue[next];
    const Arc last = first_arcs_[v + 1];
    Arc a = first_arcs_[v];
    work += last - a;
    for (; a < last; ++a) {
      const Vertex w = (links[a] & open) != 0 ? HeadOf(links[a]) : v;
      const uint32_t label = labels[w];
      const uint32_t age = label - base;
      if (std::rotr(age ^ Opposite(end), 1) < older / 2) [[unlikely]] {
        met = true;
        break;
      }
      const bool take = age >= older;
      steps[count] = {a, v, label};
      labels[w] = take ? base + 2 * count + end : label;
      count += take;
      queue[size] = w;
      size += label < base;
    }
    if (met) break;
  }
  search.next = next;
  search.size = size;
  step_count_ = count;
  scanned = work;
  return met;
}

void LayeredNetwork::NextLayer(End end) {
  Search& search = searches_[end];
  if (search.depth++ == 0) search.outlets = step_count_ - layer_steps_;
  search.layer_end = search.size;
  search.weighed = search.next;
  search.volume = 0;
  layer_steps_ = step_count_;
}

Arc LayeredNetwork::FindBridge(End end, Arc a, Arc last) const {
  for (; a < last; ++a) {
    const uint32_t age = labels_[HeadOf(links_[a])] - base_;
    if (std::rotr(age ^ Opposite(end), 1) < layer_steps_ && (links_[a] & OpenBit(end)) != 0) break;
  }
  return a;
}

bool LayeredNetwork::Trace(End end, Vertex v) {
  Array<const Step*>& path = searches_[end].path;
  path.clear();
  for (Vertex at = v;;) {
    if (!seen(at)) {
      if (path.empty()) return false;
      path.pop_back();
      at = path.empty() ? v : path.back()->from;
    }
    const uint32_t index = (labels_[at] - base_) / 2;
    if (index == 0) return true;
    const Step& step = steps_[index];
    if (seen(step.from) && (links_[step.arc] & OpenBit(end)) != 0) {
      path.push_back(&step);
      at = step.from;
    } else {
      labels_[at] = step.next;
    }
  }
}

}  // namespace cutd
