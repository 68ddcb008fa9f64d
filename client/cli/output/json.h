// Writes one JSON object as it goes, with numbers exact. JSON libraries hold a number as a double
// or in 64 bits, which a capacity outgrows, and build the whole document first.
#pragma once

#include <cmath>
#include <concepts>
#include <optional>
#include <ranges>
#include <string_view>

#include "client/cli/output/output.h"
#include "client/cpp/types.h"

namespace cutd::cli {

class Json {
 public:
  explicit Json(Output& output) : output_(output) {}

  // A member of the open object. `value` is anything that Value() takes.
  template <class T>
  void Field(std::string_view key, const T& value) {
    Key(key);
    Value(value);
  }
  // A member whose value is spelt as a JSON number already.
  void Digits(std::string_view key, std::string_view number) {
    Key(key);
    Word(number);
  }
  // The members that every solving command has: algorithm, solve_seconds and counters.
  void Fields(const client::SolveStats& stats);

  void Value(std::string_view text);
  void Value(Decimal number);            // An exact number, or "inf".
  void Value(const client::Edge& edge);  // [tail, head, amount]
  void Value(std::same_as<bool> auto flag) { Word(flag ? "true" : "false"); }
  template <class Number>
    requires(std::is_arithmetic_v<Number> && !std::same_as<Number, bool>)
  void Value(Number number) {
    Word(std::isfinite(static_cast<double>(number)) ? fmt::format("{}", number) : "null");
  }
  template <class T>
  void Value(const std::optional<T>& value) {
    value ? Value(*value) : Word("null");
  }
  template <std::ranges::range Range>
    requires(!std::convertible_to<Range, std::string_view>)
  void Value(const Range& values) {
    List([&] {
      for (const auto& value : values) Value(value);
    });
  }

  // A member that is a list with an object for each item, filled by write_members(item).
  void Objects(std::string_view key, const auto& items, auto write_members) {
    Key(key);
    List([&] {
      for (const auto& item : items) Object([&] { write_members(item); });
    });
  }

  // For other nested values: Key(), then Object() with Field() calls or List() with Value() calls.
  void Key(std::string_view key);
  void Object(std::invocable auto write_members) { Nest('{', write_members, '}'); }
  void List(std::invocable auto write_values) { Nest('[', write_values, ']'); }

 private:
  void Word(std::string_view word);
  void Nest(char open, auto& write, char close) {
    Word({&open, 1});
    comma_due_ = false;
    write();
    output_.Write(close);
    comma_due_ = true;
  }

  Output& output_;
  bool comma_due_ = false;
};

}  // namespace cutd::cli
