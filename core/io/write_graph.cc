#include "core/io/write_graph.h"

#include "core/base/stoppable.h"
#include "core/io/exporter.h"
#include "core/io/formats.h"

namespace cutd {

absl::StatusOr<std::vector<std::string>> WriteGraph(const Graph& graph, const WriteOptions& options,
                                                    ByteSink& sink, const Context& context) {
  const Format* format = FindFormat(options.format.empty() ? "edgelist" : options.format);
  if (format == nullptr || format->write == nullptr) {
    std::string known;
    for (const Format& other : Formats()) {
      if (other.write != nullptr) known.append(known.empty() ? "" : ", ").append(other.name);
    }
    return InvalidArgument("cannot write {}; the formats are {}", Quoted(options.format), known);
  }
  return Stoppable(context, [&]() -> absl::StatusOr<std::vector<std::string>> {
    Exporter out(graph, options, sink);
    CUTD_RETURN_IF_ERROR(format->write(out));
    CUTD_RETURN_IF_ERROR(out.Flush());
    return std::move(out.notices);
  });
}

}  // namespace cutd
