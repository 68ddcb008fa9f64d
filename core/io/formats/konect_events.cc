// KONECT's dynamic networks: a row adds an edge with +1 or removes it with -1, at a time. The graph
// is what stands after the last event.
#include "core/base/growing_list.h"
#include "core/io/formats/readers.h"
#include "core/io/table/preamble.h"
#include "core/io/text/fields.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

class KonectEventReader {
 public:
  KonectEventReader(Reading& reading, const Table& table)
      : reading_(reading),
        draft_(reading.draft),
        preamble_(ReadPreamble(table.comments)),
        fields_(table.separator),
        reservation_(reading.context.memory) {}

  absl::Status Read() {
    CUTD_RETURN_IF_ERROR(reading_.WantsWeights(3).status());
    draft_.listing = preamble_.listing;
    if (preamble_.right_vertices) {
      CUTD_RETURN_IF_ERROR(
          draft_.vertices.DeclareSides(*preamble_.vertices, *preamble_.right_vertices));
    }
    CUTD_RETURN_IF_ERROR(
        reading_.ForEachLine([this](std::string_view line) { return ReadLine(line); }));
    if (preamble_.edges > events_.size()) {
      reading_.Notice("the header declares {} events, but the file has {}: is it cut short?",
                      *preamble_.edges, events_.size());
    }
    CUTD_RETURN_IF_ERROR(AddRemainingEdges());
    reading_.Notice("{} add and remove edges; {} stand at the end",
                    Counted(events_.size(), "event"), draft_.edges.size());
    reading_.NoteWeights("");
    if (preamble_.numbered && !preamble_.bipartite &&
        std::ranges::all_of(events_, Polling([&](const Event& event) {
                              return std::max(event.tail - 1, event.head - 1) < *preamble_.vertices;
                            }))) {
      return draft_.KeepCountedVertices(*preamble_.vertices);
    }
    return KeepVertices();
  }

 private:
  struct Event {
    NameTable::Key tail;
    NameTable::Key head;
    double time;
    uint64_t line;
    bool adds;

    auto operator<=>(const Event&) const = default;
  };

  absl::Status ReadLine(std::string_view line) {
    started_ |= IsComment(line);
    if (!started_ || IsComment(line)) return absl::OkStatus();
    CUTD_RETURN_IF_ERROR(fields_.Split(line).status());
    CUTD_RETURN_IF_ERROR(fields_.CheckClosed());
    if (fields_.size() == 0) return absl::OkStatus();
    if (fields_.size() > 2 && !IsOneOf(fields_[2], "+1 1 -1")) {
      return InvalidArgument("an event is +1 or -1, not {}", Quoted(fields_[2]));
    }
    Event event = {.line = reading_.line(), .adds = fields_[2] != "-1"};
    const bool sides = preamble_.bipartite;
    CUTD_ASSIGN_OR_RETURN(event.tail, draft_.vertices.KeyOf(sides ? kLeftPrefix : "", fields_[0]));
    CUTD_ASSIGN_OR_RETURN(event.head, draft_.vertices.KeyOf(sides ? kRightPrefix : "", fields_[1]));
    if (!sides && preamble_.listing == Listing::kUndirected && event.head < event.tail) {
      std::swap(event.tail, event.head);
    }
    if (fields_.size() > 3) {
      CUTD_ASSIGN_OR_RETURN(const Decimal time, ParseSigned(fields_[3]));
      event.time = ToDouble(time);
    }
    return Append(events_, event, reservation_);
  }

  absl::Status AddRemainingEdges() {
    std::ranges::sort(events_, Polling());
    for (const Event& event : Polled(events_)) {
      const Event* next = &event + 1;
      const bool last =
          next == events_.end() || next->tail != event.tail || next->head != event.head;
      if (last && event.adds) CUTD_RETURN_IF_ERROR(draft_.edges.Add({event.tail, event.head}, {1}));
    }
    return absl::OkStatus();
  }

  // Those that have lost their edges stay.
  absl::Status KeepVertices() {
    for (const Event& event : Polled(events_)) {
      CUTD_RETURN_IF_ERROR(draft_.vertices.Keep(event.tail));
      CUTD_RETURN_IF_ERROR(draft_.vertices.Keep(event.head));
    }
    return absl::OkStatus();
  }

  Reading& reading_;
  GraphDraft& draft_;
  const Preamble preamble_;
  Fields fields_;
  bool started_ = false;  // Whether any title has ended.
  Array<Event> events_;
  Reservation reservation_;
};

}  // namespace

absl::Status ReadKonect(Reading& reading) {
  const absl::StatusOr<Table>& table = reading.sample.table();
  const bool dynamic = table.ok() && !table->comments.empty() &&
                       std::ranges::count(PartsOfName(table->comments[0]), "dynamic") > 0;
  return dynamic ? KonectEventReader(reading, *table).Read() : ReadEdgeTable(reading);
}

}  // namespace cutd
