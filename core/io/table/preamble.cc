#include "core/io/table/preamble.h"

#include "core/io/text/words.h"

namespace cutd {
namespace {

// "% sym unweighted", "% bip positive".
void ReadKonectKind(std::span<const std::string> words, Preamble& preamble) {
  if (words.empty() || words.size() > 3 || !IsOneOf(words[0], "sym asym bip")) return;
  preamble.konect = true;
  preamble.bipartite = words[0] == "bip";
  preamble.listing = words[0] == "asym" ? Listing::kDirected : Listing::kUndirected;
}

// "Directed graph: ...", "directed, weighted" and "directed: false", but not "films directed by".
void ReadDirection(std::span<const std::string> words, Preamble& preamble) {
  for (size_t i = 0; i < words.size() && preamble.listing == Listing::kUndeclared; ++i) {
    if (!IsOneOf(words[i], "directed undirected")) continue;
    const std::string_view next = i + 1 < words.size() ? words[i + 1] : std::string_view("graph");
    const bool says_so =
        IsOneOf(next,
                "graph multigraph network edges edge edgelist links weighted "
                "unweighted posweighted positive signed acyclic true false yes no");
    if (!says_so && (i > 0 || IsOneOf(next, "by at to"))) continue;
    const bool denied = (i > 0 && IsOneOf(words[i - 1], "not non un")) ||
                        (i > 1 && words[i - 2] == "not") || IsOneOf(next, "false no");
    preamble.listing =
        (words[i] == "directed") != denied ? Listing::kCalledDirected : Listing::kUndirected;
  }
}

// SNAP's "Nodes: 5242 Edges: 28980".
void ReadSnapCounts(std::span<const std::string> words, Preamble& preamble) {
  if (words.size() != 4 || !IsOneOf(words[0], "nodes vertices") || words[2] != "edges") return;
  preamble.vertices = ParseCount(words[1]);
  preamble.edges = ParseCount(words[3]);
}

// KONECT's second line: the edges, then the vertices of each side.
void ReadKonectCounts(std::string_view comment, Preamble& preamble) {
  const std::vector<uint64_t> counts = ParseCounts(comment, 3);
  if (counts.size() < (preamble.konect && !preamble.bipartite ? 2U : 3U)) return;
  if (!preamble.bipartite && counts.back() != counts[1]) return;
  preamble.numbered = true;
  preamble.edges = counts[0];
  preamble.vertices = counts[1];
  if (preamble.bipartite) preamble.right_vertices = counts[2];
}

}  // namespace

Preamble ReadPreamble(std::span<const std::string> comments) {
  Preamble preamble;
  for (size_t i = 0; i < comments.size(); ++i) {
    const std::vector<std::string> words = PartsOfName(comments[i]);
    if (preamble.listing != Listing::kUndeclared && !preamble.edges) {
      ReadKonectCounts(comments[i], preamble);
    }
    if (i == 0) ReadKonectKind(words, preamble);
    ReadDirection(words, preamble);
    ReadSnapCounts(words, preamble);
  }
  return preamble;
}

}  // namespace cutd
