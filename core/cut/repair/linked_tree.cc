#include "core/cut/repair/linked_tree.h"

namespace cutd::repair {

LinkedTree::LinkedTree(const CutTree& tree) : nodes_(tree.node_count()), clock_(size()) {
  for (Vertex v = 0; v < size(); ++v) {
    PollStop();
    nodes_[v] = {tree.weights[v], v, tree.parents[v]};
  }
  LinkAll();
}

void LinkedTree::AppendSubtree(Vertex v, Array<Vertex>& vertices) const {
  vertices.push_back(v);
  for (size_t i = vertices.size() - 1; i < vertices.size(); ++i) {
    PollStop();
    ForEachChild(vertices[i], [&](Vertex child) { vertices.push_back(child); });
  }
}

void LinkedTree::Move(Vertex v, Vertex parent) {
  if (const Vertex old = std::exchange(nodes_[v].parent, parent); old != kNoVertex) {
    const auto [first_child, next, previous] = links_[v];
    (previous == kNoVertex ? links_[old].first_child : links_[previous].next) = next;
    if (next != kNoVertex) links_[next].previous = previous;
  }
  Link(v);
}

void LinkedTree::AddVertices(Vertex count) {
  // Doubling would take more than was reserved.
  nodes_.reserve(size() + count);
  links_.reserve(size() + count);
  for (; count > 0; --count) {
    PollStop();
    nodes_.push_back({0, ++clock_, root_});
    links_.push_back({});
    Link(size() - 1);
  }
}

void LinkedTree::Renumber(std::span<const Vertex> new_indices, Vertex new_count) {
  for (Vertex v = 0; v < size(); ++v) {
    PollStop();
    if (new_indices[v] == kNoVertex) continue;
    Node& node = nodes_[new_indices[v]] = nodes_[v];
    if (node.parent != kNoVertex) node.parent = new_indices[node.parent];
  }
  nodes_.resize(new_count);
  LinkAll();
}

void LinkedTree::Scale(Amount factor) {
  for (Node& node : Polled(nodes_)) {
    if (node.weight > 0 && node.weight != kInfinite) node.weight *= factor;
  }
}

void LinkedTree::CopyTo(CutTree& tree) const {
  tree.parents.resize(size());
  tree.weights.resize(size());
  for (Vertex v = 0; v < size(); ++v) {
    PollStop();
    tree.parents[v] = parent(v);
    tree.weights[v] = weight(v);
  }
  tree.weights[root_] = 0;
}

void LinkedTree::Link(Vertex v) {
  if (parent(v) == kNoVertex) {
    nodes_[root_ = v].weight = -1;
    return;
  }
  const Vertex next = links_[v].next = std::exchange(links_[parent(v)].first_child, v);
  links_[v].previous = kNoVertex;
  if (next != kNoVertex) links_[next].previous = v;
}

void LinkedTree::LinkAll() {
  links_.assign(size(), {});
  for (Vertex v = 0; v < size(); ++v) {
    PollStop();
    Link(v);
  }
}

}  // namespace cutd::repair
