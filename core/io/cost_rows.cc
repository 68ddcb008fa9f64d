#include "core/io/cost_rows.h"

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/graph/scale.h"

namespace cutd {
namespace {

// The one unit of a column of numbers of either sign: first survey them all, then convert them.
class ColumnUnit {
 public:
  void Survey(Decimal number) {
    infinite_ += number.infinite();
    if (number.units == 0 || number.infinite()) return;
    const auto size = static_cast<double>(std::max(number.units, -number.units));
    Sizes& sizes = by_exponent_[number.exponent];
    sizes = {sizes.total + size, std::max(sizes.largest, size)};
  }

  // The finest in which any `terms` of the numbers add up to what a graph's capacities may.
  void Choose(size_t terms) {
    if (by_exponent_.empty()) return;
    long double total = 0;
    long double largest = 0;
    for (const auto& [exponent, sizes] : by_exponent_) {
      total += sizes.total * std::pow(10.0L, exponent);
      largest = std::max(largest, sizes.largest * std::pow(10.0L, exponent));
    }
    // The margin covers the error of these sums, and rounding up.
    const long double bound = std::min(total, largest * terms) * (infinite_ + 1) * (1 + 1e-6L);
    exponent_ = by_exponent_.begin()->first;
    while (bound > static_cast<long double>(kLargestTotal) * std::pow(10.0L, exponent_))
      ++exponent_;
  }

  Amount Convert(Decimal number) {
    return number.units < 0 ? -ToUnits({-number.units, number.exponent}, exponent_, rounded_)
                            : ToUnits(number, exponent_, rounded_);
  }

  int exponent() const { return exponent_; }
  size_t rounded() const { return rounded_; }

 private:
  struct Sizes {
    double total = 0;
    double largest = 0;
  };

  std::map<int, Sizes> by_exponent_;
  size_t infinite_ = 0;
  int exponent_ = 0;
  size_t rounded_ = 0;
};

bool Exceeds(Decimal lower, Decimal capacity) {
  if (lower.units <= 0 || capacity.infinite()) return false;
  // A number that is too large to scale down further is the greater.
  Decimal& coarser = lower.exponent > capacity.exponent ? lower : capacity;
  for (; lower.exponent != capacity.exponent && coarser.units <= kInfinite / 10;
       --coarser.exponent) {
    coarser.units *= 10;
  }
  return lower.exponent == capacity.exponent ? lower.units > capacity.units : &coarser == &lower;
}

// Supplies that met the demands before they were rounded still do: the largest makes up for the
// rest. Returns by how many units it moved.
Amount RestoreBalance(std::span<Amount> supplies, size_t rounded) {
  Amount surplus = 0;
  for (const Amount supply : Polled(supplies)) surplus += supply;
  const Amount size = std::max(surplus, -surplus);
  if (size == 0 || 2 * size > static_cast<Amount>(rounded)) return 0;
  *(surplus > 0 ? std::ranges::max_element(supplies) : std::ranges::min_element(supplies)) -=
      surplus;
  return size;
}

std::string HalfUnits(Amount count, const ColumnUnit& unit) {
  return ToString({5 * count, unit.exponent() - 1});
}

}  // namespace

absl::StatusOr<Decimal> ParseSigned(std::string_view text, Notation notation) {
  for (const std::string_view minus : {"-", "−", ""}) {
    if (!text.starts_with(minus)) continue;
    const absl::StatusOr<ParsedCapacity> size = ParseCapacity(text.substr(minus.size()), notation);
    if (!size.ok() || size->value.infinite() || size->lost_below) break;
    return Decimal{minus.empty() ? size->value.units : -size->value.units, size->value.exponent};
  }
  return InvalidArgument("{} is not a finite number of up to 37 digits", Quoted(text));
}

template <class Row>
absl::Status CostRows::Append(Array<Row>& rows, const Row& row) {
  if (rows.size() == rows.capacity()) {
    const size_t room = 2 * rows.size() + 64;
    CUTD_RETURN_IF_ERROR(
        reservation_.GrowTo(BytesOf(arcs_) + BytesOf(supplies_) + room * sizeof(Row), "costs"));
    rows.reserve(room);
  }
  rows.push_back(row);
  return absl::OkStatus();
}

absl::Status CostRows::AddArc(Decimal cost, Decimal lower, Decimal capacity) {
  if (Exceeds(lower, capacity)) {
    return InvalidArgument("the lower bound {} is above the capacity {}", ToString(lower),
                           ToString(capacity));
  }
  return Append(arcs_, {lower, cost});
}

absl::Status CostRows::AddSupply(Vertex v, Decimal supply) {
  return Append(supplies_, {v, supply});
}

absl::StatusOr<CostTable> CostRows::Finish(Vertex vertex_count, const EdgeList& edges,
                                           std::vector<std::string>& notices) const {
  const size_t count = arcs_.size();
  if (edges.size() != count) return Internal("{} edges have {} costs", edges.size(), count);
  ColumnUnit flows;
  ColumnUnit costs;
  for (const EdgeList::Batch& batch : Polled(edges.batches())) {
    for (size_t i = 0; i < batch.ends.size(); ++i) flows.Survey(batch.capacity(i));
  }
  for (const ArcRow& row : Polled(arcs_)) {
    flows.Survey(row.lower);
    costs.Survey(row.cost);
  }
  for (const SupplyRow& row : Polled(supplies_)) flows.Survey(row.supply);
  flows.Choose(2 * count + supplies_.size());
  costs.Choose(vertex_count);
  CostTable table{.flow_exponent = flows.exponent(), .cost_exponent = costs.exponent()};
  const size_t bytes = count * 2 * sizeof(Vertex) + (3 * count + vertex_count) * sizeof(Amount);
  CUTD_ASSIGN_OR_RETURN(table.reservation, context_.Reserve(bytes, "costs"));
  for (Array<Vertex>* column : {&table.tails, &table.heads}) column->reserve(count);
  for (Array<Amount>* column : {&table.lowers, &table.capacities, &table.costs})
    column->reserve(count);
  for (const EdgeList::Batch& batch : edges.batches()) {
    for (size_t i = 0; i < batch.ends.size(); ++i) {
      PollStop();
      const ArcRow& row = arcs_[table.tails.size()];
      table.tails.push_back(batch.ends[i].tail);
      table.heads.push_back(batch.ends[i].head);
      table.lowers.push_back(flows.Convert(row.lower));
      table.capacities.push_back(flows.Convert(batch.capacity(i)));
      table.costs.push_back(costs.Convert(row.cost));
    }
  }
  table.supplies.assign(vertex_count, 0);
  const size_t rounded_bounds = flows.rounded();
  for (const auto& [v, supply] : Polled(supplies_)) table.supplies[v] += flows.Convert(supply);
  const Amount moved = RestoreBalance(table.supplies, flows.rounded() - rounded_bounds);
  if (flows.rounded() > 0) {
    notices.push_back(fmt::format(
        "rounded the bounds and supplies of minimum-cost flows, whose range 128 bits cannot hold: "
        "together they are off by no more than {}",
        HalfUnits(flows.rounded() + 2 * moved, flows)));
  }
  if (costs.rounded() > 0) {
    notices.push_back(fmt::format(
        "rounded costs, whose range 128 bits cannot hold: no path's cost is off by more than {}",
        HalfUnits(std::min<size_t>(costs.rounded(), vertex_count), costs)));
  }
  return table;
}

}  // namespace cutd
