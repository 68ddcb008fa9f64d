#include "core/base/decimal.h"

#include <cmath>
#include <random>

#include "tests/support/expect.h"

namespace cutd {
namespace {

TEST(Decimal, ReadsAndWritesEveryDigit) {
  for (const auto& [text, written] : std::vector<std::pair<std::string, std::string>>{
           {"0", "0"},
           {"-0.0", "0"},
           {"007", "7"},
           {"1200", "1200"},
           {".50", "0.5"},
           {"+5.", "5"},
           {"-1.5e-3", "-0.0015"},
           {"1.05E2", "105"},
           {"1e300", "1e300"},
           {"Infinity", "inf"},
           {"18446744073709551613.25", "18446744073709551613.25"}}) {
    EXPECT_EQ(ToString(ParseDecimal(text).value()), written);
  }
}

TEST(Decimal, RefusesWhatItCannotHoldExactly) {
  for (const char* text : {"", ".", "nan", "-inf", "1e", "1e+-2", "1.2.3", "1 ", "1e999",
                           "1.0000000000000000000000000000000000001"}) {
    EXPECT_TRUE(test::Fails(ParseDecimal(text), absl::StatusCode::kInvalidArgument, text));
  }
}

TEST(Decimal, TakesADoubleAsItsShortestForm) {
  EXPECT_EQ(DecimalFromDouble(0.1).value(), (Decimal{1, -1}));
  EXPECT_EQ(DecimalFromDouble(1e23).value(), (Decimal{1, 23}));
  EXPECT_TRUE(DecimalFromDouble(INFINITY)->infinite());
  EXPECT_FALSE(DecimalFromDouble(NAN).ok());
}

TEST(Decimal, DoublesSurviveTheRoundTrip) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 10000; ++i) {
    const auto mantissa = static_cast<double>(random() >> (11 + i % 50));
    const double value = std::ldexp(mantissa, static_cast<int>(random() % 200) - 100);
    ASSERT_EQ(ToDouble(DecimalFromDouble(value).value()), value);
  }
}

}  // namespace
}  // namespace cutd
