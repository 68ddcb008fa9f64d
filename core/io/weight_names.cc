#include "core/io/weight_names.h"

#include <algorithm>

#include "core/io/text/words.h"

namespace cutd {
namespace {

constexpr std::string_view kCapacityWords = "capacity capacities kapazität capacité capacidad";
constexpr std::string_view kWeightWords = "weight weights wt wgt gewicht poids peso вес";
constexpr std::string_view kTimeWords =
    "time timestamp unixts unixtime ts date datetime epoch year month week day hour created "
    "updated";
constexpr std::string_view kLabelWords = "id key index idx type label name code unit units";
constexpr std::string_view kOtherWords =
    "suid osmid edgeid uid unnamed lat lon lng latitude longitude layer color colour class "
    "category "
    "group cluster community book chapter season episode start end directed selected relation "
    "predicate";

// "Trips per day" is no time.
bool Mentions(const std::vector<std::string>& parts, std::string_view words) {
  const auto end = std::ranges::find(parts, "per");
  return std::any_of(parts.begin(), end, [&](const auto& part) { return IsOneOf(part, words); });
}

}  // namespace

WeightRank RankAsWeight(std::string_view name) {
  std::vector<std::string> parts = PartsOfName(name);
  if (parts.size() > 1 && IsOneOf(parts[0], "edge link arc")) parts.erase(parts.begin());
  if (parts.empty()) return WeightRank::kUnknown;
  const std::string& last = parts.back();
  if (parts.size() == 1) {
    if (IsOneOf(last, kCapacityWords) || last == "cap") return WeightRank::kCapacity;
    if (IsOneOf(last, kWeightWords)) return WeightRank::kWeight;
    if (IsOneOf(last, "value w")) return WeightRank::kValue;
    if (last == "score") return WeightRank::kFinalScore;
    if (IsOneOf(last, "t x y no nr row")) return WeightRank::kNever;
  }
  if (IsOneOf(last, kLabelWords)) return WeightRank::kNever;
  if (Mentions(parts, kCapacityWords)) return WeightRank::kMentionsCapacity;
  if (Mentions(parts, kWeightWords)) return WeightRank::kMentionsWeight;
  if (last == "score") {
    return IsOneOf(parts[0], "combined final total overall") ? WeightRank::kFinalScore
                                                             : WeightRank::kSomeScore;
  }
  const bool other =
      Mentions(parts, kTimeWords) || Mentions(parts, kOtherWords) || IsOneOf(parts[0], kLabelWords);
  return other ? WeightRank::kNever : WeightRank::kUnknown;
}

bool NamesTime(std::string_view name) { return Mentions(PartsOfName(name), kTimeWords); }

bool SameName(std::string_view a, std::string_view b) {
  const auto letters = [](std::string_view name) {
    std::string joined;
    for (const std::string& part : PartsOfName(name)) joined += part;
    return joined;
  };
  return a == b || (!letters(a).empty() && letters(a) == letters(b));
}

}  // namespace cutd
