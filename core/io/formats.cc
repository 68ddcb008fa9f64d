#include "core/io/formats.h"

#include <array>

#include "core/io/foreign.h"
#include "core/io/formats/readers.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

// A workbook is told and opened with the archives, so this text is none.
absl::Status RefuseAsWorkbook(Reading& /*reading*/) {
  return InvalidArgument("the file is not an Excel workbook");
}

constexpr auto kFormats = std::to_array<Format>({
    {"xlsx", "an Excel workbook", "xlsm excel", [](const Sample&) { return false; },
     RefuseAsWorkbook, nullptr},
    {"graphml", "GraphML", "xml", IsGraphml, ReadGraphml, WriteGraphml},
    {"gexf", "GEXF", "", IsGexf, ReadGexf, nullptr},
    {"xgmml", "XGMML", "", IsXgmml, ReadXgmml, nullptr},
    {"json", "node-link JSON", "node-link cyjs", IsJson, ReadNodeLink, WriteNodeLink},
    {"mtx", "Matrix Market", "mm matrix-market matrixmarket", IsMatrixMarket, ReadMatrixMarket,
     nullptr},
    {"pajek", "Pajek", "net paj", IsPajek, ReadPajek, nullptr},
    {"tntp", "TNTP", "", IsTntp, ReadTntp, nullptr},
    {"dl", "UCINET DL", "ucinet", IsUcinet, ReadUcinet, nullptr},
    {"gml", "GML", "", IsGml, ReadGml, nullptr},
    {"dimacs", "DIMACS", "max min sp col clq", IsDimacs, ReadDimacs, WriteDimacs},
    {"pace", "PACE", "gr", IsPace, ReadDimacs, nullptr},
    {"konect", "KONECT", "", IsKonect, ReadKonect, nullptr},
    {"metis", "METIS", "graph", IsMetis, ReadMetis, WriteMetis},
    {"lgl", "LGL", "", IsLgl, ReadLgl, nullptr},
    {"matrix", "an adjacency matrix", "adjacency", IsMatrix, ReadMatrix, nullptr},
    {"sif", "SIF", "", IsSif, ReadSif, nullptr},
    {"adjlist", "adjacency lists", "adj", IsAdjacencyList, ReadAdjacencyList, nullptr},
    {"csv", "CSV", "", IsCsv, ReadEdgeTable, WriteCsv},
    {"edgelist", "an edge list", "edges edge-list el txt tsv snap ncol",
     [](const Sample&) { return true; }, ReadEdgeTable, WriteEdgeList},
});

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
  // From there on, the formats have no marks of their own.
  if (&*format >= FindFormat("lgl")) CUTD_RETURN_IF_ERROR(RefuseForeignText(sample));
  return &*format;
}

}  // namespace cutd
