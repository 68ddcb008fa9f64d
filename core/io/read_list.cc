#include "core/io/read_list.h"

#include <array>
#include <numeric>

#include "core/base/growing_list.h"
#include "core/base/stoppable.h"
#include "core/io/input/whole_text.h"
#include "core/io/list/list_rows.h"
#include "core/io/reading.h"

namespace cutd {
namespace {

class ListReader {
 public:
  ListReader(std::string_view text, const VertexNames& names, const ListOptions& options,
             const Context& context)
      : names_(names),
        options_(options),
        context_(context),
        grouped_(options.kind == ListKind::kClusters || options.kind == ListKind::kSets),
        shape_{.vertices = options.kind == ListKind::kPairs ? 2U : 1U,
               .value = grouped_ || options.kind == ListKind::kValues},
        rows_(text, shape_, names),
        values_(context),
        list_{.reservation = Reservation(context.memory)} {}

  absl::StatusOr<ListedVertices> Read() && {
    CUTD_RETURN_IF_ERROR(rows_.ForEach([this](const ListRow& row) { return Add(row); }));
    list_.notices = rows_.notices();
    if (unknown_ > 0) {
      list_.notices.push_back(fmt::format("left out {} of {} rows, whose vertices the graph lacks",
                                          unknown_, unknown_ + list_.lines.size()));
    }
    EdgeList none(context_);
    CUTD_ASSIGN_OR_RETURN(list_.values, std::move(values_).Number(list_.value_numbers, none));
    CUTD_RETURN_IF_ERROR(Hold(list_.values.bytes()));
    if (grouped_) CUTD_RETURN_IF_ERROR(Group());
    return std::move(list_);
  }

 private:
  absl::Status Hold(size_t bytes) {
    return list_.reservation.GrowTo(list_.reservation.bytes() + bytes, "a list of vertices");
  }

  absl::Status Add(const ListRow& row) {
    std::array<Vertex, 2> found = {};
    for (size_t i = 0; i < shape_.vertices; ++i) {
      found[i] = rows_.Find(row.vertices[i]);
      if (found[i] == kNoVertex) return Unknown(row, row.vertices[i]);
    }
    if (list_.lines.size() == kNoVertex) return ResourceExhausted("the list has too many rows");
    CUTD_RETURN_IF_ERROR(Append(list_.lines, row.line, list_.reservation));
    CUTD_RETURN_IF_ERROR(Append(list_.vertices, found[0], list_.reservation));
    if (shape_.vertices == 2) return Append(list_.partners, found[1], list_.reservation);
    if (!shape_.value) return absl::OkStatus();
    CUTD_ASSIGN_OR_RETURN(const NameTable::Key key, values_.KeyOf(row.value));
    return Append(list_.value_numbers, key, list_.reservation);
  }

  absl::Status Unknown(const ListRow& row, std::string_view name) {
    ++unknown_;
    if (options_.ignore_unknown) return absl::OkStatus();
    const bool first = list_.lines.empty() && !rows_.has_header();
    return NotFound("line {}: the graph has no vertex {}{}{}", row.line, Quoted(name),
                    first ? " (put # before a title or an unusual header)" : "",
                    grouped_ ? "; --ignore-unknown leaves such rows out" : "");
  }

  absl::Status CheckDisjoint() const {
    Array<uint32_t> first_rows(names_.size(), kNoVertex);
    for (uint32_t row = 0; row < list_.lines.size(); ++row) {
      PollStop();
      const Vertex v = list_.vertices[row];
      const uint32_t first = first_rows[v] = std::min(first_rows[v], row);
      if (list_.value_numbers[first] == list_.value_numbers[row]) continue;
      return InvalidArgument("line {}: {} is in cluster {} already, by line {}", list_.lines[row],
                             Quoted(names_.Name(v)),
                             Quoted(list_.values.Name(list_.value_numbers[first])),
                             list_.lines[first]);
    }
    return absl::OkStatus();
  }

  // A counting sort by id, which then drops each group's repeats.
  absl::Status Group() {
    const size_t group_count = list_.values.size();
    CUTD_RETURN_IF_ERROR(
        Hold(sizeof(Vertex) * (names_.size() + list_.vertices.size() + 2 * group_count)));
    if (options_.kind == ListKind::kClusters) CUTD_RETURN_IF_ERROR(CheckDisjoint());
    Array<uint32_t> ends(group_count + 1, 0);
    for (const uint32_t group : Polled(list_.value_numbers)) ++ends[group + 1];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    Array<Vertex> sorted(list_.vertices.size());
    for (size_t row = 0; row < sorted.size(); ++row) {
      PollStop();
      sorted[ends[list_.value_numbers[row]]++] = list_.vertices[row];
    }
    list_.vertices.clear();
    list_.sizes.assign(group_count, 0);
    Array<uint32_t> last_groups(names_.size(), kNoVertex);
    for (uint32_t i = 0, group = 0; i < sorted.size(); ++i) {
      PollStop();
      group += i == ends[group];
      if (std::exchange(last_groups[sorted[i]], group) == group) continue;
      list_.vertices.push_back(sorted[i]);
      ++list_.sizes[group];
    }
    list_.lines = {};
    list_.value_numbers = {};
    return absl::OkStatus();
  }

  const VertexNames& names_;
  const ListOptions& options_;
  const Context& context_;
  const bool grouped_;
  const ListShape shape_;
  ListRows rows_;
  NameTable values_;
  ListedVertices list_;
  uint64_t unknown_ = 0;
};

}  // namespace

absl::StatusOr<ListedVertices> ReadList(ByteSource& source, const VertexNames& names,
                                        const ListOptions& options, const Context& context) {
  absl::StatusOr<ListedVertices> list = Stoppable(context, [&]() -> absl::StatusOr<ListedVertices> {
    CUTD_ASSIGN_OR_RETURN(const HeldBytes text, ReadWholeText(source, context));
    return ListReader(text.view(), names, options, context).Read();
  });
  if (list.ok() || options.file_name.empty()) return list;
  return At(Quoted(options.file_name), list.status());
}

}  // namespace cutd
