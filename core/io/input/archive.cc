#include "core/io/input/archive.h"

#include <archive.h>
#include <archive_entry.h>

#include "core/io/text/words.h"

namespace cutd {

bool IsArchive(std::string_view head) {
  constexpr size_t kTarMark = 257;
  const bool tar = head.size() > kTarMark && head.substr(kTarMark).starts_with("ustar") &&
                   head.find('\0') != std::string_view::npos;
  return tar || head.starts_with("PK\3\4") || head.starts_with("PK\5\6");
}

Archive::Archive(PeekSource& packed)
    : packed_(packed), archive_(nullptr, archive_read_free), buffer_(size_t{64} << 10, '\0') {}

absl::Status Archive::Open() {
  archive_.reset(archive_read_new());
  if (archive_ == nullptr) throw std::bad_alloc();
  archive_read_support_format_zip_streamable(archive_.get());
  archive_read_support_format_tar(archive_.get());
  const auto read = [](archive*, void* data, const void** bytes) -> la_ssize_t {
    auto& self = *static_cast<Archive*>(data);
    absl::StatusOr<std::string_view> piece;
    try {
      piece = self.packed_.Next();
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
  if (archive_ == nullptr) CUTD_RETURN_IF_ERROR(Open());
  while (failure_.ok()) {
    archive_entry* entry = nullptr;
    const int result = archive_read_next_header(archive_.get(), &entry);
    if (!failure_.ok()) return Failure();
    if (result == ARCHIVE_EOF) return std::nullopt;
    // A warning is about the encoding of the path.
    if (result != ARCHIVE_OK && result != ARCHIVE_WARN) return Failure();
    if (archive_entry_filetype(entry) != AE_IFREG) continue;
    const char* path = archive_entry_pathname(entry);
    if (path == nullptr) path = archive_entry_pathname_utf8(entry);
    return path == nullptr ? "?" : path;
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
      IsOneOf(extension, "html htm md pdf png jpg svg doc docx bib json py r m clu vec nodes")) {
    return 0;
  }
  if (IsOneOf(extension, "mtx graphml gexf gml net paj graph metis max min gr col clq dimacs")) {
    // SuiteSparse names the folder after the main matrix.
    return lower.substr(0, slash + 1).ends_with(std::string(stem) + '/') ? 3 : 2;
  }
  const bool edges =
      name.find("edge") != std::string_view::npos || name.find("links") != std::string_view::npos;
  return edges || stem == "out" ? 2 : 1;
}

bool MarksWorkbook(std::string_view path) {
  return path == "xl/workbook.xml" || path == "META-INF/manifest.xml";
}

}  // namespace cutd
