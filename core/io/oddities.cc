#include "core/io/oddities.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <bit>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

constexpr Vertex kMostCompared = 100'000;
constexpr size_t kLongestCompared = 256;

// Folds case and compatibility forms, and drops blanks and invisible characters.
void Fold(std::string_view name, std::string& folded) {
  folded = name;
  if (std::ranges::any_of(name, [](char c) { return static_cast<int8_t>(c) < 0; })) {
    const auto options = static_cast<utf8proc_option_t>(  // NOLINT(*EnumCastOutOfRange): flags
        UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE);
    std::array<utf8proc_int32_t, 2 * kLongestCompared> points;
    const auto room = std::ssize(points) - 1;  // Encoding adds a final zero.
    auto size = utf8proc_decompose(reinterpret_cast<const utf8proc_uint8_t*>(name.data()),
                                   std::ssize(name), points.data(), room, options);
    size = size < 0 || size > room ? -1 : utf8proc_reencode(points.data(), size, options);
    if (size >= 0) folded.assign(reinterpret_cast<const char*>(points.data()), size);
  }
  size_t kept = 0;
  for (const char c : folded) {
    if (!IsBlank(c)) folded[kept++] = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  folded.resize(kept);
}

}  // namespace

void NoteOddShape(const Graph& graph, size_t listed, size_t loops,
                  std::vector<std::string>& notices) {
  constexpr size_t kFewestEdges = 3;
  if (listed < kFewestEdges) return;
  const auto odd = [&](std::string_view finding) {
    notices.push_back(fmt::format("{}: is the graph read as it was meant?", finding));
  };
  if (loops > listed - loops) return odd("most edges are self-loops");
  if (graph.edge_count() < kFewestEdges) return;
  if (graph.total_capacity() == 0) return odd("every capacity is 0");
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    PollStop();
    if (graph.degree(v) > 1) return;
  }
  odd("no two edges share a vertex");
}

void NoteAlikeNames(const VertexNames& names, std::vector<std::string>& notices) {
  const VertexNames::Parts& parts = names.parts();
  if (parts.ends.empty()) return;  // All are plain numbers.
  const auto name = [&](Vertex v) {
    const size_t start = v == 0 ? 0 : parts.ends[v - 1];
    return std::string_view(parts.text.data() + start, parts.ends[v] - start);
  };
  struct Slot {
    Vertex vertex = kNoVertex;
    uint32_t tag = 0;  // More of the folded name's hash.
  };
  const Vertex count = std::min(names.size(), kMostCompared);
  std::vector<Slot> slots(std::bit_ceil(2 * size_t{count}));
  std::string folded;
  std::string other;
  std::string example;
  size_t alike = 0;
  for (Vertex v = 0; v < count; ++v) {
    PollStop();
    if (name(v).size() > kLongestCompared) continue;
    Fold(name(v), folded);
    const uint64_t hash = std::hash<std::string>()(folded);
    const auto tag = static_cast<uint32_t>(hash >> 32);
    const auto holds_it = [&](const Slot& slot) {
      if (slot.tag != tag) return false;
      Fold(name(slot.vertex), other);
      return other == folded;
    };
    size_t i = hash & (slots.size() - 1);
    while (slots[i].vertex != kNoVertex && !holds_it(slots[i])) i = (i + 1) & (slots.size() - 1);
    if (slots[i].vertex == kNoVertex) {
      slots[i] = {v, tag};
    } else if (alike++ == 0) {
      example = fmt::format("{} and {}", Quoted(name(slots[i].vertex)), Quoted(name(v)));
    }
  }
  if (alike == 0) return;
  notices.push_back(fmt::format(
      "{} are different vertices, though their names differ only in case, spacing or Unicode "
      "form{}",
      example, alike > 1 ? fmt::format(" ({} like that)", Counted(alike - 1, "more name")) : ""));
}

}  // namespace cutd
