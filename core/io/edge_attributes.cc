#include "core/io/edge_attributes.h"

#include "core/io/limits.h"
#include "core/io/table/column_facts.h"
#include "core/io/text/words.h"

namespace cutd {

WeightRank EdgeAttributes::RankOf(std::string_view name) {
  constexpr size_t kLongestRemembered = 100;
  if (const auto known = ranks_.find(name); known != ranks_.end()) return known->second;
  const std::string& wanted = reading_.options.weight;
  WeightRank rank = RankAsWeight(name);
  if (!wanted.empty()) {
    const bool meant = !IsOneOf(wanted, "none") && SameName(name, wanted);
    rank = !meant           ? WeightRank::kNever
           : name == wanted ? WeightRank::kCapacity
                            : WeightRank::kWeight;
  }
  if (ranks_.size() < kMostAttributes && name.size() <= kLongestRemembered) {
    ranks_.emplace(name, rank);
  }
  return rank;
}

void EdgeAttributes::Offer(std::string_view name, std::string_view value, bool is_text) {
  value = Trimmed(value);
  const WeightRank rank = RankOf(name);
  const bool lacking = reading_.options.default_capacity.empty() ? value.empty() : IsMissing(value);
  if (lacking || rank == WeightRank::kNever || rank < best_.rank) return;
  if (rank > best_.rank || name != best_.name) {
    if (rank < WeightRank::kWeight && !IsNumber(value)) return;
    if (rank == WeightRank::kUnknown && (is_text || UnixTime(value))) return;
    if (rank == best_.rank && !SameName(name, best_.name)) {
      best_.rival = name;
      return;
    }
  }
  if (rank > best_.rank) {
    best_ = {.rank = rank, .name = std::string(name)};
    reset_.Update(reading_.draft.ResetCapacities(reading_.context));
    reading_.draft.shortened = {};
    value_.clear();
    conflict_ = false;
  }
  conflict_ |= !value_.empty() && value_ != value;
  value_ = value;
}

void EdgeAttributes::OfferDefault(std::string_view name, std::string_view value, bool is_text) {
  Offer(name, value, is_text);
  if (!value_.empty()) best_.fallback = std::exchange(value_, {});
}

absl::Status EdgeAttributes::AddEdge(EdgeList& edges, Ends ends, uint64_t line) {
  CUTD_RETURN_IF_ERROR(reset_);
  const std::string& text = value_.empty() ? best_.fallback : value_;
  absl::StatusOr<Decimal> capacity = reading_.draft.default_capacity;
  if (!text.empty() && best_.failure.ok()) {
    capacity = conflict_ ? InvalidArgument("the edge has several capacities")
                         : reading_.draft.ParseCapacity(text);
    best_.failure = AtLine(line, capacity.status());
    ++best_.edges_with_value;
  }
  value_.clear();
  conflict_ = false;
  ++edge_count_;
  return edges.Add(ends, capacity.value_or(Decimal{1}));
}

absl::Status EdgeAttributes::Finish() {
  CUTD_RETURN_IF_ERROR(reset_);
  if (!best_.rival.empty()) {
    return InvalidArgument(
        "{} and {} could both be the capacity; pass --weight NAME or --weight none",
        Quoted(best_.name), Quoted(best_.rival));
  }
  if (!best_.failure.ok()) {
    return InvalidArgument("{} (attribute {}; --weight names another, or none)",
                           MessageOf(best_.failure), Quoted(best_.name));
  }
  const std::string& wanted = reading_.options.weight;
  if (best_.rank == WeightRank::kNever) {
    if (!wanted.empty() && !IsOneOf(wanted, "none")) {
      return InvalidArgument("--weight {} names no attribute of the edges", Quoted(wanted));
    }
    reading_.NoteWeights("");
    return absl::OkStatus();
  }
  reading_.NoteWeights("the attribute " + Quoted(best_.name));
  reading_.NoteDefaults(edge_count_ - best_.edges_with_value, Quoted(best_.name));
  return absl::OkStatus();
}

}  // namespace cutd
