// What the sampled values say for and against two columns' holding the ends of the edges.
//
// Ends share their vertices. Row ids, amounts, times and columns of one or two values are no ends,
// and neither are two columns that give only loops or only disjoint edges. Evidence is counted in
// points, of which a full sharing of names earns 8. A sample is only the start of a file, which may
// be sorted, so it may well show a star, or no vertex twice.
#pragma once

#include <map>
#include <span>
#include <unordered_map>

#include "core/io/table/table.h"

namespace cutd {

inline constexpr size_t kMostCategories = 12;  // Values in a column of types.

struct ColumnPair {
  size_t source = 0;
  size_t target = 1;

  bool operator==(const ColumnPair&) const = default;
};

struct Evidence {
  double sharing = 0;  // Points for the vertices that both columns hold.
  double against = 0;
  std::string flaw;           // The weightiest reason against, as a clause. Empty if there is none.
  bool shares_names = false;  // Unlike small numbers, those are not shared by chance.
  // A column has a new value in each row. They are a tree's children, or else only ids.
  bool tree = false;
  bool row_ids = false;
  bool simple = false;  // There would be no loop, and no edge twice.
};

class EndEvidence {
 public:
  // What one column holds.
  struct Profile {
    enum Kind { kWholeNumbers, kText, kAmounts, kTimes };

    Kind kind = kText;
    std::vector<int> cells;   // For each row, its value's index or kBlank.
    std::vector<int> values;  // Sorted and distinct.
    size_t filled = 0;
    uint64_t largest = 0;  // Of the whole numbers.
    uint64_t median = 0;
    bool numbers_rows = false;  // 1, 2, 3, ... or L1, L2, L3, ...
    bool named_as_key = false;
    bool sorted = false;  // By its whole numbers.

    bool unique() const { return values.size() == filled; }
    bool few_values() const { return filled >= 3 && values.size() <= 2; }
  };

  // `names` may be empty.
  EndEvidence(std::span<const TableRow> rows, std::span<const std::string> names)
      : rows_(rows), names_(names) {}

  const Profile& Of(size_t column);
  Evidence Weigh(ColumnPair ends);
  // Whether `attributes` follow from `ends` as a vertex's name or country follows from its id.
  bool Describes(ColumnPair ends, ColumnPair attributes);

 private:
  static constexpr int kBlank = -1;

  struct Edges;

  int IndexOf(std::string value);
  Edges EdgesOf(const Profile& tails, const Profile& heads) const;
  double NumberSharing(const Edges& edges) const;
  void WeighColumn(size_t column, const Profile& other, const Edges& edges, Evidence& evidence);

  const std::span<const TableRow> rows_;
  const std::span<const std::string> names_;
  std::map<size_t, Profile> profiles_;
  std::unordered_map<std::string, int> indices_;
  std::vector<std::optional<uint64_t>> numbers_;  // By index.
};

}  // namespace cutd
