#include "core/io/text/json.h"

#include <nlohmann/json.hpp>

#include "core/io/limits.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

// The library refuses a number that overflows its floats, so they are the widest.
using WideJson =
    nlohmann::basic_json<std::map, std::vector, std::string, bool, int64_t, uint64_t, long double>;

// The file's text, with Python's words for numbers put in quotes.
class JsonText {
 public:
  explicit JsonText(Reading& reading)
      : input_(reading.input),
        reservation_(reading.context.memory),
        line_(reading.sample.first_line) {}

  // An input iterator. A failure looks like the end of the text.
  struct Cursor {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = ptrdiff_t;
    using pointer = const char*;
    using reference = char;

    JsonText* text;

    char operator*() const { return text->piece_[text->at_]; }
    Cursor& operator++() {
      text->line_ += text->piece_[text->at_++] == '\n';
      return *this;
    }
    bool operator!=(const Cursor& /*end*/) const { return text->HasMore(); }
  };

  // The parser keeps all that it reads from one string or number to the next.
  void EndToken() { token_bytes_ = 0; }
  uint64_t line() const { return line_; }
  bool ended() const { return piece_.empty(); }
  const absl::Status& failure() const { return failure_; }

 private:
  bool HasMore() {
    if (at_ == piece_.size() && failure_.ok()) failure_ = Refill();
    return at_ < piece_.size();
  }

  absl::Status Refill() {
    constexpr size_t kPiece = size_t{64} << 10;
    constexpr size_t kLongestWord = 9;
    constexpr size_t kCopies = 4;  // The token and its value, each in a buffer that doubles.
    token_bytes_ += std::exchange(at_, 0);
    piece_.clear();
    if (token_bytes_ > kLongestLine) {
      return ResourceExhausted("a JSON value is longer than the limit of {} MiB",
                               kLongestLine >> 20);
    }
    CUTD_RETURN_IF_ERROR(reservation_.GrowTo(kCopies * token_bytes_, "parsing JSON"));
    CUTD_ASSIGN_OR_RETURN(const std::string_view text, input_.Peek(kPiece + kLongestWord));
    size_t used = 0;
    while (used < std::min(text.size(), kPiece)) used += Copy(text.substr(used));
    input_.Skip(used);
    return absl::OkStatus();
  }

  // Takes a character, an escape or a word off the front, and returns its length.
  size_t Copy(std::string_view text) {
    const char c = text[0];
    if (!in_string_ && (c == 'I' || c == 'N' || c == '-')) {
      for (const std::string_view word : {"Infinity", "-Infinity", "NaN"}) {
        if (!text.starts_with(word)) continue;
        piece_.append("\"").append(word).append("\"");
        return word.size();
      }
    }
    in_string_ ^= c == '"';
    piece_ += c;
    if (c != '\\' || text.size() == 1) return 1;
    piece_ += text[1];
    return 2;
  }

  TextInput& input_;
  Reservation reservation_;
  std::string piece_;
  size_t at_ = 0;
  size_t token_bytes_ = 0;
  uint64_t line_;
  bool in_string_ = false;
  absl::Status failure_;
};

class JsonParser : public nlohmann::json_sax<WideJson> {
 public:
  JsonParser(Reading& reading, JsonHandler& handler) : text_(reading), handler_(handler) {}

  absl::Status Run() {
    WideJson::sax_parse(JsonText::Cursor{&text_}, JsonText::Cursor{&text_}, this);
    return text_.failure().ok() ? AtLine(text_.line(), failure_) : text_.failure();
  }

  bool null() final { return Pass(JsonValue::kNull); }
  bool boolean(bool value) final { return Pass(JsonValue::kBoolean, value ? "true" : "false"); }
  bool number_integer(int64_t value) final {
    return Pass(JsonValue::kNumber, std::to_string(value));
  }
  bool number_unsigned(uint64_t value) final {
    return Pass(JsonValue::kNumber, std::to_string(value));
  }
  bool number_float(long double /*value*/, const std::string& digits) final {
    std::string number = digits == kJsonInfinity ? "inf" : digits;
    std::ranges::replace(number, ',', '.');  // The library puts in the locale's mark.
    return Pass(JsonValue::kNumber, number);
  }
  bool string(std::string& value) final { return Pass(JsonValue::kText, value); }
  bool binary(binary_t& /*value*/) final { return false; }
  bool key(std::string& key) final {
    key_.assign(key, 0, kLongestName + 1);
    text_.EndToken();
    return true;
  }
  bool start_object(size_t /*size*/) final { return Open(JsonValue::kObject); }
  bool start_array(size_t /*size*/) final { return Open(JsonValue::kArray); }
  bool end_object() final { return end_array(); }
  bool end_array() final {
    --depth_;
    return (failure_ = handler_.Close()).ok();
  }

  // "[json.exception...] parse error at line 1, column 2: syntax error ... - why; last read: ..."
  bool parse_error(size_t /*position*/, const std::string& /*token*/,
                   const WideJson::exception& error) final {
    std::string_view why = error.what();
    why = why.substr(0, std::min(why.find("; last read"), why.find(" parsing '")));
    const size_t dash = why.find(" - ");
    why.remove_prefix(dash == why.npos ? why.find("] ") + 2 : dash + 3);
    failure_ = InvalidArgument("{}: {}", text_.ended() ? "the file is cut short" : "bad JSON", why);
    return false;
  }

 private:
  bool Open(JsonValue::Kind kind) {
    if (++depth_ <= kDeepestNesting) return Pass(kind);
    failure_ = ResourceExhausted("JSON nests deeper than the limit of {}", kDeepestNesting);
    return false;
  }

  bool Pass(JsonValue::Kind kind, std::string_view text = "") {
    if (kind == JsonValue::kNumber || kind == JsonValue::kText) text_.EndToken();
    failure_ = handler_.Value({kind, key_, text, text_.line()});
    key_.clear();
    return failure_.ok();
  }

  JsonText text_;
  JsonHandler& handler_;
  std::string key_;
  size_t depth_ = 0;
  absl::Status failure_;
};

}  // namespace

absl::Status ReadJson(Reading& reading, JsonHandler& handler) {
  return JsonParser(reading, handler).Run();
}

}  // namespace cutd
