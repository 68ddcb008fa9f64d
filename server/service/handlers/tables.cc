#include "server/service/handlers/tables.h"

#include "core/io/input/held_bytes.h"
#include "core/io/limits.h"
#include "core/io/read_list.h"
#include "core/io/sample.h"
#include "core/io/table/cells.h"
#include "server/service/stream.h"
#include "server/service/wire/read_options.h"

namespace cutd::server {
namespace {

absl::StatusOr<ListOptions> ToListOptions(const v1::ReadListRequest& request) {
  constexpr std::array kKinds = {ListKind::kVertices, ListKind::kVertices, ListKind::kPairs,
                                 ListKind::kValues,   ListKind::kClusters, ListKind::kSets};
  if (!v1::ReadListRequest::Kind_IsValid(request.kind())) {
    return InvalidArgument("kind has an unknown value");
  }
  return ListOptions{kKinds[request.kind()], request.ignore_unknown(), request.file_name()};
}

absl::Status WriteList(Call& call, const ListedVertices& list) {
  Stream<v1::ReadListResponse> out(call);
  v1::ReadListResponse first;
  first.mutable_notices()->Add(list.notices.begin(), list.notices.end());
  CUTD_RETURN_IF_ERROR(out.Write(first));
  CUTD_RETURN_IF_ERROR(
      out.WriteVertices(list.vertices, [](auto& r) { return r.mutable_vertices(); }));
  CUTD_RETURN_IF_ERROR(
      out.WriteVertices(list.partners, [](auto& r) { return r.mutable_partners(); }));
  CUTD_RETURN_IF_ERROR(
      out.WriteNumbers<uint64_t>(list.lines, [](auto& r) { return r.mutable_lines(); }));
  CUTD_RETURN_IF_ERROR(
      out.WriteNumbers<uint32_t>(list.sizes, [](auto& r) { return r.mutable_sizes(); }));
  CUTD_RETURN_IF_ERROR(call.Hold(list.sizes.size() * sizeof(uint32_t), "the answer"));
  const Array<uint32_t> ids = CountingUp<uint32_t>(list.sizes.size());
  return out.WriteTexts<uint32_t>(
      ids.empty() ? list.value_numbers : ids, [&](uint32_t i) { return list.values.Name(i); },
      [](auto& r) { return r.mutable_values(); });
}

absl::Status CheckSampleSize(const v1::ChooseColumnsRequest& request) {
  constexpr size_t kMostBytes = size_t{16} << 20;
  size_t cells = request.names_size();
  for (const auto& row : request.rows()) cells += row.cells_size();
  if (static_cast<size_t>(request.rows_size()) <= Sample::kMostLines && cells <= kMostColumns &&
      request.ByteSizeLong() <= kMostBytes) {
    return absl::OkStatus();
  }
  return InvalidArgument("the sample of a table has at most {} rows, {} cells and {} MiB",
                         Sample::kMostLines, kMostColumns, kMostBytes >> 20);
}

}  // namespace

absl::Status ReadListFile(Call& call) {
  v1::ReadListRequest request;
  CUTD_RETURN_IF_ERROR(call.Read(request).status());
  CUTD_RETURN_IF_ERROR(call.Pin(request).status());
  CUTD_ASSIGN_OR_RETURN(const ListOptions options, ToListOptions(request));
  HeldBytes bytes(call.context());
  for (bool more = true; more;) {
    CUTD_RETURN_IF_ERROR(bytes.Append(request.data()));
    CUTD_ASSIGN_OR_RETURN(more, call.Read(request));
  }
  CUTD_ASSIGN_OR_RETURN(const ListedVertices list,
                        call.Run({.threads = 1, .quick = true}, [&](const Context& context) {
                          StringSource source(bytes.view());
                          return ReadList(source, call.graph().names(), options, context);
                        }));
  return WriteList(call, list);
}

absl::Status ChooseTableColumns(Call& call, const v1::ChooseColumnsRequest& request,
                                v1::ChooseColumnsResponse& response) {
  constexpr size_t kCopiesOfSample = 4;
  CUTD_RETURN_IF_ERROR(CheckSampleSize(request));
  CUTD_RETURN_IF_ERROR(call.Hold(kCopiesOfSample * request.SpaceUsedLong(), "a table's sample"));
  CUTD_ASSIGN_OR_RETURN(const ReadOptions options, ToReadOptions(request.options()));
  const auto choose = [&](const Context& context) {
    std::vector<TableRow> rows;
    for (const auto& row : request.rows()) {
      rows.push_back({rows.size() + 1, {row.cells().begin(), row.cells().end()}});
    }
    return ChooseColumnsOfCells({request.names().begin(), request.names().end()}, std::move(rows),
                                options, context);
  };
  CUTD_ASSIGN_OR_RETURN(const Columns columns, call.Run({.threads = 1, .quick = true}, choose));
  const auto number = [](std::optional<size_t> column) {
    return column ? static_cast<int32_t>(*column + 1) : 0;
  };
  response.set_source(number(columns.source));
  response.set_target(number(columns.target));
  response.set_weight(number(columns.weight));
  response.set_cost(number(columns.cost));
  response.set_direction(number(columns.direction));
  response.set_attributes(number(columns.dict));
  response.mutable_notices()->Add(columns.notices.begin(), columns.notices.end());
  return absl::OkStatus();
}

}  // namespace cutd::server
