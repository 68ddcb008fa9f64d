#include "core/cluster/threshold.h"

#include "core/cluster/clustering.h"
#include "tests/support/expect.h"

namespace cutd::test {
namespace {

Amount WeakCut(std::string_view threshold, Vertex size, int exponent = 0) {
  return Threshold::Parse(threshold).value().HeaviestWeakCut(size, exponent);
}

TEST(Threshold, IsExactWhereItIsRational) {
  const Amount one = FloorUnits({1, 0}, -30);
  for (Vertex power = 1, size = 10; power <= 9; ++power, size *= 10) {
    EXPECT_EQ(WeakCut("", size - 1), power - 1);
    EXPECT_EQ(WeakCut("log10", size), power);
    EXPECT_EQ(WeakCut("log10", size, -30), power * one);
  }
  EXPECT_EQ(WeakCut("log2", 1023), 9);
  EXPECT_EQ(WeakCut("log2", 1 << 29, -30), 29 * one);
  EXPECT_EQ(WeakCut("sqrt", 99), 9);
  EXPECT_EQ(WeakCut("0.1 * Sqrt(n)", 100, -30), one);
  EXPECT_EQ(WeakCut("0.29n", 100), 29);
  EXPECT_EQ(WeakCut("0.5n", 7, -1), 35);
  EXPECT_EQ(WeakCut("n", 7), 7);
  EXPECT_EQ(WeakCut("2.5", 1000), 2);
  EXPECT_EQ(WeakCut("250", 3, 2), 2);
  EXPECT_EQ(WeakCut("1e300", 3), kInfinite - 1);
}

TEST(Threshold, TakesAnyPowerAndAnyBase) {
  EXPECT_EQ(WeakCut("3*n^0.4", 32), 12);
  EXPECT_EQ(WeakCut("3*n^0.4", 31), 11);
  EXPECT_EQ(WeakCut("n^2", 7), 49);
  EXPECT_EQ(WeakCut("log4", 8, -30), FloorUnits({15, -1}, -30));
  EXPECT_EQ(WeakCut("log_3(n)", 243), 5);
  EXPECT_EQ(WeakCut("log3", 242), 4);
  EXPECT_EQ(WeakCut("ln", 20, -6), 2995732);
  EXPECT_EQ(WeakCut("2log1.5", 9, -3), 10838);
}

TEST(Threshold, HasMoreDigitsThanADoubleElsewhere) {
  EXPECT_EQ(WeakCut("log10", 2, -17), 30102999566398119);
  EXPECT_EQ(WeakCut("2sqrt", 2, -16), 28284271247461900);
  EXPECT_EQ(WeakCut("log2", 3, -400), kInfinite - 1);
}

TEST(Threshold, RefusesWhatItCannotRead) {
  for (const char* text : {"log", "log1", "n^4", "-1", "inf", "nan", "n2", "*n", "2*", "0.5nn"}) {
    EXPECT_TRUE(Fails(Threshold::Parse(text), absl::StatusCode::kInvalidArgument, text)) << text;
  }
}

TEST(Units, RoundEitherWay) {
  EXPECT_EQ(FloorUnits({25, -1}, 0), 2);
  EXPECT_EQ(CeilUnits({25, -1}, 0), 3);
  EXPECT_EQ(CeilUnits({30, -1}, 0), 3);
  EXPECT_EQ(CeilUnits({1, -400}, 0), 1);
  EXPECT_EQ(CeilUnits({3, 0}, -2), 300);
  EXPECT_EQ(CeilUnits({3, 400}, 0), kInfinite);
}

}  // namespace
}  // namespace cutd::test
