#include "core/io/reading.h"

#include "core/base/parallel/threads.h"
#include "core/base/stoppable.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

// A block is read, then parsed in pieces while it is still in the cache.
constexpr size_t kBlockSize = size_t{1} << 20;
constexpr size_t kPieceSize = size_t{64} << 10;

std::vector<std::string_view> CutIntoPieces(std::string_view block) {
  std::vector<std::string_view> pieces;
  while (!block.empty()) {
    pieces.push_back(block.substr(0, block.find('\n', std::min(kPieceSize, block.size() - 1)) + 1));
    block.remove_prefix(pieces.back().size());
  }
  return pieces;
}

}  // namespace

absl::Status At(std::string_view place, const absl::Status& status) {
  if (!absl::IsInvalidArgument(status) && !absl::IsResourceExhausted(status) &&
      !absl::IsNotFound(status))
    return status;
  return {status.code(), fmt::format("{}: {}", place, MessageOf(status))};
}

absl::Status AtLine(uint64_t line, const absl::Status& status) {
  return status.ok() ? status : At(fmt::format("line {}", line), status);
}

absl::Status Reading::Start() {
  if (!options.default_capacity.empty()) {
    const absl::StatusOr<Decimal> capacity = draft.ParseCapacity(options.default_capacity);
    if (!capacity.ok()) return At("--default-capacity", capacity.status());
    draft.default_capacity = *capacity;
  }
  while (line_ < options.skip_lines) {
    CUTD_ASSIGN_OR_RETURN(std::string_view block, input.PeekLines(kPieceSize));
    if (block.empty()) break;
    for (; !block.empty() && line_ < options.skip_lines; ++line_) {
      input.Skip(TakeLine(block).size() + 1);
    }
  }
  CUTD_ASSIGN_OR_RETURN(sample.text, input.Peek(Sample::kMostBytes));
  sample.first_line = line_ + 1;
  std::string_view rest = sample.text.substr(0, sample.text.rfind('\n') + 1);
  for (size_t counted = 0; !rest.empty() && counted < Sample::kMostLines;) {
    sample.lines.push_back(TakeLine(rest));
    counted += !IsComment(sample.lines.back()) && !sample.lines.back().starts_with("c ");
  }
  sample.complete = rest.empty() && sample.text.size() < Sample::kMostBytes;
  return absl::OkStatus();
}

absl::Status Reading::ForEachLine(absl::FunctionRef<absl::Status(std::string_view)> read) {
  for (;;) {
    const absl::StatusOr<std::string_view> block = input.PeekLines(kBlockSize);
    if (absl::IsResourceExhausted(block.status())) return AtLine(line_ + 1, block.status());
    if (!block.ok() || block->empty()) return block.status();
    CUTD_RETURN_IF_ERROR(ReadBlock(*block, read));
    input.Skip(block->size());
    // A default capacity is put in at the end if the file turns out to have none.
    if (merge_early && options.default_capacity.empty()) {
      const bool keep_largest = options.duplicates == Duplicates::kMax;
      CUTD_RETURN_IF_ERROR(draft.edges.MergeIfRepetitive(keep_largest, context));
    }
  }
}

absl::Status Reading::ReadBlock(std::string_view block,
                                absl::FunctionRef<absl::Status(std::string_view)> read) {
  const std::vector<std::string_view> pieces = CutIntoPieces(block);
  std::vector<std::string_view> unparsed = pieces;
  const std::optional<RowLayout> ahead = context.threads > 1 ? fast_rows : std::nullopt;
  rows_.resize(std::max(rows_.size(), ahead ? pieces.size() : 1));
  if (ahead) {
    ForRanges(context.threads, pieces.size(), 1,
              [&](size_t i, size_t, int) { unparsed[i] = rows_[i].Parse(pieces[i], *ahead); });
  }
  for (size_t i = 0; i < pieces.size(); ++i) {
    // What was parsed ahead holds only if the lines before it left the layout as it was.
    const bool holds = ahead && ahead == fast_rows;
    if (holds) CUTD_RETURN_IF_ERROR(Keep(rows_[i]));
    for (std::string_view rest = holds ? unparsed[i] : pieces[i]; !rest.empty();) {
      if (fast_rows) {
        rest = rows_[0].Parse(rest, *fast_rows);
        CUTD_RETURN_IF_ERROR(Keep(rows_[0]));
        if (rest.empty()) break;
      }
      ++line_;
      if (absl::Status status = read(TakeLine(rest)); !status.ok()) return AtLine(line_, status);
    }
    PollStop();
  }
  return absl::OkStatus();
}

absl::Status Reading::Keep(const NumberRows& rows) {
  line_ += rows.ends().size();
  return AtLine(line_, draft.edges.Append(rows.ends(), rows.capacities()));
}

absl::Status Reading::CheckCount(uint64_t declared, uint64_t found, std::string_view things) {
  if (found < declared && !options.ignore_counts) {
    return InvalidArgument(
        "line {}: the file is cut short: its header declares {} {}, but it ends after {} "
        "(--ignore-counts reads it anyway)",
        line_, declared, things, found);
  }
  if (found != declared) {
    Notice("the header declares {} {}, but the file has {}", declared, things, found);
  }
  return absl::OkStatus();
}

absl::StatusOr<bool> Reading::WantsWeights(int column) const {
  if (IsOneOf(options.weight, "none")) return false;
  if (options.weight.empty() || options.weight == std::to_string(column) ||
      IsOneOf(options.weight, "weight capacity value")) {
    return true;
  }
  return InvalidArgument(
      "--weight {} names nothing in a {} file; --weight none ignores its weights",
      Quoted(options.weight), draft.format);
}

void Reading::NoteWeights(std::string_view origin) {
  if (!origin.empty()) return Notice("capacities are {}", origin);
  draft.unweighted = true;
  Notice("every edge has capacity {}, {}", ToString(draft.default_capacity),
         IsOneOf(options.weight, "none") ? "as asked" : "since the file has no weights");
}

void Reading::NoteDefaults(uint64_t count, std::string_view what) {
  if (count == 0) return;
  Notice("capacity {} is taken for {} without {}{}", ToString(draft.default_capacity),
         Counted(count, "edge"), what,
         options.default_capacity.empty() ? " (--default-capacity sets another)" : "");
}

}  // namespace cutd
