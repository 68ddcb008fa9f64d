#include "core/graph/edit.h"

#include <absl/hash/hash.h>

#include "core/base/status.h"

namespace cutd {
namespace {

constexpr std::string_view kEditPurpose = "the edit";

template <class T>
absl::Status MakeRoomIn(Edit& edit, Array<T>& list, size_t more = 1) {
  if (more <= list.capacity() - list.size()) return absl::OkStatus();
  const size_t room = 2 * list.size() + more;
  const size_t bytes = edit.reservation.bytes() + (room - list.capacity()) * sizeof(T);
  CUTD_RETURN_IF_ERROR(edit.reservation.GrowTo(bytes, kEditPurpose));
  list.reserve(room);
  return absl::OkStatus();
}

// Without needless zeros, which would make the graph's unit finer than it has to be.
Decimal Shortest(Decimal number) {
  if (number.units == 0 || number.infinite()) return {number.units};
  for (; number.exponent < 0 && number.units % 10 == 0; number.units /= 10) ++number.exponent;
  return number;
}

}  // namespace

EditBuilder::EditBuilder(const Graph& graph, const Context& context)
    : graph_(graph),
      edit_{.reservation = Reservation(context.memory)},
      scratch_(context.memory),
      slots_(16, kNoEntry) {}

absl::StatusOr<Vertex> EditBuilder::Find(std::string_view name) const {
  if (const Vertex v = Lookup(name); v != kNoVertex) return v;
  return NotFound("the graph has no vertex {}", Quoted(name));
}

absl::StatusOr<Vertex> EditBuilder::FindIndex(Vertex index) const {
  if (index >= graph_.vertex_count()) {
    return NotFound("the graph has no vertex with index {}: it has {} vertices", index,
                    graph_.vertex_count());
  }
  if (index >= removed_.size() || !removed_[index]) return index;
  return NotFound("an earlier row removes the vertex {}", QuotedName(index));
}

absl::StatusOr<Vertex> EditBuilder::FindOrAdd(std::string_view name) {
  constexpr size_t kBytesInMap = 96;
  if (const Vertex v = Lookup(name); v != kNoVertex) return v;
  if (name.empty()) return InvalidArgument("a vertex's name is empty");
  const Vertex v = graph_.vertex_count() + edit_.name_ends.size();
  if (v == kMostVertices) {
    return ResourceExhausted("the graph would have more than {} vertices", kMostVertices);
  }
  CUTD_RETURN_IF_ERROR(Hold(kBytesInMap + name.size()));
  CUTD_RETURN_IF_ERROR(MakeRoomIn(edit_, edit_.added_names, name.size()));
  CUTD_RETURN_IF_ERROR(MakeRoomIn(edit_, edit_.name_ends));
  edit_.added_names.append(name);
  edit_.name_ends.push_back(edit_.added_names.size());
  return added_[std::string(name)] = v;
}

absl::Status EditBuilder::SetEdge(Vertex tail, Vertex head, Decimal capacity) {
  if (capacity.units < 0) {
    return InvalidArgument("the edge {} is given a negative capacity", Describe(tail, head));
  }
  loops_ += tail == head;
  capacity = Shortest(capacity);
  return tail == head ? absl::OkStatus()
                      : Put({tail, head, false, capacity.exponent, capacity.units});
}

absl::Status EditBuilder::RemoveEdge(Vertex tail, Vertex head) {
  if (HasEdge(tail, head)) return Put({tail, head, true, 0, 0});
  return NotFound("there is no edge {} to remove", Describe(tail, head));
}

absl::Status EditBuilder::RemoveVertex(Vertex v) {
  if (v >= removed_.size()) {
    CUTD_RETURN_IF_ERROR(Hold(2 * (v + size_t{1} - removed_.size())));
    removed_.resize(v + size_t{1}, false);
  }
  CUTD_RETURN_IF_ERROR(MakeRoomIn(edit_, edit_.removed_vertices));
  if (!std::exchange(removed_[v], true)) edit_.removed_vertices.push_back(v);
  return absl::OkStatus();
}

bool EditBuilder::HasEdge(Vertex tail, Vertex head) const {
  Orient(tail, head);
  const uint32_t entry = slots_[SlotOf(tail, head)];
  if (entry != kNoEntry) return !edit_.edges[entry].removed;
  if (tail >= graph_.vertex_count()) return false;
  const std::optional<Arc> arc = graph_.FindArc(tail, head);
  return arc && graph_.is_edge(*arc);
}

std::string EditBuilder::Describe(Vertex tail, Vertex head) const {
  return graph_.directed() ? "from " + QuotedName(tail) + " to " + QuotedName(head)
                           : "between " + QuotedName(tail) + " and " + QuotedName(head);
}

Edit EditBuilder::Finish() && {
  if (loops_ > 0) {
    edit_.notices.push_back(fmt::format("dropped {} self-loop{}", loops_, loops_ == 1 ? "" : "s"));
  }
  return std::move(edit_);
}

// A name that was removed and added again stands for a new vertex.
Vertex EditBuilder::Lookup(std::string_view name) const {
  const auto present = [&](Vertex v) { return v >= removed_.size() || !removed_[v]; };
  if (const std::optional<Vertex> v = graph_.names().Find(name); v && present(*v)) return *v;
  const auto added = added_.find(std::string(name));
  return added != added_.end() && present(added->second) ? added->second : kNoVertex;
}

std::string EditBuilder::QuotedName(Vertex v) const {
  const Vertex count = graph_.vertex_count();
  return v < count ? Quoted(graph_.names().Name(v)) : Quoted(edit_.added_name(v - count));
}

void EditBuilder::Orient(Vertex& tail, Vertex& head) const {
  if (!graph_.directed() && tail > head) std::swap(tail, head);
}

size_t EditBuilder::SlotOf(Vertex tail, Vertex head) const {
  const size_t mask = slots_.size() - 1;
  size_t slot = absl::Hash<uint64_t>()(uint64_t{tail} << 32 | head) & mask;
  for (; slots_[slot] != kNoEntry; slot = (slot + 1) & mask) {
    const EdgeEdit& edge = edit_.edges[slots_[slot]];
    if (edge.tail == tail && edge.head == head) break;
  }
  return slot;
}

absl::Status EditBuilder::Put(EdgeEdit edge) {
  Array<EdgeEdit>& edges = edit_.edges;
  if (2 * edges.size() >= slots_.size()) {
    CUTD_RETURN_IF_ERROR(Hold(2 * BytesOf(slots_)));
    slots_.assign(2 * slots_.size(), kNoEntry);
    for (uint32_t entry = 0; entry < edges.size(); ++entry) {
      PollStop();
      slots_[SlotOf(edges[entry].tail, edges[entry].head)] = entry;
    }
  }
  Orient(edge.tail, edge.head);
  uint32_t& entry = slots_[SlotOf(edge.tail, edge.head)];
  if (entry == kNoEntry) {
    if (edges.size() == kMostEdges) {
      return ResourceExhausted("an edit changes at most {} edges", kMostEdges);
    }
    CUTD_RETURN_IF_ERROR(MakeRoomIn(edit_, edges));
    edges.emplace_back();
    entry = edges.size() - 1;
  }
  edges[entry] = edge;
  return absl::OkStatus();
}

absl::Status EditBuilder::Hold(size_t bytes) {
  return scratch_.GrowTo(scratch_.bytes() + bytes, kEditPurpose);
}

}  // namespace cutd
