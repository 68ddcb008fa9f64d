// Makes bytes into the text that every parser expects: valid UTF-8 whose lines end in '\n'.
//
// CRLF and CR become LF; byte-order marks and DOS's end-of-file mark go. A byte that is not UTF-8
// is read as Windows-1252, the superset of Latin-1, unless its neighbours show another script.
#pragma once

#include <absl/status/statusor.h>

#include <cstdint>
#include <string>
#include <string_view>

namespace cutd {

class TextCleaner {
 public:
  // The most that Clean writes for a piece of this size.
  static size_t RoomFor(size_t size) { return 3 * size + 32; }

  // Writes the next piece to `out` and returns the new end. An empty piece ends the text.
  absl::StatusOr<char*> Clean(std::string_view piece, char* out);

  uint64_t first_legacy_line() const { return first_legacy_line_; }  // 0 if all was UTF-8.

 private:
  absl::StatusOr<char*> CleanSlowly(std::string_view text, bool last, char* out);
  char* EndLine(char c, char* out);
  absl::StatusOr<char*> PutLegacy(uint8_t byte, char* out);

  uint64_t line_ = 1;
  uint64_t first_legacy_line_ = 0;
  std::string held_;         // The start of a character that the next piece completes.
  int returns_ = 0;          // Carriage returns just seen, of which the first is written.
  int high_bytes_ = 0;       // Bytes above ASCII just seen.
  bool legacy_run_ = false;  // Whether one of those was not UTF-8.
};

}  // namespace cutd
