#pragma once

#include <archive.h>
#include <archive_entry.h>

#include <string>
#include <utility>
#include <vector>

namespace cutd::test {

using Members = std::vector<std::pair<std::string, std::string>>;  // Paths and contents.

// `format` is "zip", "ustar" or "raw"; `filter` is null, "gzip", "bzip2", "xz" or "zstd".
inline std::string Pack(const Members& members, const char* format, const char* filter = nullptr) {
  std::string packed;
  archive* writer = archive_write_new();
  archive_write_set_format_by_name(writer, format);
  if (filter != nullptr) archive_write_add_filter_by_name(writer, filter);
  archive_write_set_filter_option(writer, nullptr, "compression-level", "1");
  archive_write_set_bytes_in_last_block(writer, 1);
  const auto write = [](archive*, void* out, const void* bytes, size_t size) {
    static_cast<std::string*>(out)->append(static_cast<const char*>(bytes), size);
    return static_cast<la_ssize_t>(size);
  };
  archive_write_open(writer, &packed, nullptr, write, nullptr);
  for (const auto& [path, content] : members) {
    archive_entry* entry = archive_entry_new();
    archive_entry_set_pathname(entry, path.c_str());
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, static_cast<la_int64_t>(content.size()));
    archive_write_header(writer, entry);
    archive_write_data(writer, content.data(), content.size());
    archive_entry_free(entry);
  }
  archive_write_free(writer);
  return packed;
}

inline std::string Compress(const std::string& content, const char* filter) {
  return Pack({{"", content}}, "raw", filter);
}

}  // namespace cutd::test
