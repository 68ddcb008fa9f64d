#include "core/io/input/archive.h"

#include <archive.h>
#include <archive_entry.h>

#include <clocale>

#include "core/base/stoppable.h"
#include "core/io/input/encoding.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

// libarchive gives paths in the thread's encoding, and none that this cannot spell.
class Utf8Locale {
 public:
  Utf8Locale() {
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    before_ = uselocale(utf8);
  }
  Utf8Locale(const Utf8Locale&) = delete;
  ~Utf8Locale() { uselocale(before_); }

 private:
  locale_t before_;
};

// A path that is not UTF-8 is in code page 437, as the zip format has it.
std::string PathAsUtf8(std::string_view path) {
  if (IsUtf8(path)) return std::string(path);
  StringSource bytes(path);
  PeekSource source(bytes);
  const auto decoded = Transcode(source, "CP437");
  return std::string(decoded.ok() ? (*decoded)->Next().value_or(path) : path);
}

}  // namespace

bool IsArchive(std::string_view head) {
  constexpr size_t kTarMark = 257;
  const bool tar = head.size() > kTarMark && head.substr(kTarMark).starts_with("ustar") &&
                   head.find('\0') != std::string_view::npos;
  return tar || head.starts_with("PK\3\4") || head.starts_with("PK\5\6");
}

bool MustBeHeld(std::string_view head) {
  constexpr size_t kFlags = 6, kMethod = 8, kPath = 30;  // In a member's header.
  constexpr int kSizesFollow = 8, kStored = 0, kDeflated = 8;
  if (!head.starts_with("PK\3\4")) return false;
  for (size_t at = 0; at != head.npos && at + kPath < head.size();
       at = head.find("PK\3\4", at + 1)) {
    const std::string_view header = head.substr(at);
    if ((header[kFlags] & kSizesFollow) != 0 && header[kMethod] != kStored &&
        header[kMethod] != kDeflated)
      return true;
    for (const char* part : {"[Content_Types].xml", "_rels/", "docProps/", "xl/", "customXml/"}) {
      if (header.substr(kPath).starts_with(part)) return true;
    }
  }
  return false;
}

absl::Status Archive::OpenHeld() {
  constexpr size_t kBytesPerMember = 256;  // In libarchive's copy of the directory.
  size_t members = 0;
  for (size_t at = 0; (at = zip_.find("PK\1\2", at)) != zip_.npos; ++at, ++members) PollStop();
  CUTD_RETURN_IF_ERROR(reservation_.GrowTo(members * kBytesPerMember, "the archive's directory"));
  archive_read_support_format_zip_seekable(archive_.get());
  const int result = archive_read_open_memory(archive_.get(), zip_.data(), zip_.size());
  return result == ARCHIVE_OK ? absl::OkStatus() : Failure();
}

absl::Status Archive::Open() {
  archive_ = {archive_read_new(), archive_read_free};
  if (archive_ == nullptr) throw std::bad_alloc();
  if (packed_ == nullptr) return OpenHeld();
  archive_read_support_format_zip_streamable(archive_.get());
  archive_read_support_format_tar(archive_.get());
  const auto read = [](archive*, void* data, const void** bytes) -> la_ssize_t {
    auto& self = *static_cast<Archive*>(data);
    absl::StatusOr<std::string_view> piece;
    try {
      piece = self.packed_->Next();
    } catch (...) {
      self.exception_ = std::current_exception();
    }
    self.failure_.Update(piece.status());
    if (!piece.ok()) return -1;
    *bytes = piece->data();
    return static_cast<la_ssize_t>(piece->size());
  };
  const int result = archive_read_open(archive_.get(), this, nullptr, read, nullptr);
  return result == ARCHIVE_OK && failure_.ok() ? absl::OkStatus() : Failure();
}

absl::Status Archive::Failure() {
  if (exception_) std::rethrow_exception(exception_);
  const char* reason = archive_error_string(archive_.get());
  failure_.Update(InvalidArgument("the archive is truncated or damaged: {}",
                                  Quoted(Trimmed(reason == nullptr ? "no reason" : reason))));
  return failure_;
}

absl::StatusOr<std::optional<std::string>> Archive::NextMember() {
  const Utf8Locale locale;
  if (archive_ == nullptr) CUTD_RETURN_IF_ERROR(Open());
  while (failure_.ok()) {
    PollStop();
    archive_entry* entry = nullptr;
    const int result = archive_read_next_header(archive_.get(), &entry);
    if (!failure_.ok()) return Failure();
    if (result == ARCHIVE_EOF) return std::nullopt;
    // A warning is about the encoding of the path.
    if (result != ARCHIVE_OK && result != ARCHIVE_WARN) return Failure();
    if (archive_entry_filetype(entry) != AE_IFREG) continue;
    const char* path = archive_entry_pathname(entry);
    if (path == nullptr) path = archive_entry_pathname_utf8(entry);
    return path == nullptr ? "?" : PathAsUtf8(path);
  }
  return failure_;
}

absl::StatusOr<std::string_view> Archive::Next() {
  CUTD_RETURN_IF_ERROR(failure_);
  const la_ssize_t size = archive_read_data(archive_.get(), buffer_.data(), buffer_.size());
  if (size < 0 || !failure_.ok()) return Failure();
  return std::string_view(buffer_.data(), size);
}

int GraphLikelihood(std::string_view path) {
  const std::string lower = Lowered(path);
  const size_t slash = lower.rfind('/');
  const std::string_view name = std::string_view(lower).substr(slash + 1);
  const std::string_view stem = name.substr(0, name.find('.'));
  const std::string_view extension = name.substr(name.rfind('.') + 1);
  if (stem.empty() || lower.find("__macosx/") != std::string::npos ||
      IsOneOf(stem, "readme license licence copying citation meta ent rel") ||
      IsOneOf(extension, "html htm md pdf png jpg svg doc docx bib py r m clu vec nodes")) {
    return 0;
  }
  const bool edges =
      name.find("edge") != std::string_view::npos || name.find("links") != std::string_view::npos;
  if (IsOneOf(extension, "json xlsx")) return 1;  // Often metadata, or a copy of the table.
  if (extension == "tntp") return stem.ends_with("net") ? 3 : 1;
  if (IsOneOf(extension, "mtx graphml gexf gml net paj graph metis max min gr col clq dimacs")) {
    // SuiteSparse names the folder after the main matrix.
    return lower.substr(0, slash + 1).ends_with(std::string(stem) + '/') ? 5 : 4;
  }
  if (edges || stem == "out") return 4;
  return IsOneOf(extension, "xgmml cyjs sif dl lgl adjlist") ? 3 : 2;
}

bool MarksWorkbook(std::string_view path) {
  return path == "xl/workbook.xml" || path == "xl/workbook.bin" || path == "META-INF/manifest.xml";
}

}  // namespace cutd
