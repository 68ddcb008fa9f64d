// Feeds the readers arbitrary files, of graphs and of lists. CUTD_FUZZ_FORMATS lists the formats to
// force in turn, among which "auto" tells the format by content. An input's last byte also picks
// the options.
#include <cstdio>
#include <cstdlib>

#include "core/io/input/encoding.h"
#include "core/io/read_graph.h"
#include "core/io/read_list.h"
#include "core/io/text/words.h"
#include "tests/core/io/piece_source.h"
#include "tests/support/limited_memory.h"

namespace cutd {
namespace {

void Require(bool holds, const char* promise) {
  if (holds) return;
  std::fprintf(stderr, "broken: %s\n", promise);
  std::abort();
}

std::vector<std::string> FuzzedFormats() {
  const char* listed = std::getenv("CUTD_FUZZ_FORMATS");
  std::string_view rest = listed == nullptr ? "auto" : listed;
  std::vector<std::string> formats;
  while (!Trimmed(rest).empty()) formats.emplace_back(TakeWord(rest));
  return formats;
}

// A final line end, as the samples have, leaves the defaults.
ReadOptions OptionsOf(std::string_view file) {
  static const std::vector<std::string> formats = FuzzedFormats();
  const unsigned bits = file.empty() ? 0 : static_cast<uint8_t>(file.back() ^ '\n');
  ReadOptions options = {.format = formats[bits / 128 % formats.size()]};
  if (bits % 4 != 0) options.directed = bits % 4 == 1;
  options.duplicates = static_cast<Duplicates>(bits / 4 % 4 % 3);
  options.weight = bits / 16 % 8 == 1 ? "none" : bits / 16 % 8 == 2 ? "3" : "";
  options.bipartite = bits / 16 % 8 == 3;
  options.ignore_counts = bits / 16 % 8 == 4;
  if (bits / 16 % 8 == 5) options.default_capacity = "2.5";
  if (bits / 16 % 8 >= 6) options.header = bits / 16 % 8 == 6;
  return options;
}

void CheckLine(std::string_view text) {
  Require(IsUtf8(text) && text.find('\n') == text.npos, "a message is one line of UTF-8");
}

void CheckLoaded(const LoadedGraph& loaded) {
  const Graph& graph = loaded.graph;
  for (const std::string& notice : loaded.notices) CheckLine(notice);
  for (Vertex v = 0; v < std::min<Vertex>(graph.vertex_count(), 1000); ++v) {
    const std::string name = graph.names().Name(v);
    Require(!name.empty() && IsUtf8(name), "a name is UTF-8");
    Require(graph.names().Find(name) == v, "a name finds its vertex");
  }
  for (Arc a = 0; a < graph.arc_count(); ++a) {
    Require(graph.FindArc(graph.head(a), graph.tail(a)) == graph.twin(a), "arcs have twins");
    Require(graph.capacity(a) >= 0 && graph.capacity(a) <= graph.infinity(), "capacities fit");
  }
}

// The outcome in words, to compare.
std::string ReadAndCheck(ByteSource& source, const ReadOptions& options) {
  test::LimitedMemory memory(size_t{1} << 20);
  const absl::StatusOr<LoadedGraph> loaded = ReadGraph(source, options, {.memory = &memory});
  if (!loaded.ok()) {
    CheckLine(MessageOf(loaded.status()));
    Require(memory.held() == 0, "a failure holds no memory");
    Require(absl::IsInvalidArgument(loaded.status()) || absl::IsResourceExhausted(loaded.status()),
            "a failure blames the input");
    return absl::IsInvalidArgument(loaded.status()) ? "invalid" : "";
  }
  CheckLoaded(*loaded);
  const Graph& graph = loaded->graph;
  return fmt::format("{} {} {}", graph.vertex_count(), graph.edge_count(),
                     ToString(graph.ToDecimal(graph.total_capacity())));
}

void ReadAsList(std::string_view file) {
  static const VertexNames names(std::vector<std::string>{"a", "b", "1", "2", "@c", "source"});
  StringSource source(file);
  const auto kind = static_cast<ListKind>(file.size() % 5);
  const absl::StatusOr<ListedVertices> list = ReadList(source, names, {kind, file.size() % 2 == 0});
  if (!list.ok()) return CheckLine(MessageOf(list.status()));
  for (const Vertex v : list->vertices) Require(v < names.size(), "a list holds vertices");
}

}  // namespace
}  // namespace cutd

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string_view file(reinterpret_cast<const char*>(data), size);
  const cutd::ReadOptions options = cutd::OptionsOf(file);
  if (options.format == "list") return cutd::ReadAsList(file), 0;
  cutd::StringSource whole(file);
  const std::string outcome = cutd::ReadAndCheck(whole, options);
  if (size <= 1024 || outcome.empty()) return 0;  // The first 1,024 bytes are gathered anyway.
  cutd::test::PieceSource pieces(file, 1 + size % 7);
  const std::string again = cutd::ReadAndCheck(pieces, options);
  cutd::Require(again.empty() || again == outcome, "the size of the pieces changes nothing");
  return 0;
}
