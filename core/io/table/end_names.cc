#include "core/io/table/end_names.h"

#include <algorithm>
#include <array>
#include <tuple>
#include <vector>

#include "core/io/text/words.h"
#include "core/io/weight_names.h"

namespace cutd {
namespace {

struct EndWords {
  std::string_view source;
  std::string_view target;
  NamedEnds::Kind kind;
};

constexpr std::array<EndWords, 11> kEndWords = {{
    {"source sources src from fromnode origin orig sender parent regulator tf follower ego caller "
     "citing exporter bait von quelle origen origine",
     "target targets tgt trg dst dest destination to tonode sink receiver recipient child followee "
     "followed alter callee cited importer prey nach ziel destino cible",
     NamedEnds::kRoles},
    {"start", "end stop", NamedEnds::kNumbered},
    {"1", "2", NamedEnds::kNumbered},
    {"a", "b", NamedEnds::kNumbered},
    {"u", "v", NamedEnds::kNumbered},
    {"i", "j", NamedEnds::kNumbered},
    {"head", "tail", NamedEnds::kNumbered},
    {"subject", "object", NamedEnds::kNumbered},
    {"first", "second", NamedEnds::kNumbered},
    {"left", "right", NamedEnds::kNumbered},
    {"row", "col column", NamedEnds::kLetters},
}};

constexpr std::string_view kVertexWords =
    "vertex vertices node nodes terminal terminals member members name names protein proteins "
    "gene genes";
constexpr std::string_view kGroupWords =
    "cluster clusters community communities group groups set sets membership partition module "
    "class limit";
constexpr std::string_view kKeyWords = "id ids uuid key name label code no nr number index";

struct EndColumn {
  size_t column;
  std::string stem;
};

// The columns whose names hold one of `words`, each with the rest of its name.
std::vector<EndColumn> ColumnsWith(std::span<const std::string> names, std::string_view words) {
  constexpr size_t kMostLookedAt = 200;
  std::vector<EndColumn> found;
  for (size_t column = 0; column < std::min(names.size(), kMostLookedAt); ++column) {
    std::vector<std::string> parts = PartsOfName(names[column]);
    const auto word =
        std::ranges::find_if(parts, [&](const auto& part) { return IsOneOf(part, words); });
    if (word == parts.end() || ParseCount(names[column])) continue;
    parts.erase(word);
    const bool coordinate = !parts.empty() && IsOneOf(parts.back(), "x y z lat lon lng type");
    if (coordinate || NamesTime(names[column]) ||
        RankAsWeight(names[column]) > WeightRank::kUnknown) {
      continue;
    }
    std::string stem;
    for (const std::string& part : parts) stem += part;
    found.push_back({column, std::move(stem)});
  }
  return found;
}

bool IsBare(std::string_view stem) {
  return stem.empty() || IsOneOf(stem, "node vertex id nodeid");
}

// "Source Node ID" gives "source", and "node_2" gives "node".
std::string HeadWord(std::string_view name) {
  std::string word;
  for (const std::string& part : PartsOfName(name)) word += ParseCount(part) ? "" : part;
  for (const std::string_view ending : {"ids", "id", "names", "name", "nodes", "node", "vertex"}) {
    if (word.size() > ending.size() && word.ends_with(ending))
      word.resize(word.size() - ending.size());
  }
  return word;
}

bool IsEndWord(std::string_view name, std::string_view EndWords::*end) {
  const std::string word = HeadWord(name);
  const auto holds = [&](const EndWords& words) { return IsOneOf(word, words.*end); };
  return !word.empty() && std::ranges::any_of(kEndWords, holds);
}

}  // namespace

std::vector<NamedEnds> ListNamedEnds(std::span<const std::string> names) {
  constexpr size_t kMostListed = 100;
  std::vector<NamedEnds> found;
  for (const EndWords& words : kEndWords) {
    const std::vector<EndColumn> sources = ColumnsWith(names, words.source);
    if (sources.empty()) continue;
    const std::vector<EndColumn> targets = ColumnsWith(names, words.target);
    const bool alone =
        words.kind == NamedEnds::kRoles && sources.size() == 1 && targets.size() == 1;
    for (const EndColumn& source : sources) {
      for (const EndColumn& target : targets) {
        if (source.column == target.column || (source.stem != target.stem && !alone)) continue;
        NamedEnds ends = {source.column, target.column, words.kind, source.stem};
        if (ends.kind == NamedEnds::kNumbered && ends.stem.empty()) ends.kind = NamedEnds::kLetters;
        ends.plain = IsBare(source.stem) && IsBare(target.stem);
        ends.by_order = words.source == "head";
        if (ends.by_order && ends.source > ends.target) std::swap(ends.source, ends.target);
        found.push_back(std::move(ends));
      }
    }
  }
  std::ranges::stable_sort(found, {}, [](const NamedEnds& ends) {
    return std::tuple(ends.kind, !IsBare(ends.stem), std::min(ends.source, ends.target));
  });
  if (found.size() > kMostListed) found.erase(found.begin() + kMostListed, found.end());
  return found;
}

std::optional<NamedEnds> FindNamedEnds(std::span<const std::string> names) {
  std::vector<NamedEnds> found = ListNamedEnds(names);
  return found.empty() ? std::nullopt : std::optional(std::move(found[0]));
}

bool NamesSource(std::string_view name) {
  return IsEndWord(name, &EndWords::source) || IsOneOf(HeadWord(name), "s");
}

bool NamesTarget(std::string_view name) {
  return IsEndWord(name, &EndWords::target) || IsOneOf(HeadWord(name), "t sinks");
}

bool NamesGroup(std::string_view name) { return IsOneOf(HeadWord(name), kGroupWords); }

bool NamesBareKey(std::string_view name) { return IsOneOf(HeadWord(name), "id ids label labels"); }

bool NamesVertex(std::string_view name) { return IsOneOf(HeadWord(name), kVertexWords); }

bool NamesKey(std::string_view name) {
  const std::vector<std::string> parts = PartsOfName(name);
  return !parts.empty() && IsOneOf(parts.back(), kKeyWords);
}

bool AreTwinNames(std::string_view a, std::string_view b) {
  const std::vector<std::string> left = PartsOfName(a);
  const std::vector<std::string> right = PartsOfName(b);
  if (left.size() != right.size()) return false;
  size_t differing = 0;
  bool common = false;
  for (size_t i = 0; i < left.size(); ++i) {
    differing += left[i] != right[i];
    common |= left[i] == right[i] && !IsOneOf(left[i], kKeyWords);
  }
  return differing == 1 && common;
}

bool AreSpeltAlike(std::string_view a, std::string_view b) {
  constexpr ptrdiff_t kShortestStem = 3;
  if (a.size() == 1 && b.size() == 1) return a[0] + 1 == b[0];
  if (NamesKey(a) || NamesKey(b)) return false;
  const ptrdiff_t start = std::ranges::mismatch(a, b).in1 - a.begin();
  const ptrdiff_t end =
      std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin();
  const ptrdiff_t stem = std::max(start, end);
  return stem >= kShortestStem && 5 * stem >= 3 * std::max(std::ssize(a), std::ssize(b));
}

}  // namespace cutd
