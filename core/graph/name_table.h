// Collects vertex names while a file is read, and numbers the vertices afterwards.
//
// Until then a name is a key. A plain number below kFirstText is its own key, so parsers of numbers
// need no table and can run in parallel. Any other name is stored once, and keyed by its place.
#pragma once

#include <span>
#include <string_view>

#include "core/graph/edge_list.h"
#include "core/graph/vertex_names.h"

namespace cutd {

// Strings end to end, within a memory budget.
class TextList {
 public:
  explicit TextList(const Context& context) : context_(context), reservation_(context.memory) {}

  absl::Status Add(std::string_view text);
  size_t size() const { return parts_.count; }
  std::string_view operator[](size_t i) const {
    const uint64_t start = i == 0 ? 0 : parts_.ends[i - 1];
    return {parts_.text.data() + start, parts_.ends[i] - start};
  }
  // Fails if a string is there twice.
  absl::StatusOr<VertexNames> ToNames() &&;

 private:
  Context context_;
  Reservation reservation_;
  VertexNames::Parts parts_;
};

class NameTable {
 public:
  using Key = uint32_t;
  static constexpr Key kFirstText = Key{1} << 31;

  explicit NameTable(const Context& context)
      : context_(context), texts_(context), reservation_(context.memory) {}

  absl::StatusOr<Key> KeyOf(std::string_view name);

  // Replaces every key by a vertex, numbered in the order in which `declared` and then `edges`
  // first hold it.
  absl::StatusOr<VertexNames> Number(std::span<Key> declared, EdgeList& edges) &&;

 private:
  struct Slot {
    uint32_t hash;
    uint32_t place = kNoVertex;  // In texts_.
  };

  absl::Status Grow();
  absl::StatusOr<VertexNames> NamesOf(Array<Key> keys);

  Context context_;
  TextList texts_;
  Reservation reservation_;
  Array<Slot> slots_;  // Linear probing, at most half full.
};

}  // namespace cutd
