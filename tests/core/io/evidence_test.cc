// Tables whose layout only their values show.
#include <map>
#include <random>
#include <set>

#include "tests/core/io/reads.h"

namespace cutd {
namespace {

using test::ExpectMeanings;
using test::NoticesOf;
using testing::HasSubstr;

// A random graph as a table. Each letter of the layout is a column: u and v the ends, w the
// capacity, i a row's number, n its name, k one of two kinds, r one of five, and d a date.
struct MadeTable {
  MadeTable(std::string_view layout, std::string_view header, int seed) : file(header) {
    std::mt19937 random(seed);
    const char separator = header.empty() ? ",\t; "[seed % 4] : ',';
    const auto name = [&](int v) {
      return seed % 3 == 0 ? fmt::format("{}", v)
                           : fmt::format("{}{}", seed % 3 == 1 ? "" : "G:", 7919 * (v + 1));
    };
    std::set<std::pair<int, int>> edges;
    std::string plain;
    for (int row = 1; row <= 120;) {
      const int u = random() % 40, v = random() % 40, w = 1 + random() % 9;
      if (u == v || !edges.insert(std::minmax(u, v)).second) continue;
      const std::map<char, std::string> cells = {
          {'u', name(u)},
          {'v', name(v)},
          {'w', std::to_string(w)},
          {'i', std::to_string(row)},
          {'n', fmt::format("L{}", row)},
          {'k', random() % 2 == 0 ? "road" : "rail"},
          {'r', std::string("kind_") + "abcde"[random() % 5]},
          {'d', fmt::format("2020-03-{}", 10 + w)}};
      for (const char column : layout) file += cells.at(column) + separator;
      file.back() = '\n';
      plain += fmt::format("{} {} {}\n", name(u), name(v), layout.find('w') == layout.npos ? 1 : w);
      ++row;
    }
    meaning = test::Describe(test::Load(plain));
  }

  std::string file;
  std::string meaning;
};

TEST(Evidence, FindsTheEndsWhateverTheColumnsAreCalled) {
  const std::vector<std::pair<std::string_view, std::string_view>> kinds = {
      {"uv", ""},
      {"uvw", ""},
      {"ukv", ""},
      {"urv", ""},
      {"iuvw", ""},
      {"nuv", ""},
      {"duvw", ""},
      {"uvwk", ""},
      {"uv", "hero,friend\n"},
      {"nuvw", "Leitung,Anfang,Ende,weight\n"},
      {"iuvw", "pipe,above,below,capacity\n"},
      {"kuvw", "mode,here,yonder,weight\n"},
      {"ukvw", "who,how,other,weight\n"},
      {"ikuvw", "no,kind,mother,daughter,weight\n"},
      {"duvw", "day,home,away,goals\n"},
      {"nurv", "key,thing,verb,complement\n"}};
  for (const auto& [layout, header] : kinds) {
    for (int seed = 0; seed < 12; ++seed) {
      const MadeTable table(layout, header, seed);
      EXPECT_EQ(test::Describe(test::Load(table.file)), table.meaning)
          << layout << " " << header << seed;
    }
  }
}

TEST(Evidence, KeepsTheFirstColumnsOfTreesStarsAndRatings) {
  ExpectMeanings({
      {"1 0 3\n2 0 1\n3 1 2\n4 1 1\n5 2 3\n", "0-1 3, 0-2 1, 1-3 2, 1-4 1, 2-5 3"},
      {"1 2 3\n2 3 1\n3 4 2\n4 5 1\n", "1-2 3, 2-3 1, 3-4 2, 4-5 1"},
      {"hub a 1\nhub b 2\nhub c 1\nhub d 2\n", "a-hub 1, b-hub 2, c-hub 1, d-hub 2"},
      {"1,tea,1\n1,jam,2\n2,tea,2\n3,ham,1\n", "1-jam 2, 1-tea 1, 2-tea 2, 3-ham 1"},
  });
}

TEST(Evidence, WeighsSeparators) {
  ExpectMeanings({
      {"from,to,weight,tags\na,b,1,\"x;y\"\nb,c,2,\"z;y\"\n", "a-b 1, b-c 2"},
      {"a,+N b,+S 2\nb,+S c,+N 3\nc,+N a,+N 1\n", "a,+N-b,+S 2, a,+N-c,+N 1, b,+S-c,+N 3"},
      {"a,1 b,2 2\nc,3 d,4 3\n", "!--separator comma or --separator space"},
  });
}

TEST(Evidence, NamesBothOfTwoCloseReadingsWithOptionsThatWork) {
  const std::string file = "a,b,x,y\nb,c,y,z\nc,a,z,w\nd,a,w,w\n";
  const std::string close = "p,q,r\nq,r,p\nr,s,q\ns,p,s\n";
  EXPECT_THAT(test::Describe(test::Load(close)), HasSubstr("error: "));
  EXPECT_EQ(test::Describe(test::Load(close, {.weight = "none"})), "p-q 1, p-s 1, q-r 1, r-s 1");
  EXPECT_EQ(test::Describe(test::Load(close, {.source_column = "1", .target_column = "3"})),
            "p-q 1, p-r 1, q-r 1, s");
  EXPECT_EQ(test::Describe(test::Load(file)), "a-b 1, a-c 1, a-d 1, b-c 1");
  ExpectMeanings({{"town,capacity\nElm,40\nAsh,10\n", "!a source and a target"}});
}

TEST(Evidence, NotesWhatLooksWrong) {
  EXPECT_THAT(NoticesOf("a b\nc d\ne f\n"), HasSubstr("no two edges share a vertex"));
  EXPECT_THAT(NoticesOf("a a\nb b\nc c\na b\n"), HasSubstr("most edges are self-loops"));
  EXPECT_THAT(NoticesOf("a b 0\nb c 0\nc d 0\n"), HasSubstr("every capacity is 0"));
  for (const char* other : {"mill é", "Mille\u0301", "Mill\u00A0é"}) {
    EXPECT_THAT(NoticesOf(fmt::format("x,Mill é\nx,{}\n", other)), HasSubstr("differ only in case"))
        << other;
  }
  EXPECT_THAT(NoticesOf("a b\nb c\nc a\n"), testing::Not(HasSubstr("?")));
  EXPECT_THAT(NoticesOf("cited,citing\na,b\n"), HasSubstr("the later of the two columns"));
}

TEST(DefaultCapacity, FillsWhatAnEdgeLacks) {
  const ReadOptions seven = {.default_capacity = "7"};
  ExpectMeanings({
      {"from,to,weight\na,b,\nb,c,NA\nc,d,2\n", "a-b 7, b-c 7, c-d 2", seven},
      {"from,to,weight\na,b,\n", "!--default-capacity"},
      {"1 2\n2 3 4\n3 4\n", "1-2 7, 2-3 4, 3-4 7", seven},
      {"1 2\n1 2\n", "1-2 14", seven},
      {"a b {'weight': 3}\nb c {}\n", "a-b 3, b-c 7", seven},
      {"*Vertices 3\n*Edges\n1 2\n2 3 2\n", "1-2 7, 2-3 2", seven},
      {"a b\n", "a-b inf", {.default_capacity = "inf"}},
      {"a b\n", "!--default-capacity", {.default_capacity = "-1"}},
  });
}

TEST(FormulaGuard, IsTakenOffOnlyWhereTheFileUsesIt) {
  ExpectMeanings({
      {"from,to\n'@a,''@a\n", "'@a-@a 1"},
      {"from,to\n@a,'@a\n", "'@a-@a 1"},
      {"from,to\n'tis,b\n", "'tis-b 1"},
      {"'@a\tb\n", "'@a-b 1"},
  });
}

}  // namespace
}  // namespace cutd
