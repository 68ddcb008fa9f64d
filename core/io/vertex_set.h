// The vertices of a file that is being read.
//
// A file either counts them, and its edges hold indices, or it names them, and its edges hold keys
// until the end. Either kind may declare vertices, with labels.
#pragma once

#include <string>
#include <vector>

#include "core/graph/name_table.h"
#include "core/io/read_options.h"

namespace cutd {

// What the two sides of a bipartite file put before their names.
inline constexpr std::string_view kLeftPrefix = "L:";
inline constexpr std::string_view kRightPrefix = "R:";

// `word` less 1, if it is a number from 1 to `count`.
absl::StatusOr<Vertex> ParseIndex(std::string_view word, uint64_t count);

class VertexSet {
 public:
  explicit VertexSet(const Context& context)
      : context_(context),
        names_(context),
        labels_(context),
        claim_(context.memory),
        reservation_(context.memory) {}

  // Vertices named by `count` numbers from `first`. Reserves their memory and allocates nothing.
  absl::Status Count(uint64_t count, uint32_t first = 1);
  // Vertices L:1 to L:left, then R:1 to R:right. Their keys follow from KeyOf.
  absl::Status DeclareSides(uint64_t left, uint64_t right);
  // As DeclareSides, for edges that hold indices.
  absl::Status CountSides(uint64_t left, uint64_t right);
  uint64_t count() const { return count_.value_or(0); }

  absl::StatusOr<NameTable::Key> KeyOf(std::string_view name);
  absl::StatusOr<NameTable::Key> KeyOf(std::string_view prefix, std::string_view name);
  // `vertex` is an index or a key. An empty label is none.
  absl::Status Declare(uint32_t vertex, std::string_view label = {});
  // Makes a key a vertex even without edges, in a file that need not declare its vertices once
  // each.
  absl::Status Keep(NameTable::Key key);

  // Leaves `edges` with indices.
  absl::StatusOr<VertexNames> Finish(EdgeList& edges, VertexNaming naming,
                                     std::vector<std::string>& notices) &&;

 private:
  absl::Status Claim(uint64_t count, size_t bytes_each);
  absl::StatusOr<VertexNames> Ids(EdgeList& edges, std::vector<std::string>& notices);
  absl::StatusOr<VertexNames> Labels(const VertexNames& ids);

  const Context& context_;
  NameTable names_;
  TextList labels_;          // One for each of declared_, up to the last that has a label.
  Reservation claim_;        // For vertices that a header promises.
  Reservation reservation_;  // For declared_.
  Array<uint32_t> declared_;
  std::optional<Vertex> count_;
  uint32_t first_ = 1;
  bool sides_ = false;
  bool declares_all_ = true;
};

}  // namespace cutd
