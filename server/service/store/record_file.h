// The container of all that is stored: a versioned header, then records with checksums.
//
//   file    = kind[8] version:u32 0:u32 checksum:u64 record*
//   record  = size:u64 (piece checksum:u64)+
//
// A record's bytes lie in pieces of 64 KiB, the last one shorter or empty, so that threads can read
// and check them side by side. Numbers are little-endian. A checksum is the XXH3 of the header's 16
// bytes, or of a piece with its number in the record as the seed.
// The header keeps this shape in every version, which tells a newer file from a damaged one.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/context.h"
#include "core/base/status.h"
#include "server/service/runtime/descriptor.h"

namespace cutd::server {

// The newest that is read. A file has the oldest version that can hold it.
inline constexpr uint32_t kStoreVersion = 2;

// After the first failure, both classes do nothing more, and Finish() reports it.

class RecordWriter {
 public:
  // `kind` has 8 characters.
  RecordWriter(int file, std::string_view kind, const Context& context, uint32_t version = 1);

  // Writes a string or an array of plain values as one record.
  template <class Values>
  void Put(const Values& values) {
    PutBytes(std::as_bytes(std::span(values)));
  }
  // Returns once the file is on the disk.
  absl::Status Finish();

 private:
  void PutBytes(std::span<const std::byte> bytes);
  void Write(std::span<const std::byte> bytes);
  void Flush();

  const int file_;
  const Context context_;
  std::vector<std::byte> buffer_;
  absl::Status status_;
};

// A damaged file is DATA_LOSS, and one of a newer version FAILED_PRECONDITION.
class RecordReader {
 public:
  RecordReader(int file, std::string_view kind, const Context& context);

  // Reads the next record into a string or a vector, and reserves its memory.
  template <class Values>
  void Get(Values& values) {
    constexpr size_t kWidth = sizeof(typename Values::value_type);
    values.resize(BeginRecord(kWidth) / kWidth);
    EndRecord(std::as_writable_bytes(std::span(values)), std::nullopt);
  }
  // The same for 32-bit indices, which must be below `limit`.
  template <class Indices>
  void GetBelow(size_t limit, Indices& indices) {
    indices.resize(BeginRecord(sizeof(uint32_t)) / sizeof(uint32_t));
    EndRecord(std::as_writable_bytes(std::span<uint32_t>(indices)), limit);
  }
  // Reports damage unless `holds`.
  void Expect(bool holds, std::string_view what);
  uint32_t version() const { return version_; }  // 0 if the header is of no use.
  const absl::Status& status() const { return status_; }
  // Expects the end of the file, and hands over the reservation for all that was read.
  absl::StatusOr<Reservation> Finish();

 private:
  size_t BeginRecord(size_t width);
  void EndRecord(std::span<std::byte> bytes, std::optional<size_t> index_limit);
  void Read(std::span<std::byte> bytes);

  const int file_;
  const Context context_;
  uint32_t version_ = 0;
  size_t size_ = 0;
  size_t offset_ = 0;
  Reservation reservation_;
  absl::Status status_;
};

}  // namespace cutd::server
