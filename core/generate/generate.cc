#include "core/generate/generate.h"

#include <algorithm>
#include <cmath>

#include "core/base/stoppable.h"
#include "core/generate/network_draft.h"

namespace cutd {
namespace {

template <class Rows>
std::string NamesOfRows(const Rows& rows) {
  std::string names;
  for (const auto& row : rows) names.append(names.empty() ? "" : ", ").append(row.name);
  return names;
}

absl::StatusOr<FamilySettings> WithDefaults(const Family& family, FamilySettings settings) {
  for (const auto& [name, value] : settings) {
    const auto parameter = std::ranges::find(family.parameters, name, &FamilyParameter::name);
    if (parameter == family.parameters.end()) {
      return InvalidArgument("{} has no parameter {}; it has {}", family.name, Quoted(name),
                             NamesOfRows(family.parameters));
    }
    const bool in_range = value >= parameter->least && value <= parameter->most;
    if (!in_range || (parameter->whole && value != std::floor(value))) {
      return InvalidArgument("{} must be a {}number from {} to {}, not {}", name,
                             parameter->whole ? "whole " : "", parameter->least, parameter->most,
                             value);
    }
  }
  for (const FamilyParameter& parameter : family.parameters) {
    settings.emplace(parameter.name, parameter.usual);
  }
  return settings;
}

}  // namespace

absl::StatusOr<const Family*> FindFamily(std::string_view name) {
  const auto family = std::ranges::find(Families(), name, &Family::name);
  if (family != Families().end()) return &*family;
  return InvalidArgument("{} is no family of graphs; choose one of {}", Quoted(name),
                         NamesOfRows(Families()));
}

absl::StatusOr<Graph> Generate(const Family& family, const FamilySettings& settings, uint64_t seed,
                               const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<Graph> {
    CUTD_ASSIGN_OR_RETURN(FamilySettings complete, WithDefaults(family, settings));
    NetworkDraft draft(std::move(complete), seed, context);
    CUTD_RETURN_IF_ERROR(family.draw(draft));
    return draft.Finish(family.flow_network);
  });
}

}  // namespace cutd
