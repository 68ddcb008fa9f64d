#include "core/io/table/end_evidence.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <set>

#include "core/io/table/column_facts.h"
#include "core/io/table/end_names.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

using Profile = EndEvidence::Profile;

constexpr double kSharedNames = 8;
constexpr double kSharedRange = 3.5;      // Small numbers, which weights may share too.
constexpr double kSharedRareNumbers = 4;  // Beyond what chance explains.
constexpr double kLikeRanges = 2;         // All that a sample of a large graph may show.
constexpr double kSortedSources = 1;      // The same, if the file is sorted.
constexpr double kOnlyLoops = 9;
constexpr double kNoNames = 8;       // Amounts or times.
constexpr double kLabels = 5.5;      // One or two words.
constexpr double kRowIds = 3;        // Numbers, which a tree's vertices may be too.
constexpr double kUnusedRowIds = 4;  // The other column holds none of them.
constexpr double kKeyName = 3.5;
constexpr double kCategories = 3;  // Few values, and so the same edges over and over.
constexpr double kDisjoint = 3;
constexpr double kUnlikeKinds = 1.5;

constexpr size_t kTellingRows = 8;  // Fewer count for less.

double Fraction(size_t part, size_t whole) {
  return whole == 0 ? 0 : std::min(1.0, static_cast<double>(part) / static_cast<double>(whole));
}

template <class T>
void KeepDistinct(std::vector<T>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

Profile::Kind KindOf(const ColumnFacts& facts) {
  if (facts.Times() || facts.Years()) return Profile::kTimes;
  if (!facts.MostlyNumbers()) return Profile::kText;
  return facts.Fractional() ? Profile::kAmounts : Profile::kWholeNumbers;
}

// Counts `points` against a reading, and keeps the reason if it outweighs all before it.
void Object(Evidence& evidence, double points, std::string reason) {
  if (evidence.flaw.empty() || points > evidence.against) evidence.flaw = std::move(reason);
  evidence.against += points;
}

// Whether equal values stand together.
bool InRuns(std::vector<int> cells) {
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  const size_t runs = cells.size();
  KeepDistinct(cells);
  return cells.size() == runs;
}

// Whether no way up from a child leads back to it. A root may be its own parent.
bool IsForest(std::span<const int> children, std::span<const int> parents) {
  std::map<int, int> parent_of;
  for (size_t row = 0; row < children.size(); ++row) {
    if (children[row] != parents[row]) parent_of[children[row]] = parents[row];
  }
  const bool many_roots = parent_of.size() + 1 < children.size();
  while (!parent_of.empty()) {
    std::set<int> path;
    for (int v = parent_of.begin()->first; const auto step = parent_of.extract(v);) {
      path.insert(v);
      v = step.mapped();
      if (path.contains(v)) return false;
    }
  }
  return !many_roots;
}

// How often a key came again, and how often with another value than at first.
struct Dependence {
  size_t repeats = 0;
  size_t conflicts = 0;

  bool Holds(size_t fewest) const { return repeats >= fewest && 20 * conflicts <= repeats; }
};

}  // namespace

// The edges that two columns would make.
struct EndEvidence::Edges {
  size_t loops = 0;
  size_t listed = 0;  // Without the loops, as are all below.
  size_t distinct = 0;
  std::vector<int> tails;
  std::vector<int> heads;
  std::vector<int> shared;
  size_t shared_names = 0;

  double overlap() const { return Fraction(shared.size(), std::min(tails.size(), heads.size())); }
  double jaccard() const {
    return Fraction(shared.size(), tails.size() + heads.size() - shared.size());
  }
  // One shared value among many rows may be a stray "unknown".
  double Certainty(size_t count) const {
    return Fraction(count, std::clamp<size_t>(listed / 2, 1, kTellingRows));
  }
};

int EndEvidence::IndexOf(std::string value) {
  const auto [place, added] = indices_.try_emplace(std::move(value), numbers_.size());
  if (added) numbers_.push_back(ParseCount(place->first));
  return place->second;
}

const Profile& EndEvidence::Of(size_t column) {
  const auto [place, added] = profiles_.try_emplace(column);
  Profile& profile = place->second;
  if (!added) return profile;
  for (const TableRow& row : rows_) {
    const std::string_view cell = row[column];
    const int value =
        IsMissing(cell) ? kBlank : IndexOf(WholeNumber(cell).value_or(std::string(cell)));
    profile.cells.push_back(value);
    if (value == kBlank) continue;
    profile.values.push_back(value);
  }
  profile.filled = profile.values.size();
  KeepDistinct(profile.values);
  std::vector<uint64_t> numbers;
  numbers.reserve(profile.values.size());
  for (const int value : profile.values) numbers.push_back(numbers_[value].value_or(0));
  std::ranges::sort(numbers);
  profile.largest = numbers.empty() ? 0 : numbers.back();
  profile.median = numbers.empty() ? 0 : numbers[numbers.size() / 2];
  const ColumnFacts facts(rows_, column);
  profile.kind = KindOf(facts);
  profile.sorted = facts.Rises();
  profile.numbers_rows = profile.unique() && facts.NumbersRows();
  profile.named_as_key = column == 0 && !names_.empty() && NamesKey(names_[0]);
  return profile;
}

EndEvidence::Edges EndEvidence::EdgesOf(const Profile& tails, const Profile& heads) const {
  Edges edges;
  std::vector<std::pair<int, int>> pairs;
  for (size_t row = 0; row < rows_.size(); ++row) {
    const int tail = tails.cells[row];
    const int head = heads.cells[row];
    if (tail == kBlank || head == kBlank) continue;
    edges.loops += tail == head;
    if (tail == head) continue;
    pairs.emplace_back(tail, head);
    edges.tails.push_back(tail);
    edges.heads.push_back(head);
  }
  edges.listed = pairs.size();
  KeepDistinct(pairs);
  edges.distinct = pairs.size();
  KeepDistinct(edges.tails);
  KeepDistinct(edges.heads);
  std::ranges::set_intersection(edges.tails, edges.heads, std::back_inserter(edges.shared));
  edges.shared_names = std::ranges::count_if(edges.shared, [&](int v) { return !numbers_[v]; });
  return edges;
}

// By chance, a number is in the larger column as often as that column's numbers are dense.
double EndEvidence::NumberSharing(const Edges& edges) const {
  std::vector<uint64_t> shared;
  for (const int value : edges.shared) {
    if (numbers_[value]) shared.push_back(*numbers_[value]);
  }
  if (shared.empty()) return 0;
  KeepDistinct(shared);
  const uint64_t median = shared[shared.size() / 2];
  const std::vector<int>& larger =
      edges.tails.size() > edges.heads.size() ? edges.tails : edges.heads;
  const auto below = [&](int value) { return numbers_[value] && *numbers_[value] <= median; };
  const double density = Fraction(std::ranges::count_if(larger, below), std::max(median, 1UL));
  return edges.Certainty(shared.size()) *
         (kSharedRange * edges.jaccard() +
          kSharedRareNumbers * std::max(0.0, edges.overlap() - density));
}

void EndEvidence::WeighColumn(size_t column, const Profile& other, const Edges& edges,
                              Evidence& evidence) {
  const Profile& own = Of(column);
  const auto object = [&](double points, std::string_view reason) {
    Object(evidence, points, fmt::format("column {} {}", column + 1, reason));
  };
  if (own.kind == Profile::kAmounts) return object(kNoNames, "holds amounts");
  if (own.kind == Profile::kTimes) return object(kNoNames, "holds times");
  if (edges.shared_names > 0 && !own.few_values()) return;

  const bool repeated = 2 * edges.distinct < edges.listed;
  const double repeats = 1 - Fraction(edges.distinct, edges.listed);
  if (own.few_values()) {
    // A sorted file starts with the stars around its first vertices.
    const bool hubs = own.kind != Profile::kText || !edges.shared.empty() || other.unique();
    const bool star = !repeated && (hubs || (column == 0 && InRuns(own.cells))) &&
                      (column == 0 || own.kind != Profile::kText);
    if (star) return;
    const double certainty = Fraction(own.filled - own.values.size(), kTellingRows);
    return object(kLabels * certainty, "has only one or two values");
  }
  const bool category = own.kind == Profile::kText && 10 * own.values.size() <= own.filled &&
                        5 * own.values.size() <= other.values.size() &&
                        (column > 0 || !InRuns(own.cells));
  if (own.values.size() <= kMostCategories && (repeated || category)) {
    return object(kCategories * repeats + 1, "has only a few values");
  }
  const bool path = other.unique() && edges.jaccard() >= 0.5;
  const bool leaves = other.few_values() && column > 0;
  if (own.filled < 3 || !own.unique() || path || leaves) return;
  const bool unused = edges.overlap() < 0.5;
  const bool foreign = edges.shared.empty() && own.kind == Profile::kText &&
                       (own.kind != other.kind || !other.unique()) &&
                       (column == 0 || own.filled >= 2 * kTellingRows);
  const double points = (own.numbers_rows ? (unused ? kUnusedRowIds : kRowIds) : 0) +
                        (own.named_as_key && unused ? kKeyName : 0) +
                        (foreign && !own.numbers_rows && !own.named_as_key ? kRowIds : 0);
  if (points == 0) return;
  object(points * Fraction(own.filled, kTellingRows), "holds an id for each row");
  evidence.tree = !unused && IsForest(own.cells, other.cells);
  evidence.row_ids = !evidence.tree;
}

Evidence EndEvidence::Weigh(ColumnPair ends) {
  const Profile& tails = Of(ends.source);
  const Profile& heads = Of(ends.target);
  const Edges edges = EdgesOf(tails, heads);
  Evidence evidence = {.simple = edges.loops == 0 && edges.distinct == edges.listed};
  if (edges.loops > 4 * edges.listed) {
    Object(evidence, kOnlyLoops, "nearly every edge would be a loop");
    return evidence;
  }
  WeighColumn(ends.source, heads, edges, evidence);
  WeighColumn(ends.target, tails, edges, evidence);
  if (tails.kind > Profile::kText || heads.kind > Profile::kText) return evidence;
  if (evidence.row_ids && tails.kind == heads.kind) return evidence;  // It holds any small number.

  const double names =
      kSharedNames * edges.Certainty(edges.shared_names) * (0.75 + 0.25 * edges.overlap());
  evidence.shares_names = names >= kSharedNames / 2;
  evidence.sharing = std::max(names, NumberSharing(edges));
  const auto alike = [](uint64_t a, uint64_t b) {
    return std::max(a, b) - std::min(a, b) <= std::max(a, b) / 5;
  };
  const bool spread = std::min(edges.tails.size(), edges.heads.size()) > 2 * kMostCategories;
  if (tails.kind == Profile::kWholeNumbers && heads.kind == Profile::kWholeNumbers && spread &&
      (alike(tails.largest, heads.largest) ||
       (alike(tails.median, heads.median) && edges.shared.size() >= kTellingRows))) {
    evidence.sharing = std::max(evidence.sharing, kLikeRanges);
  }
  if (tails.sorted && !tails.unique() && heads.kind == Profile::kWholeNumbers && spread &&
      !edges.shared.empty()) {
    evidence.sharing = std::max(evidence.sharing, kSortedSources);
  }
  if (!edges.shared.empty()) return evidence;
  if (edges.listed >= 3 && edges.tails.size() == edges.distinct &&
      edges.heads.size() == edges.distinct) {
    // Without repeats, this may be a thin sample of a large graph.
    const bool repeats = edges.distinct < edges.listed;
    Object(evidence, repeats ? kDisjoint : 0, "no two edges would meet");
  }
  if (tails.kind != heads.kind) evidence.against += kUnlikeKinds;
  return evidence;
}

bool EndEvidence::Describes(ColumnPair ends, ColumnPair attributes) {
  const std::array keys = {&Of(ends.source), &Of(ends.target)};
  const std::array values = {&Of(attributes.source), &Of(attributes.target)};
  std::array<std::vector<int>, 2> first;  // For each end, the value that each key had first.
  std::array<Dependence, 2> within;
  for (const int end : {0, 1}) {
    first[end].assign(numbers_.size(), kBlank);
    for (size_t row = 0; row < rows_.size(); ++row) {
      const int key = keys[end]->cells[row];
      const int value = values[end]->cells[row];
      if (key == kBlank || value == kBlank) continue;
      if (first[end][key] == kBlank) {
        first[end][key] = value;
        continue;
      }
      ++within[end].repeats;
      within[end].conflicts += first[end][key] != value;
    }
  }
  Dependence across;
  for (const int key : keys[0]->values) {
    if (first[0][key] == kBlank || first[1][key] == kBlank) continue;
    ++across.repeats;
    across.conflicts += first[0][key] != first[1][key];
  }
  const size_t fewest = across.Holds(1) ? 0 : std::clamp<size_t>(rows_.size() / 3, 1, 5);
  const auto follows = [&](int end) {
    return keys[end] == values[end] || within[end].Holds(fewest);
  };
  return follows(0) && follows(1);
}

}  // namespace cutd
