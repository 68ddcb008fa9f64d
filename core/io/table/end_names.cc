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

constexpr std::array<EndWords, 10> kEndWords = {{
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
    {"first", "second", NamedEnds::kNumbered},
    {"left", "right", NamedEnds::kNumbered},
    {"row", "col column", NamedEnds::kLetters},
}};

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

}  // namespace

std::optional<NamedEnds> FindNamedEnds(std::span<const std::string> names) {
  const auto order = [](const NamedEnds& ends) {
    const bool bare = ends.stem.empty() || IsOneOf(ends.stem, "node vertex id nodeid");
    return std::tuple(ends.kind, !bare, std::min(ends.source, ends.target));
  };
  std::optional<NamedEnds> best;
  for (const EndWords& words : kEndWords) {
    const std::vector<EndColumn> sources = ColumnsWith(names, words.source);
    const std::vector<EndColumn> targets = ColumnsWith(names, words.target);
    const bool alone =
        words.kind == NamedEnds::kRoles && sources.size() == 1 && targets.size() == 1;
    for (const EndColumn& source : sources) {
      for (const EndColumn& target : targets) {
        if (source.column == target.column || (source.stem != target.stem && !alone)) continue;
        NamedEnds ends = {source.column, target.column, words.kind, source.stem};
        if (ends.kind == NamedEnds::kNumbered && ends.stem.empty()) ends.kind = NamedEnds::kLetters;
        // Graph theory and knowledge graphs disagree on which end is the head.
        if (words.source == "head" && ends.source > ends.target)
          std::swap(ends.source, ends.target);
        if (!best || order(ends) < order(*best)) best = std::move(ends);
      }
    }
  }
  return best;
}

}  // namespace cutd
