#include "core/graph/name_table.h"

#include <absl/hash/hash.h>

#include <algorithm>
#include <string>

#include "core/base/status.h"
#include "core/base/stoppable.h"

namespace cutd {
namespace {

using Key = NameTable::Key;

constexpr std::string_view kNamesPurpose = "vertex names";
constexpr size_t kIndexBytesPerName = 16;  // The most that VertexNames takes to find a name.

absl::Status TooManyVertices() {
  return ResourceExhausted("the graph has more than {} vertices", kMostVertices);
}

// Gives keys their vertices in the order of asking. Numbers from `dense` on are hashed.
class KeyNumbering {
 public:
  KeyNumbering(size_t dense, size_t texts)
      : by_number_(dense, kNoVertex), by_text_(texts, kNoVertex) {}

  void Replace(Key& key) {
    Vertex& v = key < by_number_.size()        ? by_number_[key]
                : key >= NameTable::kFirstText ? by_text_[key - NameTable::kFirstText]
                                               : Hashed(key);
    if (v == kNoVertex) {
      v = keys.size();
      keys.push_back(key);
    }
    key = v;
  }

  size_t bytes() const {
    return BytesOf(by_number_) + BytesOf(by_text_) + BytesOf(keys) + BytesOf(sparse_);
  }

  Array<Key> keys;  // By vertex.

 private:
  struct Slot {
    Key key = 0;
    Vertex vertex = kNoVertex;
  };

  static Slot& Probe(Array<Slot>& slots, Key key) {
    for (size_t i = absl::Hash<Key>()(key);; ++i) {
      Slot& slot = slots[i & (slots.size() - 1)];
      if (slot.vertex == kNoVertex || slot.key == key) return slot;
    }
  }

  Vertex& Hashed(Key key) {
    if (2 * hashed_ >= sparse_.size()) {
      Array<Slot> larger(std::max<size_t>(64, 2 * sparse_.size()));
      for (const Slot& slot : Polled(sparse_)) {
        if (slot.vertex != kNoVertex) Probe(larger, slot.key) = slot;
      }
      sparse_ = std::move(larger);
    }
    Slot& slot = Probe(sparse_, key);
    hashed_ += slot.vertex == kNoVertex;
    slot.key = key;
    return slot.vertex;
  }

  Array<Vertex> by_number_;
  Array<Vertex> by_text_;
  Array<Slot> sparse_;  // Linear probing, at most half full.
  size_t hashed_ = 0;
};

// How many numbers to look up in an array: all, unless they are far more than the keys in use.
size_t DenseNumbers(std::span<const Key> declared, const EdgeList& edges) {
  int32_t largest = -1;  // Keys of texts are negative in this type.
  for (const Key key : Polled(declared)) largest = std::max(largest, static_cast<int32_t>(key));
  for (const EdgeList::Batch& batch : Polled(edges.batches())) {
    for (const auto [tail, head] : batch.ends) {
      largest = std::max({largest, static_cast<int32_t>(tail), static_cast<int32_t>(head)});
    }
  }
  const size_t wanted = int64_t{largest} + 1;
  return wanted <= 4 * (declared.size() + edges.size()) + 1024 ? wanted : 0;
}

}  // namespace

absl::Status TextList::Add(std::string_view text) {
  Array<char>& all = parts_.text;
  Array<uint64_t>& ends = parts_.ends;
  if (size() == kMostVertices) return TooManyVertices();
  const auto room = [](const auto& array, size_t more) {
    const size_t wanted = array.size() + more;
    return wanted <= array.capacity() ? array.capacity() : wanted + wanted / 2 + 16;
  };
  const size_t text_room = room(all, text.size());
  const size_t ends_room = room(ends, 1);
  CUTD_RETURN_IF_ERROR(
      reservation_.GrowTo(text_room + ends_room * sizeof(uint64_t), kNamesPurpose));
  all.reserve(text_room);
  ends.reserve(ends_room);
  all.append(text);
  ends.push_back(all.size());
  ++parts_.count;
  return absl::OkStatus();
}

absl::StatusOr<VertexNames> TextList::ToNames() && {
  const size_t bytes = reservation_.bytes() + size() * kIndexBytesPerName;
  CUTD_RETURN_IF_ERROR(reservation_.GrowTo(bytes, kNamesPurpose));
  parts_.text.shrink_to_fit();
  parts_.ends.shrink_to_fit();
  return VertexNames::FromParts(std::move(parts_), context_);
}

absl::StatusOr<Key> NameTable::KeyOf(std::string_view name) {
  if (const auto number = PlainNumber(name); number && *number < kFirstText) return *number;
  if (2 * texts_.size() >= slots_.size()) CUTD_RETURN_IF_ERROR(Grow());
  const auto hash = static_cast<uint32_t>(absl::Hash<std::string_view>()(name));
  for (size_t i = hash;; ++i) {
    Slot& slot = slots_[i & (slots_.size() - 1)];
    if (slot.place == kNoVertex) {
      CUTD_RETURN_IF_ERROR(texts_.Add(name));
      slot = {hash, static_cast<uint32_t>(texts_.size() - 1)};
    }
    if (slot.hash == hash && texts_[slot.place] == name) return kFirstText + slot.place;
  }
}

absl::Status NameTable::Grow() {
  const size_t size = std::max<size_t>(64, 2 * slots_.size());
  CUTD_RETURN_IF_ERROR(reservation_.GrowTo((size + slots_.size()) * sizeof(Slot), kNamesPurpose));
  Array<Slot> larger(size);
  for (const Slot& slot : Polled(slots_)) {
    if (slot.place == kNoVertex) continue;
    size_t i = slot.hash;
    while (larger[i & (size - 1)].place != kNoVertex) ++i;
    larger[i & (size - 1)] = slot;
  }
  slots_ = std::move(larger);
  reservation_.ShrinkTo(BytesOf(slots_));
  return absl::OkStatus();
}

absl::StatusOr<VertexNames> NameTable::Number(std::span<Key> declared, EdgeList& edges) && {
  slots_ = Array<Slot>();
  reservation_.ShrinkTo(0);
  const size_t dense = DenseNumbers(declared, edges);
  const size_t slots = dense + texts_.size() + declared.size();
  CUTD_RETURN_IF_ERROR(reservation_.GrowTo(2 * slots * sizeof(Vertex), kNamesPurpose));
  Array<Key> keys;
  {
    KeyNumbering numbering(dense, texts_.size());
    numbering.keys.reserve(dense + texts_.size());
    for (Key& key : Polled(declared)) numbering.Replace(key);
    for (EdgeList::Batch& batch : edges.batches()) {
      for (auto& [tail, head] : batch.ends) {
        numbering.Replace(tail);
        numbering.Replace(head);
      }
      if (numbering.keys.size() > kMostVertices) return TooManyVertices();
      CUTD_RETURN_IF_ERROR(reservation_.GrowTo(numbering.bytes(), kNamesPurpose));
      PollStop();
    }
    keys = std::move(numbering.keys);
  }
  return NamesOf(std::move(keys));
}

absl::StatusOr<VertexNames> NameTable::NamesOf(Array<Key> keys) {
  const auto count = static_cast<Vertex>(keys.size());
  if (count == 0) return VertexNames();
  const bool consecutive =
      std::ranges::adjacent_find(keys, [](Key a, Key b) { return b != a + 1; }) == keys.end();
  if (texts_.size() == 0) {
    if (consecutive) return VertexNames::FromParts({.count = count, .first = keys[0]});
    CUTD_RETURN_IF_ERROR(
        reservation_.GrowTo(BytesOf(keys) + count * kIndexBytesPerName, kNamesPurpose));
    keys.shrink_to_fit();
    return VertexNames::FromParts({.count = count, .numbers = std::move(keys)}, context_);
  }
  if (consecutive && keys[0] == kFirstText && count == texts_.size()) {
    return std::move(texts_).ToNames();
  }
  TextList ordered(context_);
  for (const Key key : keys) {
    CUTD_RETURN_IF_ERROR(key >= kFirstText ? ordered.Add(texts_[key - kFirstText])
                                           : ordered.Add(std::to_string(key)));
    PollStop();
  }
  texts_ = TextList(context_);
  return std::move(ordered).ToNames();
}

}  // namespace cutd
