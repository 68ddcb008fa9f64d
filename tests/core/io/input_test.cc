// Packing, encodings and limits.
#include "core/io/limits.h"
#include "tests/core/io/packing.h"
#include "tests/core/io/piece_source.h"
#include "tests/core/io/reads.h"
#include "tests/support/limited_memory.h"

namespace cutd {
namespace {

using test::ExpectMeanings;
using test::Fails;
using test::Load;
using test::Pack;

constexpr auto kExhausted = absl::StatusCode::kResourceExhausted;

std::string Repeated(std::string_view text, size_t times) {
  std::string all;
  for (size_t i = 0; i < times; ++i) all += text;
  return all;
}

class EndlessSource : public ByteSource {
 public:
  explicit EndlessSource(std::string piece) : piece_(std::move(piece)) {}
  absl::StatusOr<std::string_view> Next() override { return piece_; }

 private:
  std::string piece_;
};

TEST(Packing, FailsOnEveryTruncation) {
  const std::string text = "a b 1\nb c 2\nc d 3\n";
  for (const char* filter : {"gzip", "bzip2", "xz", "zstd"}) {
    const std::string packed = test::Compress(text, filter);
    for (size_t size = 10; size < packed.size(); ++size) {
      EXPECT_TRUE(
          Fails(Load(packed.substr(0, size)), absl::StatusCode::kInvalidArgument, "truncated"))
          << filter << size;
    }
    EXPECT_EQ(test::Describe(Load(packed + test::Compress("d e 4\n", filter))),
              "a-b 1, b-c 2, c-d 3, d-e 4");
  }
  ExpectMeanings({{Pack({{"g", text}}, "ustar").substr(0, 524), "!truncated"},
                  {Pack({{"g", text}}, "zip").substr(0, 70), "!truncated"}});
}

TEST(Packing, ChecksTheChecksum) {
  std::string gzip = test::Compress("a b 1\n", "gzip");
  gzip[gzip.size() - 8] ^= 1;
  std::string zip = Pack({{"g", "a b 1\n"}}, "zip");
  zip[zip.find("PK\7\10") + 4] ^= 1;
  ExpectMeanings({{gzip, "!damaged"}, {zip, "!damaged"}});
}

TEST(Packing, FindsTheGraphInAnArchive) {
  const std::string two = Pack({{"d/one.txt", "a b"}, {"d/two.txt", "c d"}}, "zip");
  ExpectMeanings({
      {Pack({{"x/README.x", "a b"}, {"x/out.x", "c d"}, {"x/meta.x", "e f"}}, "ustar", "bzip2"),
       "c-d 1"},
      {Pack({{"x.txt", "About it"}, {"x.gml", "graph [ node [ id 1 ] ]"}}, "zip"), "1"},
      {Pack({{"nodes.csv", "a,b"}, {"edges.csv", "c,d"}, {"__MACOSX/._edges.csv", "?"}}, "zip"),
       "c-d 1"},
      {Pack({{"nodes.csv", "a,b"}, {"edges.csv", "c,d,-1"}}, "zip"), "!\"edges.csv\": line 1"},
      {Pack({{"g.gz", test::Compress("a b", "gzip")}}, "zip"), "a-b 1"},
      {two, "!--member"},
      {two, "c-d 1", {.member = "two.txt"}},
      {two, "!\"d/one.txt\"", {.member = "three.txt"}},
      {Pack({{"xl/workbook.xml", "<workbook/>"}}, "zip"), "!no visible sheet"},
      {Pack({{"META-INF/manifest.xml", "<m/>"}}, "zip"), "!as CSV"},
      {Pack({}, "zip"), "!no files"},
  });
}

TEST(Encoding, TakesLatin1AndAsksAboutOthers) {
  ExpectMeanings({
      {"M\xFChle \x80uro\n", "Mühle-€uro 1"},
      {"Mühle a\nM\xFChle b\n", "Mühle-a 1, Mühle-b 1"},
      {"a b\n\xCC\xEE\xF1\xEA\xE2\xE0 b\n", "!line 2: the text is neither UTF-8 nor Latin-1"},
      {"\xCC\xEE\xF1\xEA\xE2\xE0 b\n", "b-Москва 1", {.encoding = "cp1251"}},
      {"a \xFF\n", "!line 1", {.encoding = "utf-8"}},
      {"a b\n", "!unknown", {.encoding = "klingon"}},
      {"a b\n\uFEFFb c\n", "a-b 1, b-c 1"},
      {std::string("a b\nc d\0\n", 9), "!line 2: a NUL"},
      {std::string("\xFF\xFE"
                   "a\0 \0b",
                   7),
       "!cut short"},
  });
  EXPECT_THAT(test::NoticesOf("M\xFChle b\n"), testing::HasSubstr("Latin-1"));
}

TEST(Encoding, JoinsWhatPiecesSplit) {
  const std::string file = Repeated("#\n", 600) + "é 日本 1\r\n日本 \xE9t\xE9 2\r\r\na b -1\r\n";
  for (size_t size = 1; size < 8; ++size) {
    test::PieceSource failing(file, size);
    EXPECT_THAT(test::Describe(ReadGraph(failing)), testing::HasSubstr("line 603"));
    test::PieceSource pieces(file, size);
    EXPECT_EQ(test::Describe(ReadGraph(pieces, {.weight = "none"})), "a-b 1, é-日本 1, été-日本 1");
  }
}

TEST(Limits, RefuseHugeHeadersBeforeAllocating) {
  for (const char* count : {"1000000000", "2147483648", "99999999999999999999"}) {
    for (const char* pattern :
         {"p max {} 0\n", "*Vertices {}\n", "{} 1\n2\n1\n",
          "%%MatrixMarket matrix coordinate real general\n2 {} 0\n",
          "% bip unweighted\n% 1 2 {}\n1 1\n", "% sym unweighted\n% 1 {0} {0}\n1 2\n"}) {
      const std::string file = fmt::format(fmt::runtime(pattern), count);
      test::LimitedMemory memory(size_t{1} << 30);
      EXPECT_TRUE(Fails(Load(file, {}, {.memory = &memory}), kExhausted)) << file;
      EXPECT_LT(memory.peak(), 100'000);
    }
  }
}

TEST(Limits, RefuseLongAndDeepInput) {
  EXPECT_OK(Load("a " + std::string(kLongestName, 'x')));
  EXPECT_TRUE(Fails(Load("a " + std::string(kLongestName + 1, 'x')), kExhausted, "name"));
  EXPECT_TRUE(Fails(Load("graph [" + Repeated("a [", 1000)), kExhausted, "nest"));
  EXPECT_TRUE(Fails(Load("<graphml>" + Repeated("<a>", 1000)), kExhausted, "nest"));
  EXPECT_TRUE(Fails(Load("a b {'x': " + Repeated("[", 1000) + "}"), kExhausted, "nest"));
  EXPECT_TRUE(Fails(Load("a,b\n" + Repeated("1,", kMostColumns + 1)), kExhausted, "fields"));
  EndlessSource line(std::string(1 << 20, 'x'));
  EXPECT_TRUE(Fails(ReadGraph(line), kExhausted, "line"));
  std::string packed = "a b\n";
  for (int depth = 0; depth <= kMostPackings; ++depth) packed = test::Compress(packed, "gzip");
  EXPECT_TRUE(Fails(Load(packed), kExhausted, "levels"));
}

TEST(Limits, RefuseBombs) {
  EndlessSource bomb(test::Compress(Repeated("#" + std::string(1022, ' ') + "\n", 4096), "zstd"));
  EXPECT_TRUE(Fails(ReadGraph(bomb), kExhausted, "expands"));
}

// Gives a file in small pieces, and sets `stop` halfway.
class StoppingSource : public ByteSource {
 public:
  explicit StoppingSource(std::string_view file) : pieces_(file, 64), left_(file.size() / 128) {}
  absl::StatusOr<std::string_view> Next() override {
    if (left_-- == 0) stop = true;
    return pieces_.Next();
  }

  std::atomic<bool> stop = false;

 private:
  test::PieceSource pieces_;
  size_t left_;
};

TEST(Reading, StopsInsideAnArchive) {
  const std::string tar = Pack({{"g", Repeated("1 2\n", 10'000)}}, "ustar");
  StoppingSource source(tar);
  EXPECT_TRUE(Fails(ReadGraph(source, {}, {.stop = &source.stop}), absl::StatusCode::kCancelled));
}

TEST(Reading, StopsAndPassesOnFailures) {
  const std::atomic<bool> stop = true;
  EndlessSource edges("1 2\n");
  EXPECT_TRUE(Fails(ReadGraph(edges, {}, {.stop = &stop}), absl::StatusCode::kCancelled));
  EXPECT_TRUE(Fails(OpenFile(CUTD_SAMPLES "/none"), absl::StatusCode::kNotFound, "none"));
  EXPECT_TRUE(
      Fails(ReadGraph(**OpenFile(CUTD_SAMPLES)), absl::StatusCode::kInvalidArgument, "directory"));
  ExpectMeanings({{"a b -1\n", "!\"roads.txt\": line 1: ", {.file_name = "roads.txt"}}});
}

}  // namespace
}  // namespace cutd
