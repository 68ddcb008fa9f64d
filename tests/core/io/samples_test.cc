// Every sample, saved again in the ways that people save files.
#include <iconv.h>

#include <filesystem>
#include <fstream>

#include "tests/core/io/packing.h"
#include "tests/core/io/piece_source.h"
#include "tests/core/io/reads.h"

namespace cutd {
namespace {

std::vector<std::string> SampleFiles() {
  std::vector<std::string> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(CUTD_SAMPLES)) {
    if (!entry.is_regular_file() || entry.path().extension() == ".md") continue;
    std::ifstream in(entry.path());
    files.emplace_back(std::istreambuf_iterator<char>(in), std::istreambuf_iterator<char>());
  }
  return files;
}

std::string Encoded(std::string text, const char* encoding) {
  std::string encoded(4 * text.size() + 4, '\0');
  char* from = text.data();
  char* to = encoded.data();
  size_t left = text.size();
  size_t room = encoded.size();
  iconv_t converter = iconv_open(encoding, "UTF-8");
  EXPECT_EQ(iconv(converter, &from, &left, &to, &room), 0);
  iconv_close(converter);
  return {encoded.data(), to};
}

std::string WithLineEnds(std::string_view text, std::string_view end) {
  std::string changed;
  for (const char& c : text) changed += c == '\n' ? end : std::string_view(&c, 1);
  return changed;
}

TEST(Samples, AllHoldTheRing) {
  ASSERT_GE(SampleFiles().size(), 20);
  for (const std::string& file : SampleFiles()) {
    const auto loaded = test::Load(file);
    ASSERT_OK(loaded) << file;
    const Graph& graph = loaded->graph;
    const bool unweighted = loaded->format == "sif" || loaded->format == "adjlist";
    EXPECT_EQ(std::tuple(graph.vertex_count(), graph.edge_count(), graph.directed()),
              std::tuple(5, 5, loaded->format == "tntp"))
        << file;
    EXPECT_EQ(ToString(graph.ToDecimal(graph.total_capacity())), unweighted ? "5" : "15") << file;
  }
}

TEST(Samples, MeanTheSameHoweverSaved) {
  for (const std::string& file : SampleFiles()) {
    std::vector<std::string> saved = {"\uFEFF" + file, file + "\n \n", file + "\x1A",
                                      file.substr(0, file.size() - 1)};
    if (file.find_first_of("<{#") != 0 && test::Load(file)->graph.total_capacity() != 5)
      saved.push_back("Pipes of the town\n\n" + file);
    for (const char* end : {"\r\n", "\r", "\r\r\n"}) saved.push_back(WithLineEnds(file, end));
    for (const char* encoding : {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "LATIN1"}) {
      saved.push_back(Encoded(file, encoding));
    }
    for (const char* filter : {"gzip", "bzip2", "xz", "zstd"}) {
      saved.push_back(test::Compress(file, filter));
    }
    saved.push_back(test::Pack({{"graph", file}}, "zip"));
    saved.push_back(test::Pack({{"README", "Hello"}, {"graph", file}}, "ustar", "gzip"));
    for (const std::string& variant : saved) {
      test::PieceSource bytes(variant, 1);
      EXPECT_EQ(test::Describe(ReadGraph(bytes)), test::Describe(test::Load(file)))
          << Quoted(variant);
    }
  }
}

}  // namespace
}  // namespace cutd
