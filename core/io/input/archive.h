// The files of a zip or tar archive, read in one pass and never written to disk.
#pragma once

#include <exception>
#include <memory>
#include <optional>
#include <string>

#include "core/io/input/peek_source.h"

struct archive;

namespace cutd {

bool IsArchive(std::string_view head);

// As a source, it gives the content of the current member.
class Archive : public ByteSource {
 public:
  explicit Archive(PeekSource& packed);

  // Moves on to the next regular file and returns its path; nothing after the last.
  absl::StatusOr<std::optional<std::string>> NextMember();
  absl::StatusOr<std::string_view> Next() override;

 private:
  absl::Status Open();
  absl::Status Failure();

  PeekSource& packed_;
  std::unique_ptr<archive, int (*)(archive*)> archive_;
  absl::Status failure_;          // Once set, it answers every call.
  std::exception_ptr exception_;  // From `packed_`. It must not pass through libarchive.
  std::string buffer_;
};

// How sure its path makes it that a member is the archive's graph: 0 for the likes of a README.
int GraphLikelihood(std::string_view path);

// Whether this member shows the archive to be a spreadsheet's workbook.
bool MarksWorkbook(std::string_view path);

}  // namespace cutd
