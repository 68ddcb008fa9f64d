#include "core/graph/vertex_names.h"

#include <absl/hash/hash.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>

#include "core/base/preload.h"
#include "core/base/status.h"
#include "core/base/stoppable.h"

namespace cutd {
namespace {

// Numbers serve as slots while that takes no more than this many slots for each name.
constexpr size_t kMostSlotsPerNumber = 4;

// Abseil seeds its hash in each process, so no file can be made to collide.
template <class Key>
uint64_t HashOfName(Key key) {
  return absl::Hash<Key>()(key);
}

// The part of a slot that is not its vertex.
uint32_t TagOf(uint64_t hash, size_t slot_count) { return hash >> 32 & ~(slot_count - 1); }

void AppendText(VertexNames::Parts& parts, std::string_view name) {
  parts.text.append(name);
  parts.ends.push_back(parts.text.size());
}

bool Consistent(const VertexNames::Parts& parts) {
  if (parts.count > kMostVertices) return false;
  if (!parts.ends.empty()) {
    return parts.numbers.empty() && parts.ends.size() == parts.count &&
           std::ranges::is_sorted(parts.ends) && parts.ends.back() == parts.text.size();
  }
  if (!parts.numbers.empty()) return parts.numbers.size() == parts.count;
  return parts.first <= UINT32_MAX - parts.count;
}

}  // namespace

std::optional<uint32_t> PlainNumber(std::string_view name) {
  if (name.empty() || name.size() > 10 || (name[0] == '0' && name.size() > 1)) return std::nullopt;
  uint64_t number = 0;
  for (const char c : name) {
    if (c < '0' || c > '9') return std::nullopt;
    number = number * 10 + (c - '0');
  }
  return number < UINT32_MAX ? std::optional<uint32_t>(number) : std::nullopt;
}

VertexNames::VertexNames(const std::vector<std::string>& names) {
  parts_.count = names.size();
  parts_.ends.reserve(names.size());
  for (const std::string& name : names) AppendText(parts_, name);
  Index();
}

absl::StatusOr<VertexNames> VertexNames::FromParts(Parts parts, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<VertexNames> {
    if (!Consistent(parts)) return InvalidArgument("the parts of the vertex names disagree");
    VertexNames names;
    names.parts_ = std::move(parts);
    const Vertex twice = names.Index();
    if (twice != kNoVertex) {
      return InvalidArgument("two vertices are named {}", Quoted(names.Name(twice)));
    }
    return names;
  });
}

std::string VertexNames::Name(Vertex v) const {
  std::string name;
  AppendName(v, name);
  return name;
}

void VertexNames::AppendName(Vertex v, std::string& out) const {
  if (!parts_.ends.empty()) {
    out += Text(v);
    return;
  }
  const uint32_t number = parts_.numbers.empty() ? parts_.first + v : parts_.numbers[v];
  std::array<char, 10> digits;
  out.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
}

std::optional<Vertex> VertexNames::Find(std::string_view name) const {
  Vertex v = kNoVertex;
  size_t slot = 0;
  if (!parts_.ends.empty()) {
    v = Probe(name, HashOfName(name), slot);
  } else if (const std::optional<uint32_t> number = PlainNumber(name); !number) {
    return std::nullopt;
  } else if (parts_.numbers.empty()) {
    v = *number - parts_.first;
  } else if (!numbers_are_slots_) {
    v = Probe(*number, HashOfName(*number), slot);
  } else if (*number < slots_.size()) {
    v = slots_[*number];
  }
  return v < size() ? std::optional(v) : std::nullopt;
}

VertexNames VertexNames::Select(std::span<const Vertex> vertices) const {
  VertexNames selected(static_cast<Vertex>(vertices.size()));
  Parts& parts = selected.parts_;
  if (parts_.ends.empty()) {
    parts.numbers.reserve(vertices.size());
    for (const Vertex v : vertices) {
      parts.numbers.push_back(parts_.numbers.empty() ? parts_.first + v : parts_.numbers[v]);
    }
  } else {
    parts.ends.reserve(vertices.size());
    for (const Vertex v : vertices) AppendText(parts, Text(v));
  }
  selected.Index();
  return selected;
}

size_t VertexNames::bytes() const {
  return BytesOf(parts_.numbers) + BytesOf(parts_.ends) + BytesOf(parts_.text) + BytesOf(slots_);
}

std::string_view VertexNames::Text(Vertex v) const {
  const uint64_t start = v == 0 ? 0 : parts_.ends[v - 1];
  return {parts_.text.data() + start, parts_.ends[v] - start};
}

template <class Key>
Vertex VertexNames::Probe(Key key, uint64_t hash, size_t& slot) const {
  const size_t mask = slots_.size() - 1;
  for (slot = hash & mask; slots_[slot] != kNoVertex; slot = (slot + 1) & mask) {
    const Vertex v = slots_[slot] ^ TagOf(hash, slots_.size());
    if (v > mask) continue;
    if constexpr (std::is_integral_v<Key>) {
      if (parts_.numbers[v] == key) return v;
    } else {
      if (Text(v) == key) return v;
    }
  }
  return kNoVertex;
}

// Hashes a group of names and fetches their slots, so that the cache misses overlap.
template <class KeyOf>
Vertex VertexNames::IndexByHash(KeyOf key_of) {
  slots_.assign(std::bit_ceil(size_t{2} * size()), kNoVertex);
  std::array<uint64_t, 64> hashes;
  for (Vertex first = 0; first < size(); first += hashes.size()) {
    PollStop();
    const Vertex count = std::min<Vertex>(hashes.size(), size() - first);
    for (Vertex i = 0; i < count; ++i) {
      hashes[i] = HashOfName(key_of(first + i));
      Preload(&slots_[hashes[i] & (slots_.size() - 1)]);
    }
    for (Vertex i = 0; i < count; ++i) {
      size_t slot = 0;
      if (Probe(key_of(first + i), hashes[i], slot) != kNoVertex) return first + i;
      slots_[slot] = TagOf(hashes[i], slots_.size()) | (first + i);
    }
  }
  return kNoVertex;
}

Vertex VertexNames::Index() {
  if (!parts_.ends.empty()) return IndexByHash([&](Vertex v) { return Text(v); });
  if (parts_.numbers.empty()) return kNoVertex;
  const size_t largest = std::ranges::max(parts_.numbers);
  numbers_are_slots_ = largest < kMostSlotsPerNumber * size();
  if (!numbers_are_slots_) return IndexByHash([&](Vertex v) { return parts_.numbers[v]; });
  slots_.assign(largest + 1, kNoVertex);
  for (Vertex v = 0; v < size(); ++v) {
    PollStop();
    if (std::exchange(slots_[parts_.numbers[v]], v) != kNoVertex) return v;
  }
  return kNoVertex;
}

}  // namespace cutd
