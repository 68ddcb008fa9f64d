#include "core/io/exporter.h"

#include <array>
#include <charconv>

#include "core/base/escape.h"
#include "core/base/stoppable.h"

namespace cutd {
namespace {

constexpr size_t kLargestWrite = size_t{1} << 20;

}  // namespace

absl::Status Exporter::Flush() {
  for (size_t done = 0; done < text.size(); done += kLargestWrite) {
    PollStop();
    CUTD_RETURN_IF_ERROR(sink_.Write(std::string_view(text).substr(done, kLargestWrite)));
  }
  text.clear();
  return absl::OkStatus();
}

absl::Status Exporter::FlushIfFull() {
  PollStop();
  return text.size() < kLargestWrite / 4 ? absl::OkStatus() : Flush();
}

absl::Status Exporter::ForEachVertex(absl::FunctionRef<void(Vertex)> write) {
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    write(v);
    CUTD_RETURN_IF_ERROR(FlushIfFull());
  }
  return absl::OkStatus();
}

absl::Status Exporter::ForEachEdge(absl::FunctionRef<void(const Edge&)> write) {
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
      if (graph.directed() ? !graph.is_edge(a) : graph.head(a) < v) continue;
      write({v, graph.head(a), graph.Reported(graph.capacity(a))});
      CUTD_RETURN_IF_ERROR(FlushIfFull());
    }
  }
  return absl::OkStatus();
}

void Exporter::AppendNumber(uint64_t number) {
  std::array<char, 20> digits;
  text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
}

void Exporter::AppendCapacity(Amount reported) {
  if (graph.exponent() == 0 && reported <= UINT64_MAX) return AppendNumber(reported);
  text += ToString(graph.ToDecimal(reported));
}

std::string_view Exporter::Name(Vertex v) {
  name_.clear();
  graph.names().AppendName(v, name_);
  return name_;
}

absl::Status Exporter::AppendNamesAsComments(std::string_view mark) {
  Vertex same = 0;
  while (same < graph.vertex_count() && PlainNumber(Name(same)) == same + 1) {
    PollStop();
    ++same;
  }
  if (same == graph.vertex_count()) return absl::OkStatus();
  notices.emplace_back("vertices are numbered from 1; comments at the end give their names");
  return ForEachVertex([&](Vertex v) {
    text.append(mark).append(" vertex ");
    AppendNumber(v + 1);
    text += ' ';
    AppendJsonString(Name(v), text);
    text += '\n';
  });
}

}  // namespace cutd
