#include "server/service/store/record_file.h"

#define XXH_INLINE_ALL
#include <sys/stat.h>
#include <xxhash.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>

#include "core/base/parallel/mutex.h"
#include "core/base/parallel/threads.h"

namespace cutd::server {
namespace {

static_assert(std::endian::native == std::endian::little, "arrays are stored as they lie");

constexpr size_t kRecordPiece = size_t{64} << 10;

struct FileHeader {
  std::array<char, 8> kind{};
  uint32_t version = 0;
  uint32_t zero = 0;
  uint64_t checksum = 0;

  uint64_t Checksum() const { return XXH3_64bits(this, offsetof(FileHeader, checksum)); }
};

template <class T>
std::span<std::byte> BytesIn(T& value) {
  return std::as_writable_bytes(std::span(&value, 1));
}

size_t PieceCount(size_t bytes) { return bytes / kRecordPiece + 1; }

template <class Byte>
std::span<Byte> PieceOf(std::span<Byte> bytes, size_t number) {
  bytes = bytes.subspan(number * kRecordPiece);
  return bytes.first(std::min(bytes.size(), kRecordPiece));
}

absl::Status ReadAt(int file, size_t offset, std::span<std::byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t count = TEMP_FAILURE_RETRY(pread(file, bytes.data(), bytes.size(), offset));
    if (count < 0) return SystemError("read the file");
    if (count == 0) return absl::DataLossError("it is cut short");
    bytes = bytes.subspan(count);
    offset += count;
  }
  return absl::OkStatus();
}

bool IndicesBelow(size_t limit, std::span<const std::byte> bytes) {
  const std::span indices(reinterpret_cast<const uint32_t*>(bytes.data()),
                          bytes.size() / sizeof(uint32_t));
  const auto bound = static_cast<uint32_t>(std::min<size_t>(limit, UINT32_MAX));
  uint32_t beyond = 0;
  for (const uint32_t index : indices) beyond |= -uint32_t{index >= bound};
  return beyond == 0;
}

// `start` is where the record's first piece lies in the file.
absl::Status ReadPiece(int file, size_t start, std::span<std::byte> record, size_t number,
                       std::optional<size_t> index_limit) {
  const std::span<std::byte> piece = PieceOf(record, number);
  uint64_t checksum = 0;
  const size_t offset = start + number * (kRecordPiece + sizeof checksum);
  CUTD_RETURN_IF_ERROR(ReadAt(file, offset, piece));
  CUTD_RETURN_IF_ERROR(ReadAt(file, offset + piece.size(), BytesIn(checksum)));
  if (checksum != XXH3_64bits_withSeed(piece.data(), piece.size(), number)) {
    return absl::DataLossError("a checksum is wrong");
  }
  return !index_limit || IndicesBelow(*index_limit, piece)
             ? absl::OkStatus()
             : absl::DataLossError("an index is out of range");
}

}  // namespace

RecordWriter::RecordWriter(int file, std::string_view kind, const Context& context,
                           uint32_t version)
    : file_(file), context_(context) {
  FileHeader header{.version = version};
  kind.copy(header.kind.data(), header.kind.size());
  header.checksum = header.Checksum();
  Write(BytesIn(header));
}

void RecordWriter::PutBytes(std::span<const std::byte> bytes) {
  uint64_t size = bytes.size();
  Write(BytesIn(size));
  for (size_t number = 0; number < PieceCount(size) && status_.ok(); ++number) {
    const std::span<const std::byte> piece = PieceOf(bytes, number);
    uint64_t checksum = XXH3_64bits_withSeed(piece.data(), piece.size(), number);
    Write(piece);
    Write(BytesIn(checksum));
  }
}

void RecordWriter::Write(std::span<const std::byte> bytes) {
  buffer_.insert(buffer_.end(), bytes.begin(), bytes.end());
  if (buffer_.size() >= 3 * kRecordPiece) Flush();
}

void RecordWriter::Flush() {
  status_.Update(context_.CheckStop());
  std::span<const std::byte> bytes = buffer_;
  while (status_.ok() && !bytes.empty()) {
    const ssize_t count = write(file_, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes = bytes.subspan(count);
    } else if (errno != EINTR) {
      status_ = SystemError("write to the data directory");
    }
  }
  buffer_.clear();
}

absl::Status RecordWriter::Finish() {
  Flush();
  if (status_.ok() && fsync(file_) != 0) return SystemError("sync a file in the data directory");
  return status_;
}

RecordReader::RecordReader(int file, std::string_view kind, const Context& context)
    : file_(file), context_(context), reservation_(context.memory) {
  struct stat facts {};
  if (fstat(file, &facts) != 0) status_ = SystemError("read the file");
  size_ = facts.st_size;
  FileHeader header;
  Read(BytesIn(header));
  Expect(header.checksum == header.Checksum() && std::ranges::equal(header.kind, kind) &&
             header.version > 0,
         "its header is wrong");
  if (status_.ok() && header.version > kStoreVersion) {
    status_ = FailedPrecondition("it has format version {}, and this cutd reads up to {}",
                                 header.version, kStoreVersion);
  }
  if (status_.ok()) version_ = header.version;
}

void RecordReader::Expect(bool holds, std::string_view what) {
  if (status_.ok() && !holds) status_ = absl::DataLossError(std::string(what));
}

size_t RecordReader::BeginRecord(size_t width) {
  uint64_t size = 0;
  Read(BytesIn(size));
  Expect(size <= size_ - offset_, "it is cut short");
  Expect(size % width == 0, "a record has the wrong size");
  if (status_.ok()) status_ = reservation_.GrowTo(reservation_.bytes() + size, "a stored file");
  return status_.ok() ? size : 0;
}

void RecordReader::EndRecord(std::span<std::byte> bytes, std::optional<size_t> index_limit) {
  if (!status_.ok()) return;
  constexpr size_t kPiecesInHugePage = 32;
  const size_t count = PieceCount(bytes.size());
  Mutex mutex;  // Guards status_.
  ForRanges(context_.threads, count, kPiecesInHugePage,
            [&](size_t begin, size_t end, int /*thread*/) {
              absl::Status status = context_.CheckStop();
              for (size_t number = begin; number < end && status.ok(); ++number) {
                status = ReadPiece(file_, offset_, bytes, number, index_limit);
              }
              const Lock lock(mutex);
              status_.Update(status);
            });
  offset_ += bytes.size() + count * sizeof(uint64_t);
}

void RecordReader::Read(std::span<std::byte> bytes) {
  if (status_.ok()) status_ = ReadAt(file_, offset_, bytes);
  offset_ += bytes.size();
}

absl::StatusOr<Reservation> RecordReader::Finish() {
  Expect(offset_ == size_, "it goes on past its end");
  if (!status_.ok()) return status_;
  return std::move(reservation_);
}

}  // namespace cutd::server
