#include "server/store/record_file.h"

#define XXH_INLINE_ALL
#include <sys/stat.h>
#include <xxhash.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>

namespace cutd::server {
namespace {

static_assert(std::endian::native == std::endian::little, "arrays are stored as they lie");

// Records move in pieces, which are hashed while they are in the cache.
constexpr size_t kRecordPiece = size_t{256} << 10;

struct FileHeader {
  std::array<char, 8> kind{};
  uint32_t version = kStoreVersion;
  uint32_t zero = 0;
  uint64_t checksum = 0;

  uint64_t Checksum() const { return XXH3_64bits(this, offsetof(FileHeader, checksum)); }
};

template <class T>
std::span<std::byte> BytesIn(T& value) {
  return std::as_writable_bytes(std::span(&value, 1));
}

// Calls transfer(piece) for each piece of `bytes`, and returns their checksum.
template <class Byte, class Transfer>
uint64_t TransferAndHash(std::span<Byte> bytes, const absl::Status& status, Transfer&& transfer) {
  XXH3_state_t state{};
  XXH3_64bits_reset(&state);
  for (size_t done = 0; done < bytes.size() && status.ok(); done += kRecordPiece) {
    const auto piece = bytes.subspan(done, std::min(kRecordPiece, bytes.size() - done));
    transfer(piece);
    XXH3_64bits_update(&state, piece.data(), piece.size());
  }
  return XXH3_64bits_digest(&state);
}

}  // namespace

RecordWriter::RecordWriter(int file, std::string_view kind, const Context& context)
    : file_(file), context_(context) {
  FileHeader header;
  kind.copy(header.kind.data(), header.kind.size());
  header.checksum = header.Checksum();
  Write(BytesIn(header));
}

void RecordWriter::PutBytes(std::span<const std::byte> bytes) {
  uint64_t size = bytes.size();
  Write(BytesIn(size));
  uint64_t checksum = TransferAndHash(bytes, status_, [&](auto piece) { Write(piece); });
  Write(BytesIn(checksum));
}

void RecordWriter::Write(std::span<const std::byte> bytes) {
  status_.Update(context_.CheckStop());
  while (status_.ok() && !bytes.empty()) {
    const ssize_t count = write(file_, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes = bytes.subspan(count);
    } else if (errno != EINTR) {
      status_ = SystemError("write to the data directory");
    }
  }
}

absl::Status RecordWriter::Finish() {
  if (status_.ok() && fsync(file_) != 0) return SystemError("sync a file in the data directory");
  return status_;
}

RecordReader::RecordReader(int file, std::string_view kind, const Context& context)
    : file_(file), context_(context), reservation_(context.memory) {
  struct stat facts {};
  if (fstat(file, &facts) != 0) status_ = SystemError("read the file");
  bytes_left_ = facts.st_size;
  FileHeader header;
  Read(BytesIn(header));
  Expect(header.checksum == header.Checksum() && std::ranges::equal(header.kind, kind) &&
             header.version > 0,
         "its header is wrong");
  if (status_.ok() && header.version > kStoreVersion) {
    status_ = FailedPrecondition("it has format version {}, and this cutd reads up to {}",
                                 header.version, kStoreVersion);
  }
}

void RecordReader::Expect(bool holds, std::string_view what) {
  if (status_.ok() && !holds) status_ = absl::DataLossError(std::string(what));
}

size_t RecordReader::BeginRecord(size_t width) {
  uint64_t size = 0;
  Read(BytesIn(size));
  Expect(size <= bytes_left_, "it is cut short");
  Expect(size % width == 0, "a record has the wrong size");
  if (status_.ok()) status_ = reservation_.GrowTo(reservation_.bytes() + size, "a stored file");
  return status_.ok() ? size : 0;
}

void RecordReader::EndRecord(std::span<std::byte> bytes) {
  const uint64_t found = TransferAndHash(bytes, status_, [&](auto piece) { Read(piece); });
  uint64_t checksum = 0;
  Read(BytesIn(checksum));
  Expect(checksum == found, "a checksum is wrong");
}

void RecordReader::Read(std::span<std::byte> bytes) {
  status_.Update(context_.CheckStop());
  Expect(bytes.size() <= bytes_left_, "it is cut short");
  while (status_.ok() && !bytes.empty()) {
    const ssize_t count = read(file_, bytes.data(), bytes.size());
    Expect(count != 0, "it is cut short");
    if (count >= 0) {
      bytes = bytes.subspan(count);
      bytes_left_ -= count;
    } else if (errno != EINTR) {
      status_ = SystemError("read the file");
    }
  }
}

absl::StatusOr<Reservation> RecordReader::Finish() {
  Expect(bytes_left_ == 0, "it goes on past its end");
  if (!status_.ok()) return status_;
  return std::move(reservation_);
}

}  // namespace cutd::server
