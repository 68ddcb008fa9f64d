#include "core/io/packed_edges.h"

#include <cmath>

#include "core/base/stoppable.h"
#include "core/io/input/encoding.h"
#include "core/io/reading.h"

namespace cutd {
namespace {

absl::StatusOr<Decimal> CapacityOf(GraphDraft& draft, std::string_view text) {
  return draft.ParseCapacity(text);
}

absl::StatusOr<Decimal> CapacityOf(GraphDraft& /*draft*/, int64_t value) {
  if (value < 0) return InvalidArgument("the capacity {} is negative", value);
  return Decimal{value};
}

absl::StatusOr<Decimal> CapacityOf(GraphDraft& /*draft*/, double value) {
  if (std::isnan(value)) return InvalidArgument("the capacity is NaN");
  if (value < 0) return InvalidArgument("the capacity {} is negative", value);
  if (value < 1e15 && value == std::floor(value)) return Decimal{static_cast<int64_t>(value)};
  return DecimalFromDouble(value);
}

template <class T>
absl::Status AddWeighted(GraphDraft& draft, std::span<const Ends> ends,
                         std::span<const T> capacities) {
  if (capacities.size() != ends.size()) {
    return InvalidArgument("{} capacities are given for {} edges", capacities.size(), ends.size());
  }
  for (size_t i = 0; i < ends.size(); ++i) {
    PollStop();
    const absl::StatusOr<Decimal> capacity = CapacityOf(draft, capacities[i]);
    if (!capacity.ok()) return At(fmt::format("edge {}", draft.edges.listed()), capacity.status());
    CUTD_RETURN_IF_ERROR(draft.edges.Add(ends[i], *capacity));
  }
  return absl::OkStatus();
}

absl::Status AddWeighted(GraphDraft& draft, std::span<const Ends> ends, std::monostate /*none*/) {
  return draft.edges.Append(ends, {});
}

absl::Status AddPackedCosts(GraphDraft& draft, size_t edge_count, std::span<const Decimal> costs) {
  if (!draft.costs) {
    return costs.empty() ? absl::OkStatus() : InvalidArgument("costs need `has_costs`");
  }
  if (costs.size() != edge_count) {
    return InvalidArgument("{} costs are given for {} edges", costs.size(), edge_count);
  }
  for (size_t i = 0; i < edge_count; ++i) {
    if (costs[i].infinite()) {
      return InvalidArgument("edge {}: the cost is infinite", draft.edges.listed() + i);
    }
    CUTD_RETURN_IF_ERROR(draft.costs->AddArc(costs[i]));
  }
  return absl::OkStatus();
}

}  // namespace

struct PackedEdges::State {
  State(const PackedOptions& given, const Context& caller) : options(given), context(caller) {
    if (options.has_costs) draft.costs.emplace(context);
  }

  const PackedOptions options;
  const Context context;
  GraphDraft draft{context};
  uint64_t name_count = 0;
  uint64_t supply_count = 0;
  uint64_t used_count = 0;  // One more than the largest index.
};

PackedEdges::PackedEdges(const PackedOptions& options, const Context& context)
    : state_(std::make_unique<State>(options, context)) {}

PackedEdges::~PackedEdges() = default;

absl::Status PackedEdges::AddNames(std::span<const std::string_view> names) {
  return Stoppable(state_->context, [&] {
    for (const std::string_view name : Polled(names)) {
      const uint64_t vertex = state_->name_count++;
      if (name.empty() || !IsUtf8(name)) {
        return InvalidArgument("the name of vertex {} is empty or not UTF-8", vertex);
      }
      CUTD_RETURN_IF_ERROR(state_->draft.vertices.Declare(vertex, name));
    }
    return absl::OkStatus();
  });
}

absl::Status PackedEdges::AddEdges(std::span<const Vertex> tails, std::span<const Vertex> heads,
                                   const PackedCapacities& capacities,
                                   std::span<const Decimal> costs) {
  if (tails.size() != heads.size()) {
    return InvalidArgument("{} tails are given with {} heads", tails.size(), heads.size());
  }
  return Stoppable(state_->context, [&] {
    PollStop();
    Array<Ends> ends(tails.size());
    for (size_t i = 0; i < ends.size(); ++i) {
      ends[i] = {tails[i], heads[i]};
      state_->used_count = std::max(state_->used_count, std::max(tails[i], heads[i]) + uint64_t{1});
    }
    GraphDraft& draft = state_->draft;
    CUTD_RETURN_IF_ERROR(AddPackedCosts(draft, ends.size(), costs));
    CUTD_RETURN_IF_ERROR(
        std::visit([&](auto given) { return AddWeighted(draft, ends, given); }, capacities));
    const bool keep_largest = state_->options.duplicates == Duplicates::kMax;
    if (!draft.costs)
      CUTD_RETURN_IF_ERROR(draft.edges.MergeIfRepetitive(keep_largest, state_->context));
    return absl::OkStatus();
  });
}

absl::Status PackedEdges::AddSupplies(std::span<const Decimal> supplies) {
  return Stoppable(state_->context, [&] {
    for (const Decimal supply : Polled(supplies)) {
      const uint64_t vertex = state_->supply_count++;
      if (!state_->draft.costs) return InvalidArgument("supplies need `has_costs`");
      if (supply.infinite()) return InvalidArgument("the supply of vertex {} is infinite", vertex);
      if (supply.units != 0) CUTD_RETURN_IF_ERROR(state_->draft.costs->AddSupply(vertex, supply));
    }
    return absl::OkStatus();
  });
}

absl::StatusOr<LoadedGraph> PackedEdges::Finish() && {
  auto& [options, context, draft, name_count, supply_count, used_count] = *state_;
  const uint64_t count = options.vertex_count > 0 ? options.vertex_count
                         : name_count > 0         ? name_count
                                                  : used_count;
  if (name_count > 0 && name_count != count) {
    return InvalidArgument("{} names are given for {} vertices", name_count, count);
  }
  if (supply_count > 0 && supply_count != count) {
    return InvalidArgument("{} supplies are given for {} vertices", supply_count, count);
  }
  if (used_count > count) {
    return InvalidArgument("an edge ends at index {}, but there are {} vertices", used_count - 1,
                           count);
  }
  CUTD_RETURN_IF_ERROR(draft.vertices.Count(count, 0));
  draft.format = "packed";
  draft.listing = Listing::kLiteral;
  const ReadOptions rules = {.directed = options.directed || options.has_costs,
                             .duplicates = options.duplicates,
                             .naming = name_count > 0 ? VertexNaming::kLabel : VertexNaming::kId};
  return Stoppable(context,
                   [&] { return FinishDraft(std::move(state_->draft), rules, state_->context); });
}

}  // namespace cutd
