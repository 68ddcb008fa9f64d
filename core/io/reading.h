// One file being read: what a format's reader works with.
#pragma once

#include <absl/functional/function_ref.h>

#include <optional>

#include "core/io/graph_draft.h"
#include "core/io/input/text_input.h"
#include "core/io/sample.h"
#include "core/io/text/number_rows.h"

namespace cutd {

// Puts `place` before the message of a failure that the input caused.
absl::Status At(std::string_view place, const absl::Status& status);
absl::Status AtLine(uint64_t line, const absl::Status& status);

class Reading {
 public:
  Reading(TextInput& input, const ReadOptions& options, const Context& context, GraphDraft& draft)
      : input(input), options(options), context(context), draft(draft), sample{options} {}

  // Skips the lines that the options say to, and takes the sample.
  absl::Status Start();

  // Calls `read` with each remaining line, and adds the line's number to its failure. While
  // fast_rows is set, the lines that match it go straight into draft.edges instead.
  absl::Status ForEachLine(absl::FunctionRef<absl::Status(std::string_view)> read);
  uint64_t line() const { return line_; }  // The number of the last one read.

  template <class... Args>
  void Notice(fmt::format_string<Args...> text, Args&&... args) {
    draft.notices.push_back(fmt::format(text, std::forward<Args>(args)...));
  }

  // Compares how many `things` the header declares with how many there are. Too few is an error.
  absl::Status CheckCount(uint64_t declared, uint64_t found, std::string_view things);

  // For a format with at most one number on an edge: false if --weight is none. Fails if it names
  // anything but that number, which is in `column`.
  absl::StatusOr<bool> WantsWeights(int column) const;
  // Says where the capacities came from: `origin`, or nowhere if it is empty.
  void NoteWeights(std::string_view origin);
  // Says that `count` edges got the default capacity, since they lack `what`.
  void NoteDefaults(uint64_t count, std::string_view what);

  TextInput& input;
  const ReadOptions& options;
  const Context& context;
  GraphDraft& draft;
  Sample sample;
  std::optional<RowLayout> fast_rows;
  // Whether repeated edges may be merged as they are read: no capacity will be taken back.
  bool merge_early = false;

 private:
  absl::Status ReadBlock(std::string_view block,
                         absl::FunctionRef<absl::Status(std::string_view)> read);
  absl::Status Keep(const NumberRows& rows);

  uint64_t line_ = 0;
  std::vector<NumberRows> rows_;  // One for each piece of a block.
};

}  // namespace cutd
