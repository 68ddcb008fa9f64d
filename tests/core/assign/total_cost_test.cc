#include "core/assign/total_cost.h"

#include <gtest/gtest.h>

namespace cutd::test {
namespace {

TEST(TotalCost, KeepsEveryDigit) {
  const Amount nines = ParseDecimal(std::string(37, '9'))->units;
  const std::string square = std::string(36, '9') + "8" + std::string(36, '0') + "1";
  const auto total_of = [&](int exponent, int sign) {
    TotalCost total(exponent);
    total.Add(nines, sign * nines);
    return total;
  };
  EXPECT_EQ(total_of(0, 1).Text(), square);
  EXPECT_EQ(total_of(-4, -1).Text(), "-" + square.substr(0, 70) + ".0001");
  EXPECT_EQ(total_of(-80, 1).Text(), square + "e-80");
  EXPECT_EQ(total_of(3, 1).Text(), square + "e3");
  EXPECT_EQ(total_of(-4, -1).Nearest(), (Decimal{1 - nines, 33}));

  TotalCost cancelled = total_of(-1, 1);
  cancelled.Add(nines, -nines);
  EXPECT_EQ(cancelled.Text(), "0");
  cancelled.Add(5, -3);
  EXPECT_EQ(cancelled.Text(), "-1.5");
  EXPECT_EQ(cancelled.Nearest(), (Decimal{-15, -1}));
}

}  // namespace
}  // namespace cutd::test
