#include "core/graph/vertex_names.h"

#include <absl/hash/hash.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>

#include "core/base/status.h"

namespace cutd {
namespace {

// Numbers serve as slots while that takes no more than this many slots for each name.
constexpr size_t kMostSlotsPerNumber = 4;

// Abseil seeds its hash in each process, so no file can be made to collide.
template <class Key, class Matches>
size_t Probe(const Array<Vertex>& slots, Key key, Matches matches) {
  const size_t mask = slots.size() - 1;
  size_t slot = absl::Hash<Key>()(key) & mask;
  while (slots[slot] != kNoVertex && !matches(slots[slot])) slot = (slot + 1) & mask;
  return slot;
}

void AppendText(VertexNames::Parts& parts, std::string_view name) {
  parts.text.insert(parts.text.end(), name.begin(), name.end());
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

absl::StatusOr<VertexNames> VertexNames::FromParts(Parts parts) {
  if (!Consistent(parts)) return InvalidArgument("the parts of the vertex names disagree");
  VertexNames names;
  names.parts_ = std::move(parts);
  if (const Vertex twice = names.Index(); twice != kNoVertex) {
    return InvalidArgument("two vertices are named {}", Quoted(names.Name(twice)));
  }
  return names;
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
  if (!parts_.ends.empty()) {
    v = slots_[SlotOf(name)];
  } else if (const std::optional<uint32_t> number = PlainNumber(name); !number) {
    return std::nullopt;
  } else if (parts_.numbers.empty()) {
    v = *number - parts_.first;
  } else if (const size_t slot = SlotOf(*number); slot < slots_.size()) {
    v = slots_[slot];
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

size_t VertexNames::SlotOf(uint32_t number) const {
  if (numbers_are_slots_) return number;
  return Probe(slots_, number, [&](Vertex v) { return parts_.numbers[v] == number; });
}

size_t VertexNames::SlotOf(std::string_view text) const {
  return Probe(slots_, text, [&](Vertex v) { return Text(v) == text; });
}

Vertex VertexNames::Index() {
  const bool numbered = !parts_.numbers.empty();
  if (!numbered && parts_.ends.empty()) return kNoVertex;
  const size_t largest = numbered ? std::ranges::max(parts_.numbers) : 0;
  numbers_are_slots_ = numbered && largest < kMostSlotsPerNumber * size();
  slots_.assign(numbers_are_slots_ ? largest + 1 : std::bit_ceil(size_t{2} * size()), kNoVertex);
  Vertex twice = kNoVertex;
  for (Vertex v = 0; v < size(); ++v) {
    Vertex& slot = slots_[numbered ? SlotOf(parts_.numbers[v]) : SlotOf(Text(v))];
    (slot == kNoVertex ? slot : twice) = v;
  }
  return twice;
}

}  // namespace cutd
