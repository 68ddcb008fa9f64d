#include "core/io/text/numbers.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <string>

#include "core/base/status.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

constexpr size_t kLongestNumber = 2000;  // A double written out in full has up to 1,076 digits.
constexpr size_t kKeptDigits = 37;

// Takes a mark between thousands off the front of `text`.
bool TakeGroupMark(std::string_view& text, Notation notation) {
  const std::string_view other = !notation.grouped ? " " : notation.decimal_mark == '.' ? "," : ".";
  for (const std::string_view mark : {other, {" "}, {"'"}, {"\u00A0"}, {"\u202F"}}) {
    if (!text.starts_with(mark)) continue;
    text.remove_prefix(mark.size());
    return true;
  }
  return false;
}

// The number with a decimal point and no groups. Empty if its marks are out of place.
std::string PlainSpelling(std::string_view text, Notation notation) {
  const auto take_digits = [&text] {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits;
  };
  std::string plain(take_digits());
  if (!plain.empty() && plain.size() <= 3 && plain[0] != '0') {
    while (TakeGroupMark(text, notation)) {
      const std::string_view group = take_digits();
      if (group.size() != 3) return "";
      plain += group;
    }
  }
  for (const char c : text) {
    if ((c == '.' || c == ',') && c != notation.decimal_mark) return "";
    plain += c == ',' ? '.' : c;
  }
  return plain;
}

std::optional<Decimal> ParseHexFloat(std::string_view text) {
  if (!text.starts_with("0x") && !text.starts_with("0X")) return std::nullopt;
  double value = 0;
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data() + 2, last, value, std::chars_format::hex);
  if (error != std::errc() || end != last || !(value >= 0)) return std::nullopt;
  return DecimalFromDouble(value).value();
}

// Zeroes the significant digits that a Decimal cannot hold. True if that changed one.
bool Shorten(std::string& plain) {
  size_t digits = 0;
  bool changed = false;
  for (char& c : plain) {
    if (c == '.' || (c == '0' && digits == 0)) continue;
    if (!IsAsciiDigit(c)) break;
    if (++digits > kKeptDigits) changed |= std::exchange(c, '0') != '0';
  }
  return changed;
}

std::optional<ParsedCapacity> ParseUnsigned(std::string_view text, Notation notation) {
  if (text == "∞") return ParsedCapacity{{kInfinite}};
  if (text.size() > kLongestNumber || text.starts_with('-') || text.starts_with('+')) {
    return std::nullopt;
  }
  if (const std::optional<Decimal> hex = ParseHexFloat(text)) return ParsedCapacity{*hex};
  std::string plain = PlainSpelling(text, notation);
  const bool shortened = plain.size() > kKeptDigits && Shorten(plain);
  const absl::StatusOr<Decimal> value = ParseDecimal(plain);
  if (!value.ok()) return std::nullopt;
  if (!shortened) return ParsedCapacity{*value};
  int lost_below = value->exponent - static_cast<int>(kKeptDigits);
  for (Amount units = value->units; units > 0; units /= 10) ++lost_below;
  return ParsedCapacity{*value, lost_below};
}

// Takes a sign off `text`; true if it was a minus.
bool TakeMinus(std::string_view& text) {
  for (const std::string_view sign : {"+", "-", "−"}) {
    if (!text.starts_with(sign)) continue;
    text.remove_prefix(sign.size());
    return sign != "+";
  }
  return false;
}

}  // namespace

absl::StatusOr<ParsedCapacity> ParseCapacity(std::string_view text, Notation notation) {
  if (const auto count = text.size() < 19 ? ParseCount(text) : std::nullopt) {
    return ParsedCapacity{{*count}};
  }
  std::string_view digits = text;
  const bool negative = TakeMinus(digits);
  const std::optional<ParsedCapacity> parsed = ParseUnsigned(digits, notation);
  if (parsed && (!negative || parsed->value.units == 0)) return *parsed;
  if (parsed) return InvalidArgument("the capacity {} is negative", Quoted(text));
  if (text.empty()) return InvalidArgument("the capacity is missing");
  if (IsNumber(text) && text.find_first_of(".,") != std::string_view::npos) {
    return InvalidArgument(
        "the decimal mark of {} is unclear (pass --decimal-mark point or --decimal-mark comma)",
        Quoted(text));
  }
  const bool exponent = IsAsciiDigit(text.back()) && text.find_first_of("eE") != text.npos;
  return InvalidArgument("the capacity {} is not a number{}", Quoted(text),
                         exponent ? " from 1e-400 to 1e400" : "");
}

bool IsNumber(std::string_view text) {
  TakeMinus(text);
  if (text.empty()) return false;
  if (!IsAsciiDigit(text[0]) && text[0] != '.' && text[0] != ',') {
    return IsOneOf(text, "inf infinity nan ∞");
  }
  return ParseCount(text) || ParseUnsigned(text, {'.', true}) || ParseUnsigned(text, {',', true});
}

char ShownDecimalMark(std::string_view text) {
  TakeMinus(text);
  if (text.find_first_of(".,") == std::string_view::npos) return 0;
  const bool point = ParseUnsigned(text, {'.', true}).has_value();
  const bool comma = ParseUnsigned(text, {',', true}).has_value();
  return point == comma ? '\0' : point ? '.' : ',';
}

std::optional<uint64_t> UnixTime(std::string_view text) {
  constexpr uint64_t kYear1986 = 500'000'000;
  constexpr uint64_t kYear2036 = 2'100'000'000;
  std::optional<uint64_t> time = ParseCount(text.substr(0, text.find('.')));
  if (!time || text.starts_with("123456789")) return std::nullopt;
  if (std::bit_width(*time + 100) != std::bit_width(*time - 100)) return std::nullopt;  // Near 2^k.
  while (*time > kYear2036) *time /= 1000;
  const bool round = (*time + 100) % 1'000'000 <= 200;
  return *time >= kYear1986 && !round ? time : std::nullopt;
}

}  // namespace cutd
