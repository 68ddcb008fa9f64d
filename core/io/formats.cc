#include "core/io/formats.h"

#include <array>
#include <set>

#include "core/io/formats/readers.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

constexpr std::array<Format, 12> kFormats = {{
    {"graphml", "GraphML", "xml", IsGraphml, ReadGraphml, WriteGraphml},
    {"gexf", "GEXF", "", IsGexf, ReadGexf, nullptr},
    {"mtx", "Matrix Market", "mm matrix-market matrixmarket", IsMatrixMarket, ReadMatrixMarket,
     nullptr},
    {"pajek", "Pajek", "net paj", IsPajek, ReadPajek, nullptr},
    {"gml", "GML", "", IsGml, ReadGml, nullptr},
    {"dimacs", "DIMACS", "max min sp col clq", IsDimacs, ReadDimacs, WriteDimacs},
    {"pace", "PACE", "gr", IsPace, ReadDimacs, nullptr},
    {"konect", "KONECT", "", IsKonect, ReadEdgeTable, nullptr},
    {"metis", "METIS", "graph", IsMetis, ReadMetis, WriteMetis},
    {"matrix", "an adjacency matrix", "adjacency", IsMatrix, ReadMatrix, nullptr},
    {"csv", "CSV", "", IsCsv, ReadEdgeTable, WriteCsv},
    {"edgelist", "an edge list", "edges edge-list el txt tsv snap ncol",
     [](const Sample&) { return true; }, ReadEdgeTable, WriteEdgeList},
}};

// LGL puts "# vertex" above that vertex's neighbours, and those come up as vertices in turn.
bool IsLgl(const Sample& sample) {
  std::set<std::string_view> listed;
  size_t returns = 0;
  for (std::string_view line : sample.lines) {
    const std::string_view first = TakeWord(line);
    const std::string_view second = TakeWord(line);
    if (!Trimmed(line).empty() || !sample.lines[0].starts_with("# ")) return false;
    if (first == "#") returns += listed.erase(second);
    if (!first.empty() && !IsComment(first)) listed.insert(first);
  }
  return returns > 1;
}

// What the file is, if it is something that would only be misread as an edge list.
std::string_view ForeignKind(const Sample& sample) {
  const std::string_view text = Trimmed(sample.text);
  const std::string top = Lowered(text.substr(0, std::min<size_t>(text.find('\n'), 200)));
  std::string_view rest = top;
  const std::string_view first = TakeWord(rest);
  if (top.starts_with("<!doctype html") || top.starts_with("<html")) return "a web page";
  if (top.starts_with("<?xml")) return "XML, but neither GraphML nor GEXF";
  if (top.starts_with("version https://git-lfs")) return "a Git LFS pointer, not the file itself";
  if (top.starts_with("%pdf")) return "a PDF document";
  if (top.starts_with("nodedef>")) return "GDF";
  if (top.starts_with("(tlp")) return "a Tulip file";
  if (top.starts_with("33d32945") || top == "section graph") return "a Steiner problem";
  if (IsLgl(sample)) return "LGL";
  if (top.starts_with("@nodes")) return "a LEMON file";
  if (first == "dl" && (rest.empty() || rest.find('=') != rest.npos)) return "a UCINET file";
  const bool braced = text.substr(0, top.size() + 3).find('{') != text.npos;
  if (IsOneOf(first.substr(0, first.find('{')), "digraph graph strict") && braced &&
      !top.ends_with("{}"))
    return "DOT";
  const std::string_view inner = Trimmed(text.substr(std::min<size_t>(text.size(), 1)));
  if ((text.starts_with('{') || text.starts_with('[')) && inner.find_first_of("\"{[") == 0)
    return "JSON";
  return "";
}

}  // namespace

std::span<const Format> Formats() { return kFormats; }

const Format* FindFormat(std::string_view name) {
  for (const Format& format : kFormats) {
    if (IsOneOf(name, format.name) || IsOneOf(name, format.extensions)) return &format;
  }
  return nullptr;
}

absl::StatusOr<const Format*> ChooseFormat(const Sample& sample) {
  const std::string& wanted = sample.options.format;
  if (const Format* format = FindFormat(wanted)) return format;
  if (!wanted.empty() && !IsOneOf(wanted, "auto")) {
    std::string known;
    for (const Format& format : kFormats)
      known.append(known.empty() ? "" : ", ").append(format.name);
    return InvalidArgument("--format {} is none of {}", Quoted(wanted), known);
  }
  if (Trimmed(sample.text).empty() && sample.complete) return InvalidArgument("the file is empty");
  const auto format =
      std::ranges::find_if(kFormats, [&](const Format& f) { return f.recognise(sample); });
  const std::string_view foreign = format->read == ReadEdgeTable ? ForeignKind(sample) : "";
  if (foreign.empty()) return &*format;
  return InvalidArgument(
      "the file is {}, which cutd does not read; --format names a format that it does", foreign);
}

}  // namespace cutd
