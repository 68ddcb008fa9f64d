// What the name of a column or attribute says about its being the capacity.
#pragma once

#include <string_view>

namespace cutd {

// Of several fields, the one of the highest rank is the capacity.
enum class WeightRank {
  kNever,    // An id, a time, a label and the like.
  kUnknown,  // The capacity only if no other field can be.
  kSomeScore,
  kFinalScore,
  kValue,
  kMentionsWeight,
  kMentionsCapacity,
  kWeight,  // From here on, it is the capacity even if it holds no numbers.
  kCapacity,
};

WeightRank RankAsWeight(std::string_view name);

bool NamesTime(std::string_view name);

// Whether a user's --weight or --source-column means this name: letter case and spacing aside.
bool SameName(std::string_view a, std::string_view b);

}  // namespace cutd
