#include "server/service/wire/edit_rows.h"

#include "core/io/limits.h"
#include "core/io/reading.h"
#include "server/service/wire/amounts.h"

namespace cutd::server {
namespace {

class EditRowReader {
 public:
  EditRowReader(EditBuilder& edit, const Context& context) : edit_(edit), context_(context) {}

  uint64_t row() const { return row_; }

  absl::Status Add(const v1::EditRows& rows) {
    switch (rows.kind_case()) {
      case v1::EditRows::kSetEdges:
        return ChangeEdges(rows.set_edges(), /*remove=*/false);
      case v1::EditRows::kRemoveEdges:
        return ChangeEdges(rows.remove_edges(), /*remove=*/true);
      case v1::EditRows::kAddVertices:
        return ChangeVertices(rows.add_vertices(), /*remove=*/false);
      case v1::EditRows::kRemoveVertices:
        return ChangeVertices(rows.remove_vertices(), /*remove=*/true);
      default:
        return InvalidArgument("the rows are of no kind that this server knows");
    }
  }

 private:
  static absl::StatusOr<int> CountIn(const v1::VertexList& list) {
    if (list.names().empty() || list.indices().empty())
      return list.names_size() + list.indices_size();
    return InvalidArgument("vertices are given both by name and by index");
  }

  absl::StatusOr<Vertex> VertexAt(const v1::VertexList& list, int i, bool must_exist) {
    if (list.names().empty()) return edit_.FindIndex(list.indices(i));
    const std::string& name = list.names(i);
    if (name.size() > kLongestName) {
      return InvalidArgument("the name {} has more than {} bytes", Quoted(name), kLongestName);
    }
    return must_exist ? edit_.Find(name) : edit_.FindOrAdd(name);
  }

  absl::Status ChangeVertices(const v1::VertexList& vertices, bool remove) {
    CUTD_ASSIGN_OR_RETURN(const int count, CountIn(vertices));
    for (int i = 0; i < count; ++i, ++row_) {
      PollStop();
      CUTD_ASSIGN_OR_RETURN(const Vertex v, VertexAt(vertices, i, remove));
      if (remove) CUTD_RETURN_IF_ERROR(edit_.RemoveVertex(v));
    }
    return absl::OkStatus();
  }

  absl::Status ChangeEdges(const v1::EdgeList& edges, bool remove) {
    CUTD_ASSIGN_OR_RETURN(const int count, CountIn(edges.tails()));
    CUTD_ASSIGN_OR_RETURN(const int heads, CountIn(edges.heads()));
    const int64_t amounts = CountOf(edges.amounts());
    if (heads != count || (amounts != 0 && (remove || amounts != count))) {
      return InvalidArgument("the edges to {} have {} tails, {} heads and {} amounts",
                             remove ? "remove" : "set", count, heads, amounts);
    }
    CUTD_ASSIGN_OR_RETURN(const Reservation room,
                          context_.Reserve(amounts * sizeof(Decimal), "the edit"));
    const auto capacities = ReadAmounts(edges.amounts(), "capacity");
    if (!capacities.ok()) {
      const auto& values = edges.amounts().values();
      const auto nan = std::ranges::find_if(values, [](double value) { return value != value; });
      if (nan != values.end()) row_ += nan - values.begin();
      return capacities.status();
    }
    for (int i = 0; i < count; ++i, ++row_) {
      PollStop();
      CUTD_ASSIGN_OR_RETURN(const Vertex tail, VertexAt(edges.tails(), i, remove));
      CUTD_ASSIGN_OR_RETURN(const Vertex head, VertexAt(edges.heads(), i, remove));
      const Decimal capacity = amounts == 0 ? Decimal{1} : (*capacities)[i];
      CUTD_RETURN_IF_ERROR(remove ? edit_.RemoveEdge(tail, head)
                                  : edit_.SetEdge(tail, head, capacity));
    }
    return absl::OkStatus();
  }

  EditBuilder& edit_;
  const Context& context_;
  uint64_t row_ = 1;
};

}  // namespace

absl::Status AddEditRows(std::span<const v1::EditRows> all_rows, EditBuilder& edit,
                         const Context& context) {
  EditRowReader reader(edit, context);
  for (const v1::EditRows& rows : Polled(all_rows)) {
    const absl::Status status = reader.Add(rows);
    if (!status.ok()) return At(fmt::format("row {}", reader.row()), status);
  }
  return absl::OkStatus();
}

}  // namespace cutd::server
