#include "core/io/input/decompress.h"

#define ZLIB_CONST
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <bit>
#include <optional>
#include <span>

#include "core/base/array.h"
#include "core/io/limits.h"

namespace cutd {
namespace {

enum class Step { kGoesOn, kEnded, kDamaged, kTooWide };

// A codec decodes one stream. Run takes what it used off the fronts of `in` and `out`.
template <class Stream>
void Connect(Stream& stream, std::string_view in, std::span<char> out) {
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
  stream.avail_in = in.size();
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
  stream.avail_out = out.size();
}

template <class Stream>
void Consume(const Stream& stream, std::string_view& in, std::span<char>& out) {
  in.remove_prefix(in.size() - stream.avail_in);
  out = out.last(stream.avail_out);
}

struct GzipCodec {
  static constexpr std::string_view kName = "gzip";
  z_stream stream = {};

  GzipCodec() {
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  }
  ~GzipCodec() { inflateEnd(&stream); }
  size_t bytes() const { return size_t{64} << 10; }
  Step Run(std::string_view& in, std::span<char>& out) {
    Connect(stream, in, out);
    const int result = inflate(&stream, Z_NO_FLUSH);
    Consume(stream, in, out);
    if (result == Z_STREAM_END) return Step::kEnded;
    return result == Z_OK || result == Z_BUF_ERROR ? Step::kGoesOn : Step::kDamaged;
  }
};

struct Bzip2Codec {
  static constexpr std::string_view kName = "bzip2";
  bz_stream stream = {};

  Bzip2Codec() {
    if (BZ2_bzDecompressInit(&stream, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2Codec() { BZ2_bzDecompressEnd(&stream); }
  size_t bytes() const { return size_t{4} << 20; }
  Step Run(std::string_view& in, std::span<char>& out) {
    Connect(stream, in, out);
    const int result = BZ2_bzDecompress(&stream);
    Consume(stream, in, out);
    if (result == BZ_STREAM_END) return Step::kEnded;
    return result == BZ_OK ? Step::kGoesOn : Step::kDamaged;
  }
};

struct XzCodec {
  static constexpr std::string_view kName = "xz";
  lzma_stream stream = LZMA_STREAM_INIT;

  XzCodec() {
    constexpr size_t kOwnState = size_t{1} << 20;
    if (lzma_stream_decoder(&stream, kLargestWindow + kOwnState, 0) != LZMA_OK) {
      throw std::bad_alloc();
    }
  }
  ~XzCodec() { lzma_end(&stream); }
  // The window is touched only as far as it is written.
  size_t bytes() const { return std::min(lzma_memusage(&stream), stream.total_out); }
  Step Run(std::string_view& in, std::span<char>& out) {
    Connect(stream, in, out);
    const lzma_ret result = lzma_code(&stream, LZMA_RUN);
    Consume(stream, in, out);
    if (result == LZMA_STREAM_END) return Step::kEnded;
    if (result == LZMA_MEMLIMIT_ERROR) return Step::kTooWide;
    return result == LZMA_OK || result == LZMA_BUF_ERROR ? Step::kGoesOn : Step::kDamaged;
  }
};

struct ZstdCodec {
  static constexpr std::string_view kName = "zstd";
  ZSTD_DCtx* stream = ZSTD_createDCtx();

  ZstdCodec() {
    if (stream == nullptr) throw std::bad_alloc();
    ZSTD_DCtx_setParameter(stream, ZSTD_d_windowLogMax, std::countr_zero(kLargestWindow));
  }
  ~ZstdCodec() { ZSTD_freeDCtx(stream); }
  size_t bytes() const { return ZSTD_sizeof_DCtx(stream); }
  Step Run(std::string_view& in, std::span<char>& out) {
    ZSTD_inBuffer from = {in.data(), in.size(), 0};
    ZSTD_outBuffer to = {out.data(), out.size(), 0};
    const size_t result = ZSTD_decompressStream(stream, &to, &from);
    in.remove_prefix(from.pos);
    out = out.subspan(to.pos);
    if (ZSTD_isError(result) == 0) return result == 0 ? Step::kEnded : Step::kGoesOn;
    return ZSTD_getErrorCode(result) == ZSTD_error_frameParameter_windowTooLarge ? Step::kTooWide
                                                                                 : Step::kDamaged;
  }
};

template <class Codec>
class Decompressor : public ByteSource {
 public:
  Decompressor(PeekSource& packed, const Context& context)
      : packed_(packed), reservation_(context.memory) {}

  absl::StatusOr<std::string_view> Next() override {
    std::span<char> room = buffer_;
    while (room.size() == buffer_.size()) {
      if (in_.empty()) {
        CUTD_ASSIGN_OR_RETURN(in_, packed_.Next());
      }
      const bool at_end = in_.empty();
      if (!codec_) {
        if (at_end) break;
        in_.remove_prefix(std::min(in_.find_first_not_of('\0'), in_.size()));  // Padding.
        if (in_.empty()) continue;
        codec_.emplace();
      }
      CUTD_RETURN_IF_ERROR(Decode(room));
      if (codec_ && at_end && room.size() == buffer_.size()) {
        return InvalidArgument("the {} data is truncated: the file is cut short", Codec::kName);
      }
    }
    return std::string_view(buffer_.data(), buffer_.size() - room.size());
  }

 private:
  absl::Status Decode(std::span<char>& room) {
    const Step step = codec_->Run(in_, room);
    if (step == Step::kDamaged) return InvalidArgument("the {} data is damaged", Codec::kName);
    if (step == Step::kTooWide) {
      return ResourceExhausted("the {} data needs a window above the limit of {} MiB", Codec::kName,
                               kLargestWindow >> 20);
    }
    CUTD_RETURN_IF_ERROR(reservation_.GrowTo(codec_->bytes(), "decompression"));
    if (step == Step::kEnded) codec_.reset();
    return absl::OkStatus();
  }

  PeekSource& packed_;
  Reservation reservation_;
  std::optional<Codec> codec_;  // Empty between streams.
  std::string_view in_;
  Array<char> buffer_ = Array<char>(size_t{64} << 10);
};

}  // namespace

std::unique_ptr<ByteSource> Decompress(std::string_view head, PeekSource& packed,
                                       const Context& context) {
  if (head.starts_with("\x1f\x8b")) {
    return std::make_unique<Decompressor<GzipCodec>>(packed, context);
  }
  // A name may start with "BZh", so the mark of a block or of the end must follow.
  if (head.starts_with("BZh") && head.size() >= 10 &&
      (head.substr(4, 6) == "1AY&SY" || head.substr(4, 6) == "\x17rE8P\x90")) {
    return std::make_unique<Decompressor<Bzip2Codec>>(packed, context);
  }
  if (head.starts_with("\375"
                       "7zXZ"))
    return std::make_unique<Decompressor<XzCodec>>(packed, context);
  if (head.starts_with("\x28\xb5\x2f\xfd") || head.starts_with("\x50\x2a\x4d\x18")) {
    return std::make_unique<Decompressor<ZstdCodec>>(packed, context);
  }
  return nullptr;
}

}  // namespace cutd
