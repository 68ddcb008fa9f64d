#include "client/cpp/wire/convert.h"

#include <algorithm>
#include <limits>
#include <optional>

#include "core/base/status.h"

namespace cutd::client {
namespace {

constexpr int64_t kInfiniteUnits = std::numeric_limits<int64_t>::max();

// The form that ParseDecimal() gives, so that equal amounts compare equal.
Decimal Normalized(Amount units, int exponent) {
  if (units == 0) return {};
  if (units != static_cast<int64_t>(units)) {
    for (; units % 10 == 0; ++exponent) units /= 10;
    return {units, exponent};
  }
  auto narrow = static_cast<int64_t>(units);  // Wide division is many times slower.
  for (; narrow % 10 == 0; ++exponent) narrow /= 10;
  return {narrow, exponent};
}

absl::StatusOr<Amount> InUnitsOf(int exponent, Decimal amount) {
  Amount units = amount.units;
  for (int power = amount.exponent; power > exponent && units != 0 && units != kInfinite; --power) {
    if (__builtin_mul_overflow(units, 10, &units)) {
      return InvalidArgument("{} and 1e{} are too far apart to be held exactly", ToString(amount),
                             exponent);
    }
  }
  return units;
}

}  // namespace

bool IsUtf8(std::string_view text) {
  return google::protobuf::internal::IsStructurallyValidUTF8(text.data(), text.size());
}

absl::Status CheckUtf8(std::string_view text) {
  return IsUtf8(text) ? absl::OkStatus() : InvalidArgument("{} is not UTF-8", Quoted(text));
}

absl::Status PutVertices(std::span<const std::string> names, v1::VertexList& list) {
  for (const std::string& name : names) {
    CUTD_RETURN_IF_ERROR(CheckUtf8(name));
    list.add_names(name);
  }
  return absl::OkStatus();
}

void PutAmount(Decimal amount, v1::Amount& message) { message.set_exact(ToString(amount)); }

absl::Status PutAmounts(std::span<const Decimal> amounts, v1::Amounts& message) {
  std::optional<int> least;
  for (const Decimal amount : amounts) {
    if (amount.units == 0 || amount.infinite()) continue;
    least = std::min(least.value_or(amount.exponent), amount.exponent);
  }
  const int exponent = least.value_or(0);
  message.set_exponent(exponent);
  for (const Decimal amount : amounts) {
    CUTD_ASSIGN_OR_RETURN(const Amount units, InUnitsOf(exponent, amount));
    message.add_units(static_cast<int64_t>(units));
    message.add_high_units(static_cast<int64_t>(units >> 64));
  }
  return absl::OkStatus();
}

absl::Status PutEdges(std::span<const Edge> edges, v1::EdgeList& list) {
  std::vector<Decimal> amounts;
  for (const Edge& edge : edges) {
    CUTD_RETURN_IF_ERROR(PutVertices({&edge.tail, 1}, *list.mutable_tails()));
    CUTD_RETURN_IF_ERROR(PutVertices({&edge.head, 1}, *list.mutable_heads()));
    amounts.push_back(edge.amount);
  }
  return PutAmounts(amounts, *list.mutable_amounts());
}

Decimal ToDecimal(const v1::Amount& amount) {
  // An answer may have a digit or two more than ParseDecimal() lets a user write.
  const std::string& text = amount.exact();
  if (text == "inf") return {kInfinite};
  const size_t end = std::min(text.find('e'), text.size());
  const size_t point = std::min(text.find('.'), end);
  const size_t last = text.find_last_of("123456789", end);
  if (last == std::string::npos) return {};
  Decimal number;
  const bool negative = text.starts_with('-');
  size_t i = negative ? 1 : 0;
  for (; i <= last && number.units < kInfinite / 10; ++i) {
    if (i != point) number.units = number.units * 10 + (text[i] - '0');
  }
  // Only a flow's cost has more digits than fit.
  if (i <= last) number.units += text[i + (i == point)] >= '5';
  if (negative) number.units = -number.units;
  number.exponent = static_cast<int>(point - i) + (i > point ? 1 : 0);
  if (end < text.size()) number.exponent += std::atoi(text.c_str() + end + 1);
  return number;
}

SolveStats ToStats(const v1::SolveStats& stats) {
  SolveStats result = {stats.algorithm(), stats.solve_seconds(), stats.threads()};
  const google::protobuf::Reflection& reflection = *v1::Counters::GetReflection();
  std::vector<const google::protobuf::FieldDescriptor*> fields;
  reflection.ListFields(stats.counters(), &fields);
  for (const auto* field : fields) {
    result.counters.emplace_back(field->name(), reflection.GetInt64(stats.counters(), field));
  }
  return result;
}

void TakeVertices(v1::VertexList& list, std::vector<std::string>& names) {
  for (std::string& name : *list.mutable_names()) names.push_back(std::move(name));
}

void TakeAmounts(const v1::Amounts& message, std::vector<Decimal>& amounts) {
  const bool wide = message.high_units_size() == message.units_size();
  for (int i = 0; i < message.units_size(); ++i) {
    const int64_t top = wide ? message.high_units(i) : message.units(i);
    const Amount units = wide ? Amount{top} << 64 | static_cast<uint64_t>(message.units(i)) : top;
    amounts.push_back(top == kInfiniteUnits ? Decimal{kInfinite}
                                            : Normalized(units, message.exponent()));
  }
}

void EdgeCollector::Take(v1::EdgeList& list) {
  TakeVertices(*list.mutable_tails(), tails_);
  TakeVertices(*list.mutable_heads(), heads_);
  TakeAmounts(list.amounts(), amounts_);
}

std::vector<Edge> EdgeCollector::Finish() && {
  std::vector<Edge> edges(std::min({tails_.size(), heads_.size(), amounts_.size()}));
  for (size_t i = 0; i < edges.size(); ++i) {
    edges[i] = {std::move(tails_[i]), std::move(heads_[i]), amounts_[i]};
  }
  return edges;
}

void GroupCollector::Take(v1::VertexGroups& groups) {
  sizes_.insert(sizes_.end(), groups.sizes().begin(), groups.sizes().end());
  TakeVertices(*groups.mutable_vertices(), names_);
}

std::vector<std::vector<std::string>> SplitIntoGroups(std::vector<std::string> names,
                                                      std::span<const uint32_t> sizes) {
  std::vector<std::vector<std::string>> groups;
  auto next = std::make_move_iterator(names.begin());
  for (const uint32_t size : sizes) {
    const auto end = next + std::min<ptrdiff_t>(size, names.end() - next.base());
    groups.emplace_back(next, end);
    next = end;
  }
  return groups;
}

}  // namespace cutd::client
