#include "client/cli/output/json.h"

#include "core/base/escape.h"

namespace cutd::cli {

void Json::Word(std::string_view word) {
  if (comma_due_) output_.Write(',');
  output_.Write(word);
  comma_due_ = true;
}

void Json::Key(std::string_view key) {
  Value(key);
  output_.Write(':');
  comma_due_ = false;
}

void Json::Value(std::string_view text) {
  Word("");
  AppendJsonString(text, output_.buffer());
}

void Json::Value(Decimal number) { Word(number.infinite() ? "\"inf\"" : ToString(number)); }

void Json::Value(const client::Edge& edge) {
  List([&] {
    Value(edge.tail);
    Value(edge.head);
    Value(edge.amount);
  });
}

void Json::Fields(const client::SolveStats& stats) {
  Field("algorithm", stats.algorithm);
  Field("solve_seconds", stats.seconds);
  Key("counters");
  Object([&] {
    for (const auto& [name, count] : stats.counters) Field(name, count);
  });
}

}  // namespace cutd::cli
