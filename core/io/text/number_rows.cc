#include "core/io/text/number_rows.h"

#include <bit>
#include <cstring>

#include "core/graph/scale.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

constexpr int kShortDigits = 17;

// A place in a row. Every step stops at the line end at the latest.
class RowCursor {
 public:
  explicit RowCursor(const char* at) : at_(at) {}
  const char* at() const { return at_; }

  bool Take(char c) { return *at_ == c && (++at_, true); }

  void SkipBlanks(char separator) {
    while (*at_ == ' ' || (*at_ == '\t' && separator != '\t')) ++at_;
  }

  bool TakeSeparator(char separator) {
    if (!Take(separator) && !(separator == kBlanks && Take('\t'))) return false;
    SkipBlanks(separator);
    return true;
  }

  // A number without leading zeros, which would make it another name.
  bool TakeEnd(uint32_t first, uint32_t last, Vertex& end) {
    const bool zero = *at_ == '0';
    uint64_t number = 0;
    const int digits = TakeDigits(number);
    end = number - first;
    return digits > 0 && digits <= (zero ? 1 : 10) && number >= first && number <= last;
  }

  bool TakeDecimal(char mark, ShortDecimal& decimal) {
    uint64_t units = 0;
    int digits = TakeDigits(units);
    int exponent = 0;
    if (Take(mark)) {
      if (units == 0) digits = 0;
      exponent = -TakeDigits(units);
      if (exponent == 0) return false;
      digits -= exponent;
    }
    if (digits == 0 || digits > kShortDigits) return false;
    if ((*at_ | 0x20) == 'e' && !TakeExponent(exponent)) return false;
    for (; exponent < 0 && units % 10 == 0; ++exponent) units /= 10;
    decimal = {units, exponent};
    return true;
  }

  bool SkipNumber() {
    const char* const start = at_;
    while (IsAsciiDigit(*at_) || *at_ == '.' || *at_ == '-') ++at_;
    return at_ != start;
  }

 private:
  // Appends digits to `number`, which wraps if they are many, and returns their count. The first
  // eight are found and converted at once, since a loop would mispredict at each number's end.
  int TakeDigits(uint64_t& number) {
    static_assert(std::endian::native == std::endian::little);
    uint64_t word = 0;
    std::memcpy(&word, at_, 8);
    word ^= 0x3030303030303030;
    int count = std::countr_zero(((word + 0x7676767676767676) | word) & 0x8080808080808080) / 8;
    if (count == 0) return 0;
    word <<= 64 - 8 * count;
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF;
    word = (word * 10000 + (word >> 32)) & 0xFFFFFFFF;
    number = number * static_cast<uint64_t>(kPowersOfTen[count]) + word;
    at_ += count;
    if (count < 8) return count;
    for (; IsAsciiDigit(*at_); ++count) number = number * 10 + (*at_++ - '0');
    return count;
  }

  bool TakeExponent(int& exponent) {
    ++at_;
    const bool negative = Take('-');
    if (!negative) Take('+');
    uint64_t size = 0;
    const int digits = TakeDigits(size);
    if (digits == 0 || digits > 3 || size > ShortDecimal::kLargestExponent - kShortDigits) {
      return false;
    }
    exponent += negative ? -static_cast<int>(size) : static_cast<int>(size);
    return true;
  }

  const char* at_;
};

bool TakeRow(RowCursor& row, const RowLayout& layout, Ends& ends, ShortDecimal& capacity) {
  const char separator = layout.separator;
  row.SkipBlanks(separator);
  if (layout.tag != 0 && !(row.Take(layout.tag) && row.TakeSeparator(separator))) return false;
  if (!row.TakeEnd(layout.first, layout.last_tail, ends.tail) || !row.TakeSeparator(separator) ||
      !row.TakeEnd(layout.first, layout.last_head, ends.head)) {
    return false;
  }
  ends.head += layout.head_offset;
  for (int field = 2; field < layout.fields; ++field) {
    if (!row.TakeSeparator(separator)) return false;
    const bool taken = field == layout.capacity_field
                           ? row.TakeDecimal(layout.decimal_mark, capacity)
                           : row.SkipNumber();
    if (!taken) return false;
  }
  row.SkipBlanks('\0');
  return row.Take('\n');
}

}  // namespace

std::string_view NumberRows::Parse(std::string_view text, const RowLayout& layout) {
  const RowLayout local = layout;  // A copy cannot alias the rows.
  const char* const end = text.data() + text.size();
  const char* parsed = text.data();
  size_t count = 0;
  bool weighted = false;
  for (RowCursor row(parsed); parsed != end; parsed = row.at(), ++count) {
    Ends ends = {};
    ShortDecimal capacity = kShortOne;
    if (!TakeRow(row, local, ends, capacity)) break;
    if (count == ends_.size()) [[unlikely]] {
      ends_.resize(2 * count + 64);
      capacities_.resize(ends_.size());
    }
    ends_[count] = ends;
    capacities_[count] = capacity;
    weighted |= capacity != kShortOne;
  }
  count_ = count;
  weighted_ = weighted;
  return {parsed, end};
}

}  // namespace cutd
