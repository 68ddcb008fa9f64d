#include "core/io/read_edit.h"

#include "core/base/escape.h"
#include "core/io/input/whole_text.h"
#include "core/io/list/list_rows.h"
#include "core/io/reading.h"
#include "core/io/text/numbers.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

class EditReader {
 public:
  EditReader(std::string_view text, const VertexNames& names, EditBuilder& edit)
      : rows_(text, {.vertices = 2, .value = true, .second_optional = true}, names),
        names_(names),
        edit_(edit) {}

  absl::StatusOr<std::vector<std::string>> Read() {
    CUTD_RETURN_IF_ERROR(rows_.ForEach([&](const ListRow& row) {
      return AtLine(row.line, row.vertices[1].empty() ? ChangeVertex(row) : ChangeEdge(row));
    }));
    return rows_.notices();
  }

 private:
  std::string NameIn(std::string_view cell) const {
    const Vertex v = rows_.Find(cell);
    return v == kNoVertex ? std::string(WithoutFormulaGuard(cell)) : names_.Name(v);
  }

  absl::Status ChangeVertex(const ListRow& row) {
    const std::string name = NameIn(row.vertices[0]);
    if (IsOneOf(row.value, "add")) return edit_.FindOrAdd(name).status();
    if (!IsOneOf(row.value, "remove")) {
      return InvalidArgument(
          "{} and {} make no change: a row is U V CAPACITY, U V remove, V add or V remove",
          Quoted(name), Quoted(row.value));
    }
    CUTD_ASSIGN_OR_RETURN(const Vertex v, edit_.Find(name));
    return edit_.RemoveVertex(v);
  }

  absl::Status ChangeEdge(const ListRow& row) {
    if (IsOneOf(row.value, "remove")) {
      CUTD_ASSIGN_OR_RETURN(const Vertex tail, edit_.Find(NameIn(row.vertices[0])));
      CUTD_ASSIGN_OR_RETURN(const Vertex head, edit_.Find(NameIn(row.vertices[1])));
      return edit_.RemoveEdge(tail, head);
    }
    if (!IsNumber(row.value)) {
      return InvalidArgument("{} is neither a capacity nor the word remove", Quoted(row.value));
    }
    const char mark = ShownDecimalMark(row.value);
    if (mark == 0 && row.value.find(',') != std::string_view::npos) {
      return InvalidArgument("the comma in {} is unclear: leave it out, or write a point",
                             Quoted(row.value));
    }
    const Notation notation{.decimal_mark = mark == ',' ? ',' : '.', .grouped = mark != 0};
    CUTD_ASSIGN_OR_RETURN(const ParsedCapacity capacity, ParseCapacity(row.value, notation));
    if (capacity.lost_below) {
      return InvalidArgument("{} has more digits than 128 bits hold", Quoted(row.value));
    }
    CUTD_ASSIGN_OR_RETURN(const Vertex tail, edit_.FindOrAdd(NameIn(row.vertices[0])));
    CUTD_ASSIGN_OR_RETURN(const Vertex head, edit_.FindOrAdd(NameIn(row.vertices[1])));
    return edit_.SetEdge(tail, head, capacity.value);
  }

  ListRows rows_;
  const VertexNames& names_;
  EditBuilder& edit_;
};

}  // namespace

absl::StatusOr<std::vector<std::string>> ReadEdit(ByteSource& source, const VertexNames& names,
                                                  EditBuilder& edit, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<std::vector<std::string>> {
    CUTD_ASSIGN_OR_RETURN(const HeldBytes text, ReadWholeText(source, context));
    return EditReader(text.view(), names, edit).Read();
  });
}

}  // namespace cutd
