#include "core/io/text/fields.h"

#include "core/base/status.h"
#include "core/io/limits.h"
#include "core/io/text/words.h"

namespace cutd {

absl::StatusOr<bool> Fields::Split(std::string_view line) {
  if (open()) {
    if (open_lines_ == kMostLinesInQuotes || record_.size() > kLongestLine) return CheckClosed();
    record_.append("\n").append(line);
  }
  const bool may_close = !open() || line.find('"') != std::string_view::npos;
  if (!may_close || !SplitRecord(open() ? record_ : line)) {
    if (open_lines_++ == 0) record_ = line;
    return false;
  }
  open_lines_ = 0;
  if (size() > kMostColumns) {
    return ResourceExhausted("a line has more than the limit of {} fields", kMostColumns);
  }
  written_ = size();
  while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
  return true;
}

absl::Status Fields::CheckClosed() const {
  if (!open()) return absl::OkStatus();
  return InvalidArgument("a quote is never closed in {}", Quoted(record_));
}

bool Fields::SplitRecord(std::string_view record) {
  fields_.clear();
  unescaped_.clear();
  for (std::string_view rest = record; size() <= kMostColumns; rest.remove_prefix(1)) {
    SkipBlanks(rest);
    if (separator_ == kBlanks && size() >= 2 && rest.starts_with('#')) break;
    Quotes quotes = Quotes::kLiteral;
    if (rest.starts_with('"')) {
      unescaped_.reserve(record.size());  // So that fields can point into it.
      quotes = TakeQuoted(rest);
      if (quotes == Quotes::kOpen || (quotes == Quotes::kLiteral && open())) return false;
    }
    if (quotes == Quotes::kLiteral) {
      const size_t length = UnquotedLength(rest);
      std::string_view field = Trimmed(rest.substr(0, length));
      if (separator_ == kBlanks && field.size() > 2 && field[0] == '\'' && field.back() == '\'') {
        field = field.substr(1, field.size() - 2);
      }
      fields_.push_back(field);
      rest.remove_prefix(length);
    }
    if (rest.empty()) break;
  }
  return true;
}

void Fields::SkipBlanks(std::string_view& rest) const {
  while (!rest.empty() && IsBlank(rest[0]) && (separator_ == kBlanks || rest[0] != separator_)) {
    rest.remove_prefix(1);
  }
}

bool Fields::EndsField(std::string_view rest) const {
  return rest.empty() || (separator_ == kBlanks ? IsBlank(rest[0]) : rest[0] == separator_);
}

// Quotes that close in the middle of a field are part of its text.
Fields::Quotes Fields::TakeQuoted(std::string_view& rest) {
  const size_t start = unescaped_.size();
  std::string_view after = rest.substr(1);
  for (;;) {
    const size_t quote = after.find('"');
    if (quote == std::string_view::npos) return Quotes::kOpen;
    const bool doubled = after.substr(quote + 1).starts_with('"');
    unescaped_ += after.substr(0, quote + doubled);
    after.remove_prefix(quote + 1 + doubled);
    if (!doubled) break;
  }
  if (separator_ != kBlanks) SkipBlanks(after);
  if (!EndsField(after)) {
    unescaped_.resize(start);
    return Quotes::kLiteral;
  }
  fields_.push_back(std::string_view(unescaped_).substr(start));
  rest = after;
  return Quotes::kClosed;
}

size_t Fields::UnquotedLength(std::string_view rest) const {
  if (rest.empty()) return 0;
  if (rest[0] == '{' && size() >= 2 && Trimmed(rest).ends_with('}')) return rest.size();
  if (separator_ != kBlanks) return std::min(rest.find(separator_), rest.size());
  if (rest[0] == '\'' || rest[0] == '(') {
    constexpr size_t kLongestHeld = 256;
    const size_t close = rest.substr(0, kLongestHeld).find(rest[0] == '(' ? ')' : '\'', 1);
    if (close != std::string_view::npos && EndsField(rest.substr(close + 1))) return close + 1;
  }
  return TakeWord(rest).size();
}

}  // namespace cutd
