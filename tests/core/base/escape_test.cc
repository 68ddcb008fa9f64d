#include "core/base/escape.h"

#include <gtest/gtest.h>

namespace cutd {
namespace {

std::string Escaped(void (*append)(std::string_view, std::string&), std::string_view text) {
  std::string out;
  append(text, out);
  return out;
}

TEST(Escape, CsvQuotesOnlyWhereNeeded) {
  EXPECT_EQ(Escaped(AppendCsvField, "Mühle"), "Mühle");
  EXPECT_EQ(Escaped(AppendCsvField, "-12.5"), "-12.5");
  EXPECT_EQ(Escaped(AppendCsvField, ""), R"("")");
  EXPECT_EQ(Escaped(AppendCsvField, R"(a,"b")"), R"("a,""b""")");
  EXPECT_EQ(Escaped(AppendCsvField, "a\nb"), "\"a\nb\"");
}

TEST(Escape, CsvDisarmsFormulas) {
  for (const std::string formula : {"=1+1", "@SUM(A1)", "+A1", "-1+2", " =1", "\t=1"}) {
    EXPECT_EQ(Escaped(AppendCsvField, formula), "\"'" + formula + "\"");
  }
}

TEST(Escape, Json) { EXPECT_EQ(Escaped(AppendJsonString, "é\"\\\n"), R"("é\"\\\u000a")"); }

TEST(Escape, Xml) {
  EXPECT_EQ(Escaped(AppendXmlText, "<é&\"\n"), "&#60;é&#38;&#34;&#10;");
  EXPECT_TRUE(FitsXml("é\t\n"));
  EXPECT_FALSE(FitsXml("a\x1b"));
  EXPECT_FALSE(FitsXml("a\xEF\xBF\xBF"));
}

}  // namespace
}  // namespace cutd
