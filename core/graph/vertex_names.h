// The user's distinct UTF-8 names for a graph's vertices. Both lookups take constant time.
//
// Names are stored in the leanest of three flat forms: consecutive numbers take no memory, other
// plain numbers take four bytes each, and any other names lie end to end in one text.
#pragma once

#include <absl/status/statusor.h>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/array.h"
#include "core/base/context.h"
#include "core/graph/types.h"

namespace cutd {

class VertexNames {
 public:
  // All that must be stored to restore the names. At most one of `numbers` and `ends` is filled.
  struct Parts {
    Vertex count = 0;
    uint32_t first = 0;       // If neither is, vertex v is named first + v.
    Array<uint32_t> numbers;  // Vertex v is named numbers[v], in decimal.
    Array<uint64_t> ends;     // Vertex v's name ends at text[ends[v]], where the next one starts.
    Array<char> text;
  };

  VertexNames() = default;
  // Names each vertex by its index: "0", "1", ...
  explicit VertexNames(Vertex count) : parts_{.count = count} {}
  explicit VertexNames(const std::vector<std::string>& names);
  // Takes linear time. Fails if the parts disagree with each other or a name is there twice.
  static absl::StatusOr<VertexNames> FromParts(Parts parts, const Context& context = {});

  Vertex size() const { return parts_.count; }
  std::string Name(Vertex v) const;
  void AppendName(Vertex v, std::string& out) const;
  std::optional<Vertex> Find(std::string_view name) const;
  // The names of these distinct vertices, in this order.
  VertexNames Select(std::span<const Vertex> vertices) const;

  size_t bytes() const;
  const Parts& parts() const { return parts_; }

 private:
  std::string_view Text(Vertex v) const;
  // The vertex whose name is `key`, a number or a text, or else kNoVertex. `slot` is then where it
  // belongs.
  template <class Key>
  Vertex Probe(Key key, uint64_t hash, size_t& slot) const;
  // Fill slots_, and return a vertex that shares its name, or kNoVertex.
  Vertex Index();
  template <class KeyOf>
  Vertex IndexByHash(KeyOf key_of);

  Parts parts_;
  // Vertices or kNoVertex: by number if numbers_are_slots_, else a hash table with linear probing.
  // In that, the bits which no vertex needs hold some of the hash, and spare most comparisons.
  Array<Vertex> slots_;
  bool numbers_are_slots_ = false;
};

// The number of which `name` is the plain spelling: "7" is 7, but "007" and "+7" are no numbers.
std::optional<uint32_t> PlainNumber(std::string_view name);

}  // namespace cutd
