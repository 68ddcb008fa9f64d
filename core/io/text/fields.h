// Splits lines into fields, as CSV and its relatives have them.
//
// A field in double quotes may hold separators, line ends and doubled quotes; others are trimmed.
// From the third field on, "{...}" runs to the end of the line. With kBlanks as the separator,
// single quotes and parentheses also hold a field together, and "#" starts a trailing comment.
#pragma once

#include <absl/status/statusor.h>

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cutd {

// As a separator: any run of spaces and tabs.
inline constexpr char kBlanks = ' ';

class Fields {
 public:
  explicit Fields(char separator) : separator_(separator) {}

  // False while a quote is open: the record then goes on in the next line. The fields may point
  // into `line`, and last until the next call.
  absl::StatusOr<bool> Split(std::string_view line);
  bool open() const { return open_lines_ > 0; }
  // Fails if the text has ended inside quotes.
  absl::Status CheckClosed() const;

  // Empty fields at the end do not count.
  size_t size() const { return fields_.size(); }
  size_t written() const { return written_; }  // With those.
  std::string_view operator[](size_t i) const { return i < size() ? fields_[i] : ""; }
  std::span<const std::string_view> all() const { return fields_; }
  bool quoted(size_t i) const {  // In double quotes.
    return std::less_equal()(unescaped_.data(), fields_[i].data()) &&
           std::less()(fields_[i].data(), unescaped_.data() + unescaped_.size());
  }

 private:
  enum class Quotes { kClosed, kOpen, kLiteral };

  bool SplitRecord(std::string_view record);
  void SkipBlanks(std::string_view& rest) const;
  bool EndsField(std::string_view rest) const;
  Quotes TakeQuoted(std::string_view& rest);
  size_t UnquotedLength(std::string_view rest) const;

  char separator_;
  std::vector<std::string_view> fields_;
  std::string unescaped_;
  std::string record_;  // Its lines so far, if it has several.
  size_t open_lines_ = 0;
  size_t written_ = 0;
};

}  // namespace cutd
