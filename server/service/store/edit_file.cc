#include "server/service/store/edit_file.h"

#include <algorithm>
#include <array>

namespace cutd::server {
namespace {

constexpr uint32_t kEditVersion = 2;
static_assert(sizeof(EdgeEdit) == 32);

bool IsWithin(const Edit& edit, uint64_t vertex_count) {
  const auto sound = [&](const EdgeEdit& edge) {
    return std::max(edge.tail, edge.head) < vertex_count && edge.tail != edge.head &&
           edge.units >= 0;
  };
  return std::ranges::all_of(edit.edges, sound) && std::ranges::is_sorted(edit.name_ends) &&
         (edit.name_ends.empty() ? 0 : edit.name_ends.back()) == edit.added_names.size();
}

}  // namespace

absl::Status WriteEditFile(int file, const GraphIdentity& identity, const EditedVersion& from,
                           const Edit& edit, const Context& context) {
  RecordWriter out(file, kGraphKind, context, kEditVersion);
  out.Put(identity.name);
  out.Put(identity.uid);
  out.Put(
      std::array<int64_t, 3>{identity.create_micros, from.vertex_count, std::ssize(edit.notices)});
  out.Put(from.uid);
  for (const std::string& notice : edit.notices) out.Put(notice);
  out.Put(edit.name_ends);
  out.Put(edit.added_names);
  out.Put(edit.removed_vertices);
  out.Put(edit.edges);
  return out.Finish();
}

bool IsEditFile(int file) { return RecordReader(file, kGraphKind, {}).version() == kEditVersion; }

absl::StatusOr<LoggedEdit> ReadEditFile(int file, GraphIdentity& identity, const Context& context) {
  RecordReader in(file, kGraphKind, context);
  std::string name, uid;
  std::vector<int64_t> numbers;
  in.Get(name);
  in.Get(uid);
  in.Get(numbers);
  in.Expect(numbers.size() == 3, "a record has the wrong size");
  CUTD_RETURN_IF_ERROR(in.status());
  identity = {name, uid, numbers[0]};

  LoggedEdit logged{.from = {.vertex_count = static_cast<Vertex>(numbers[1])}};
  Edit& edit = logged.edit;
  in.Get(logged.from.uid);
  while (in.status().ok() && std::ssize(edit.notices) < numbers[2])
    in.Get(edit.notices.emplace_back());
  in.Get(edit.name_ends);
  in.Get(edit.added_names);
  const uint64_t vertex_count = logged.from.vertex_count + edit.name_ends.size();
  in.GetBelow(vertex_count, edit.removed_vertices);
  in.Get(edit.edges);
  if (in.status().ok()) in.Expect(IsWithin(edit, vertex_count), "its rows disagree");
  CUTD_ASSIGN_OR_RETURN(edit.reservation, in.Finish());
  return logged;
}

}  // namespace cutd::server
