#include "server/service/wire/read_options.h"

#include "core/base/status.h"

namespace cutd::server {

absl::StatusOr<ReadOptions> ToReadOptions(const v1::ReadOptions& wire) {
  using Wire = v1::ReadOptions;
  if (!Wire::Direction_IsValid(wire.direction()) || !Wire::Duplicates_IsValid(wire.duplicates()) ||
      !Wire::Naming_IsValid(wire.naming())) {
    return InvalidArgument("direction, duplicates or naming has an unknown value");
  }
  if (wire.skip_lines() < 0) return InvalidArgument("skip_lines is negative");
  ReadOptions options{.format = wire.format(),
                      .weight = wire.weight(),
                      .member = wire.member(),
                      .encoding = wire.encoding(),
                      .skip_lines = static_cast<uint32_t>(wire.skip_lines()),
                      .separator = wire.separator(),
                      .decimal_mark = wire.decimal_mark(),
                      .source_column = wire.source_column(),
                      .target_column = wire.target_column(),
                      .bipartite = wire.bipartite()};
  options.ignore_counts = wire.ignore_counts();
  options.cost = wire.cost();
  options.default_capacity = wire.default_capacity();
  if (wire.direction() != Wire::DIRECTION_UNSPECIFIED) {
    options.directed = wire.direction() == Wire::DIRECTED;
  }
  if (wire.duplicates() == Wire::SUM) options.duplicates = Duplicates::kSum;
  if (wire.duplicates() == Wire::MAX) options.duplicates = Duplicates::kMax;
  if (wire.naming() == Wire::ID) options.naming = VertexNaming::kId;
  if (wire.naming() == Wire::LABEL) options.naming = VertexNaming::kLabel;
  if (wire.has_header()) options.header = wire.header();
  return options;
}

}  // namespace cutd::server
