#include "core/cut/output/write_tree.h"

#include <algorithm>
#include <array>

#include "core/base/stoppable.h"
#include "core/cut/output/tree_writer.h"

namespace cutd {

std::span<const TreeFormat> TreeFormats() {
  static constexpr auto kFormats = std::to_array<TreeFormat>({
      {"csv", "", WriteTreeCsv},
      {"json", "", WriteTreeJson},
      {"graphml", "xml", WriteTreeGraphml},
      {"dot", "gv", WriteTreeDot},
      {"newick", "nwk", WriteTreeNewick},
      {"linkage", "", WriteTreeLinkage},
      {"condensed", "", WriteTreeCondensed},
      {"svg", "", WriteTreeSvg},
      {"html", "htm", WriteTreeHtml},
  });
  return kFormats;
}

absl::StatusOr<const TreeFormat*> FindTreeFormat(std::string_view name) {
  const auto is = [&](std::string_view known) {
    const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
    return !known.empty() && std::ranges::equal(name, known, {}, lower);
  };
  std::string names;
  for (const TreeFormat& format : TreeFormats()) {
    if (is(format.name) || is(format.other_extension)) return &format;
    names.append(names.empty() ? "" : ", ").append(format.name);
  }
  return InvalidArgument("{} is no format for a tree; choose one of {}", Quoted(name), names);
}

absl::Status TreeWriter::Flush() {
  for (size_t begin = 0; begin < text.size(); begin += kChunkBytes) {
    PollStop();
    CUTD_RETURN_IF_ERROR(sink(std::string_view(text).substr(begin, kChunkBytes)));
  }
  text.clear();
  return absl::OkStatus();
}

absl::Status WriteTree(const Graph& graph, const CutTree& tree, const TreeFormat& format,
                       const TreeWriteOptions& options, const TextSink& sink,
                       const Context& context) {
  return Stoppable(context, [&]() -> absl::Status {
    TreeWriter out{graph, tree, options, sink, context};
    CUTD_RETURN_IF_ERROR(format.write(out));
    return out.Flush();
  });
}

}  // namespace cutd
