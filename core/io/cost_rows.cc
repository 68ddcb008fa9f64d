#include "core/io/cost_rows.h"

#include "core/base/status.h"
#include "core/base/stoppable.h"

namespace cutd {
namespace {

constexpr Amount kMostCostUnits = kInfinite / 64;

void KeepFinestUnit(Decimal number, std::optional<int>& exponent) {
  if (number.units == 0 || number.infinite()) return;
  exponent = std::min(number.exponent, exponent.value_or(number.exponent));
}

// Nothing if it is too large. The unit is no coarser than the number's.
std::optional<Amount> InUnitsOf(int exponent, Decimal number) {
  if (number.infinite()) return kInfinite;
  const auto fits = [&] { return std::max(number.units, -number.units) <= kMostCostUnits; };
  for (; number.exponent > exponent && number.units != 0 && fits(); --number.exponent) {
    number.units *= 10;
  }
  return fits() ? std::optional(number.units) : std::nullopt;
}

bool Exceeds(Decimal lower, Decimal capacity) {
  if (lower.units <= 0) return false;
  const int exponent = std::min(lower.exponent, capacity.exponent);
  return InUnitsOf(exponent, lower).value_or(kInfinite) >
         InUnitsOf(exponent, capacity).value_or(kInfinite);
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
  KeepFinestUnit(lower, flow_exponent_);
  KeepFinestUnit(cost, cost_exponent_);
  return Append(arcs_, {lower, cost});
}

absl::Status CostRows::AddSupply(Vertex v, Decimal supply) {
  KeepFinestUnit(supply, flow_exponent_);
  return Append(supplies_, {v, supply});
}

absl::StatusOr<CostTable> CostRows::Finish(Vertex vertex_count, const EdgeList& edges) const {
  const size_t count = arcs_.size();
  if (edges.size() != count) return Internal("{} edges have {} costs", edges.size(), count);
  std::optional<int> flow_exponent = flow_exponent_;
  for (const EdgeList::Batch& batch : Polled(edges.batches())) {
    for (size_t i = 0; i < batch.ends.size(); ++i) KeepFinestUnit(batch.capacity(i), flow_exponent);
  }
  CostTable table{.flow_exponent = flow_exponent.value_or(0),
                  .cost_exponent = cost_exponent_.value_or(0)};
  const size_t bytes = count * 2 * sizeof(Vertex) + (3 * count + vertex_count) * sizeof(Amount);
  CUTD_ASSIGN_OR_RETURN(table.reservation, context_.Reserve(bytes, "costs"));
  for (Array<Vertex>* column : {&table.tails, &table.heads}) column->reserve(count);
  for (Array<Amount>* column : {&table.lowers, &table.capacities, &table.costs})
    column->reserve(count);
  bool fits = true;
  const auto units = [&](int exponent, Decimal number) {
    const std::optional<Amount> scaled = InUnitsOf(exponent, number);
    fits &= scaled.has_value();
    return scaled.value_or(0);
  };
  for (const EdgeList::Batch& batch : edges.batches()) {
    for (size_t i = 0; i < batch.ends.size(); ++i) {
      PollStop();
      const ArcRow& row = arcs_[table.tails.size()];
      table.tails.push_back(batch.ends[i].tail);
      table.heads.push_back(batch.ends[i].head);
      table.lowers.push_back(units(table.flow_exponent, row.lower));
      table.capacities.push_back(units(table.flow_exponent, batch.capacity(i)));
      table.costs.push_back(units(table.cost_exponent, row.cost));
    }
  }
  table.supplies.assign(vertex_count, 0);
  for (const auto& [v, supply] : Polled(supplies_)) {
    table.supplies[v] = units(0, {table.supplies[v] + units(table.flow_exponent, supply), 0});
  }
  if (!fits) return InvalidArgument("the flows or the costs span more digits than 128 bits hold");
  return table;
}

}  // namespace cutd
