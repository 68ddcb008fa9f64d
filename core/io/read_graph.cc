// A file is unwrapped layer by layer: compression and archives, the encoding, then the format.
#include "core/io/read_graph.h"

#include "core/base/stoppable.h"
#include "core/io/foreign.h"
#include "core/io/formats.h"
#include "core/io/formats/workbook.h"
#include "core/io/input/archive.h"
#include "core/io/input/decompress.h"
#include "core/io/input/encoding.h"
#include "core/io/input/expansion.h"
#include "core/io/limits.h"
#include "core/io/reading.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

class FileReader {
 public:
  FileReader(const ReadOptions& options, const Context& context)
      : options_(options), context_(context) {}

  // Recurses once for each layer of packing.
  absl::StatusOr<GraphDraft> Read(ByteSource& bytes, int depth) {
    if (depth > kMostPackings) {
      return ResourceExhausted("the file is packed more than {} levels deep", kMostPackings);
    }
    MeteredSource metered(bytes, depth == 0, expansion_, context_);
    PeekSource source(metered);
    CUTD_ASSIGN_OR_RETURN(const std::string_view head, source.Head());
    if (const auto content = Decompress(head, source, context_)) return Read(*content, depth + 1);
    if (MustBeHeld(head)) return ReadHeldZip(source, depth);
    if (IsArchive(head)) {
      Archive archive(source);
      return ReadArchive(archive, source, depth);
    }
    CUTD_RETURN_IF_ERROR(RefuseForeignBinary(head));
    if (!options_.member.empty() && !in_member_) {
      return InvalidArgument("--member was given, but the file is no zip or tar archive");
    }
    const std::string encoding =
        options_.encoding.empty() ? MarkedEncoding(head) : options_.encoding;
    if (encoding.empty()) return ReadText(source, "", options_);
    CUTD_ASSIGN_OR_RETURN(const auto text, Transcode(source, encoding));
    return ReadText(*text, encoding, options_);
  }

 private:
  int Likelihood(std::string_view path) const {
    const std::string& wanted = options_.member;
    if (wanted.empty() || in_member_) return GraphLikelihood(path);
    return path == wanted ? 2 : path.ends_with('/' + wanted) ? 1 : -1;
  }

  absl::StatusOr<GraphDraft> ReadHeldZip(PeekSource& source, int depth) {
    HeldBytes zip(context_);
    for (;;) {
      CUTD_ASSIGN_OR_RETURN(const std::string_view piece, source.Next());
      if (piece.empty()) break;
      CUTD_RETURN_IF_ERROR(zip.Append(piece));
    }
    CUTD_ASSIGN_OR_RETURN(
        const std::optional<Sheet> sheet,
        ReadSheet(zip.view(), in_member_ ? "" : options_.member, expansion_, context_));
    if (sheet) return ReadWorkbook(*sheet);
    Archive archive(zip.view(), context_);
    return ReadArchive(archive, source, depth);
  }

  absl::StatusOr<GraphDraft> ReadWorkbook(const Sheet& sheet) {
    const Format* workbook = FindFormat("xlsx");
    ReadOptions options = options_;
    options.separator = ",";
    if (FindFormat(options.format) == workbook) options.format.clear();
    StringSource csv(sheet.csv.view());
    absl::StatusOr<GraphDraft> draft = ReadText(csv, "", options);
    if (!draft.ok()) return At("sheet " + Quoted(sheet.name), draft.status());
    draft->format = workbook->name;
    draft->notices.insert(draft->notices.begin(),
                          fmt::format("the graph is the sheet {} of {}, whose rows count as lines",
                                      Quoted(sheet.name), workbook->description));
    return draft;
  }

  // An archive cannot be rewound, so each member that is likelier than all before it is read.
  absl::StatusOr<GraphDraft> ReadArchive(Archive& archive, PeekSource& source, int depth) {
    constexpr size_t kLongestList = 400;
    std::optional<absl::StatusOr<GraphDraft>> best;
    int best_likelihood = -1;
    size_t equals = 0;
    std::string paths;
    for (;;) {
      CUTD_ASSIGN_OR_RETURN(const std::optional<std::string> path, archive.NextMember());
      if (!path) break;
      if (MarksWorkbook(*path))
        return InvalidArgument(
            "this kind of workbook is not read; save the sheet as .xlsx or as CSV");
      if (paths.size() < kLongestList) paths += (paths.empty() ? "" : ", ") + Quoted(*path);
      const int likelihood = Likelihood(*path);
      equals += likelihood == best_likelihood;
      PeekSource member(archive);
      if (likelihood > best_likelihood) {
        best.reset();
        best.emplace(ReadMember(member, *path, depth));
        best_likelihood = likelihood;
        equals = 1;
      }
      MeteredSource rest(member, false, expansion_, context_);
      CUTD_RETURN_IF_ERROR(PeekSource(rest).Drain());
    }
    CUTD_RETURN_IF_ERROR(source.Drain());
    if (paths.empty()) return InvalidArgument("the archive holds no files");
    if (!best) {
      return InvalidArgument("the archive has no {}; it holds {}", Quoted(options_.member), paths);
    }
    if (equals > 1) {
      return InvalidArgument("it is unclear which file is the graph; pass --member with one of {}",
                             paths);
    }
    return *std::move(best);
  }

  absl::StatusOr<GraphDraft> ReadMember(ByteSource& member, const std::string& path, int depth) {
    const bool outer = std::exchange(in_member_, true);
    absl::StatusOr<GraphDraft> draft = Read(member, depth + 1);
    in_member_ = outer;
    if (!draft.ok()) return At(Quoted(path), draft.status());
    draft->notices.push_back(fmt::format("the graph is {} in the archive", Quoted(path)));
    return draft;
  }

  absl::StatusOr<GraphDraft> ReadText(ByteSource& text, std::string_view encoding,
                                      const ReadOptions& options) {
    TextInput input(text, context_);
    GraphDraft draft(context_);
    Reading reading(input, options, context_, draft);
    CUTD_RETURN_IF_ERROR(reading.Start());
    CUTD_ASSIGN_OR_RETURN(const Format* format, ChooseFormat(reading.sample));
    draft.format = format->name;
    reading.Notice("read as {}", format->description);
    CUTD_RETURN_IF_ERROR(format->read(reading));
    if (!encoding.empty()) reading.Notice("the text is in {}", Quoted(encoding));
    if (input.first_legacy_line() > 0) {
      reading.Notice(
          "bytes that are not UTF-8, first in line {}, are read as Latin-1 (Windows-1252); "
          "--encoding names another encoding",
          input.first_legacy_line());
    }
    return draft;
  }

  const ReadOptions& options_;
  const Context& context_;
  Expansion expansion_;
  bool in_member_ = false;
};

absl::StatusOr<LoadedGraph> ReadUnnamed(ByteSource& source, ReadOptions options,
                                        const Context& context) {
  if (!options.cost.empty() && !options.directed.emplace(options.directed.value_or(true))) {
    return InvalidArgument(
        "edges with costs are directed; list an edge both ways for flow either way");
  }
  context.StartStage("reading", options.size_hint);
  CUTD_ASSIGN_OR_RETURN(GraphDraft draft, FileReader(options, context).Read(source, 0));
  return FinishDraft(std::move(draft), options, context);
}

}  // namespace

absl::StatusOr<LoadedGraph> ReadGraph(ByteSource& source, const ReadOptions& options,
                                      const Context& context) {
  absl::StatusOr<LoadedGraph> loaded =
      Stoppable(context, [&] { return ReadUnnamed(source, options, context); });
  if (loaded.ok() || options.file_name.empty()) return loaded;
  return At(Quoted(options.file_name), loaded.status());
}

}  // namespace cutd
