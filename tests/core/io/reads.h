// Reading texts, and saying in one line what came of them.
#pragma once

#include <algorithm>
#include <string>

#include "core/io/read_graph.h"
#include "tests/support/expect.h"

namespace cutd::test {

inline absl::StatusOr<LoadedGraph> Load(std::string_view file, const ReadOptions& options = {},
                                        const Context& context = {}) {
  StringSource source(file);
  return ReadGraph(source, options, context);
}

// "a-b 2, b-c 1, d": the edges, "a>b" if directed, then the vertices without any; each sorted.
inline std::string Describe(const Graph& graph) {
  std::vector<std::string> parts;
  graph.ForEachEdge([&](const Edge& edge) {
    std::string tail = graph.names().Name(edge.tail);
    std::string head = graph.names().Name(edge.head);
    if (!graph.directed() && head < tail) std::swap(tail, head);
    parts.push_back(tail + (graph.directed() ? ">" : "-") + head + " " +
                    ToString(graph.ToDecimal(edge.amount)));
  });
  std::ranges::sort(parts);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (graph.degree(v) == 0) parts.push_back(graph.names().Name(v));
  }
  std::sort(parts.begin() + graph.edge_count(), parts.end());
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : ", ") + part;
  return text;
}

inline std::string Describe(const absl::StatusOr<LoadedGraph>& loaded) {
  return loaded.ok() ? Describe(loaded->graph)
                     : "error: " + std::string(MessageOf(loaded.status()));
}

// A file and the graph that it means. Or, after a '!', words of the error that it must get.
struct FileCase {
  std::string file;
  std::string meaning;
  ReadOptions options = {};
};

inline void ExpectMeanings(std::initializer_list<FileCase> cases) {
  for (const auto& [file, meaning, options] : cases) {
    const std::string found = Describe(Load(file, options));
    if (meaning.starts_with('!')) {
      EXPECT_TRUE(found.starts_with("error: ") && found.find(meaning.substr(1)) != found.npos)
          << Quoted(file) << " gave " << found << ", not " << meaning;
    } else {
      EXPECT_EQ(found, meaning) << Quoted(file);
    }
  }
}

inline std::string NoticesOf(std::string_view file, const ReadOptions& options = {}) {
  const absl::StatusOr<LoadedGraph> loaded = Load(file, options);
  std::string all;
  if (loaded.ok()) {
    for (const std::string& notice : loaded->notices) all += notice + '\n';
  }
  return all;
}

}  // namespace cutd::test
