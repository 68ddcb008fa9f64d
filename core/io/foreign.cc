#include "core/io/foreign.h"

#include <algorithm>
#include <array>

#include "core/base/status.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

using namespace std::string_view_literals;

struct Foreign {
  std::string_view mark;
  std::string_view kind;
  std::string_view advice;
};

constexpr std::string_view kAsCsv = "save its edges as CSV";
constexpr std::string_view kAsGraphml = "export it as GraphML";
constexpr std::string_view kFromPython = "load it in Python and pass the object to cutd's client";
constexpr std::string_view kUnpack = "unpack it first";
constexpr std::string_view kDownload = "download the raw file";
constexpr std::string_view kFromTsplib =
    "it gives distances, so write the edges that are meant as CSV, with their capacities";
constexpr std::string_view kFromSndlib = "write each link's source, target and capacity as CSV";
constexpr std::string_view kFromSteinLib =
    "keep its \"E u v weight\" lines without the E, which makes an edge list";
constexpr std::string_view kFromMatpower =
    "save columns 1, 2 and 6 (fbus, tbus, rateA) of mpc.branch as CSV";
constexpr std::string_view kFromMatlab =
    "save the matrix as Matrix Market, or pass it from scipy.io.loadmat to the Python client";
constexpr std::string_view kFromArrow =
    "save it as CSV, or load it through the Python client with pyarrow installed";

// What a file starts with.
constexpr auto kBinaries = std::to_array<Foreign>({
    {"MATLAB 5.0 MAT-file", "a MATLAB file", kFromMatlab},
    {"MATLAB 7.3 MAT-file", "a MATLAB file", kFromMatlab},
    {"PAR1\x15", "Parquet", kFromArrow},
    {"ARROW1\0"sv, "an Arrow (Feather) file", kFromArrow},
    {"\xD0\xCF\x11\xE0", "an old or encrypted Excel workbook, or another Office document",
     "save the sheet as .xlsx or CSV"},
    {"\x89HDF", "HDF5", kFromPython},
    {"\x93NUMPY", "a NumPy array", kFromPython},
    {"\x80\x02", "a Python pickle", kFromPython},
    {"\x80\x03", "a Python pickle", kFromPython},
    {"\x80\x04", "a Python pickle", kFromPython},
    {"\x80\x05", "a Python pickle", kFromPython},
    {"RDX2\n", "R data", kAsCsv},
    {"RDX3\n", "R data", kAsCsv},
    {"X\n\0\0\0"sv, "R data", kAsCsv},
    {"SQLite format 3\0"sv, "an SQLite database", kAsCsv},
    {"\xE2\x9B\xBE gt", "graph-tool's binary format", kAsGraphml},
    {"7z\xBC\xAF\x27\x1C", "a 7z archive", kUnpack},
    {"Rar!\x1A\x07", "a RAR archive", kUnpack},
    {"%PDF-", "a PDF document", kAsCsv},
});

// What the first line starts with, in lower case.
constexpr auto kFirstLines = std::to_array<Foreign>({
    {"<!doctype html", "a web page", kDownload},
    {"<html", "a web page", kDownload},
    {"version https://git-lfs", "a Git LFS pointer, not the file itself", "run git lfs pull"},
    {"nodedef>", "GDF", kAsGraphml},
    {"(tlp", "a Tulip file", "export it as GML"},
    {"@nodes", "a LEMON file", kAsCsv},
    {"*node data", "NetDraw's VNA", "export it as UCINET DL or Pajek"},
    {"33d32945", "a Steiner problem in SteinLib's format", kFromSteinLib},
    {"?sndlib", "an SNDlib file", kFromSndlib},
    {"# labels: [", "a cut tree's linkage matrix", "write the tree as CSV, JSON or GraphML"},
});

// What any line starts with, in lower case and without blanks.
constexpr auto kAnyLines = std::to_array<Foreign>({
    {"edge_weight_type:", "a TSPLIB file", kFromTsplib},
    {"edge_data_format:", "a TSPLIB file", "keep only the lines of its EDGE_DATA_SECTION"},
    {"node_coord_section", "a TSPLIB file", kFromTsplib},
    {"mpc.bus=", "a MATPOWER case", kFromMatpower},
    {"mpc.basemva=", "a MATPOWER case", kFromMatpower},
    {"functionmpc=", "a MATPOWER case", kFromMatpower},
    {"function[basemva,", "a MATPOWER case", kFromMatpower},
    {"#createdbyoctave", "a MATLAB (Octave) file", kFromMatlab},
});

absl::Status Refuse(std::string_view kind, std::string_view advice) {
  return InvalidArgument("the file is {}, which cutd does not read; {}", kind, advice);
}

absl::Status RefuseByMark(std::string_view text, std::span<const Foreign> kinds) {
  for (const Foreign& foreign : kinds) {
    if (text.starts_with(foreign.mark)) return Refuse(foreign.kind, foreign.advice);
  }
  return absl::OkStatus();
}

bool IsDot(const Sample& sample) {
  const auto line = std::ranges::find_if(sample.lines, [](std::string_view text) {
    return !Trimmed(text).empty() && !IsComment(text);
  });
  if (line == sample.lines.end()) return false;
  const std::string_view text = sample.text.substr(line->data() - sample.text.data());
  std::string_view rest = *line;
  const std::string_view first = TakeWord(rest);
  return IsOneOf(first.substr(0, first.find('{')), "digraph graph strict") &&
         text.substr(0, line->size() + 3).find('{') != text.npos && !line->ends_with("{}");
}

}  // namespace

absl::Status RefuseForeignBinary(std::string_view head) { return RefuseByMark(head, kBinaries); }

absl::Status RefuseForeignText(const Sample& sample) {
  constexpr size_t kLookedAt = 40;  // Of each line.
  const std::string_view text = Trimmed(sample.text);
  const std::string_view top = text.substr(0, text.find('\n'));
  CUTD_RETURN_IF_ERROR(RefuseByMark(Lowered(top.substr(0, kLookedAt)), kFirstLines));
  if (text.starts_with('<') && text.find("sndlib.zib.de") != text.npos) {
    return Refuse("an SNDlib file", kFromSndlib);
  }
  if (top.starts_with("<?xml")) {
    return Refuse("XML, but neither GraphML nor GEXF nor XGMML", kAsGraphml);
  }
  if (IsDot(sample)) return Refuse("DOT", "Graphviz's gv2gml converts it to GML");
  if (top.starts_with('(') && top.ends_with(';') && top == text) {
    return Refuse("a Newick tree", kAsCsv);
  }
  for (const std::string_view line : sample.lines) {
    if (line.empty() || IsAsciiDigit(line[0])) continue;
    std::string start = Lowered(line.substr(0, kLookedAt));
    if (Trimmed(start) == "section graph") {
      return Refuse("a Steiner problem in SteinLib's format", kFromSteinLib);
    }
    std::erase_if(start, IsBlank);
    if (start == "nodes(" || start == "links(") return Refuse("an SNDlib file", kFromSndlib);
    CUTD_RETURN_IF_ERROR(RefuseByMark(start, kAnyLines));
  }
  return absl::OkStatus();
}

}  // namespace cutd
