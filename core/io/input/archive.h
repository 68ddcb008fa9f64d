// The files of a zip or tar archive, read in order and never written to disk.
#pragma once

#include <exception>
#include <memory>
#include <optional>
#include <string>

#include "core/base/context.h"
#include "core/io/input/peek_source.h"

struct archive;

namespace cutd {

bool IsArchive(std::string_view head);

// Whether it is a zip that cannot be read as it arrives: an Office document, whose parts refer to
// each other, or one whose members' sizes stand only at its end and are needed to unpack them.
bool MustBeHeld(std::string_view head);

// As a source, it gives the content of the current member.
class Archive : public ByteSource {
 public:
  explicit Archive(PeekSource& packed) : packed_(&packed) {}
  // A whole zip, which outlives this.
  Archive(std::string_view zip, const Context& context) : zip_(zip), reservation_(context.memory) {}

  // Moves on to the next regular file and returns its path; nothing after the last.
  absl::StatusOr<std::optional<std::string>> NextMember();
  absl::StatusOr<std::string_view> Next() override;

 private:
  absl::Status Open();
  absl::Status OpenHeld();
  absl::Status Failure();

  PeekSource* packed_ = nullptr;
  std::string_view zip_;
  Reservation reservation_;
  std::unique_ptr<archive, int (*)(archive*)> archive_ = {nullptr, nullptr};
  absl::Status failure_;          // Once set, it answers every call.
  std::exception_ptr exception_;  // From `packed_`. It must not pass through libarchive.
  std::string buffer_ = std::string(size_t{64} << 10, '\0');
};

// How sure its path makes it that a member is the archive's graph: 0 for the likes of a README.
int GraphLikelihood(std::string_view path);

// Whether this member shows the archive to be a workbook, though not one that is read.
bool MarksWorkbook(std::string_view path);

}  // namespace cutd
