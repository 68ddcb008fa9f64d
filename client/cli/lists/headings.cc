#include "client/cli/lists/headings.h"

#include <algorithm>
#include <cctype>
#include <initializer_list>

namespace cutd::cli {
namespace {

// Words, each between spaces.
constexpr std::string_view kSourceWords = " source src from s u a tail start origin first ";
constexpr std::string_view kSinkWords =
    " sink target to t v b dst dest destination head end second ";
constexpr std::string_view kVertexWords = " vertex vertice node terminal member name protein gene ";
constexpr std::string_view kKeyWords = " id label ";
constexpr std::string_view kValueWords =
    " cluster community group set membership partition module class capacity limit weight value ";

// "Source Node ID" and "sources" give "source"; "node_2" gives "node".
std::string Stem(std::string_view heading) {
  std::string word;
  for (const unsigned char letter : heading) {
    if (std::isalpha(letter) != 0 || letter >= 0x80)
      word += static_cast<char>(std::tolower(letter));
  }
  if (word.size() > 2 && word.ends_with('s') && !word.ends_with("ss")) word.pop_back();
  for (const std::string_view ending : {"id", "name", "node", "vertex"}) {
    if (word.size() > ending.size() && word.ends_with(ending))
      word.resize(word.size() - ending.size());
  }
  return word;
}

// Adds the first column not yet taken that is headed by a word of the earliest list possible.
bool TakeColumn(const Fields& row, std::initializer_list<std::string_view> word_lists,
                std::vector<size_t>& columns) {
  for (const std::string_view words : word_lists) {
    for (size_t column = 0; column < row.size(); ++column) {
      if (words.find(" " + Stem(row[column]) + " ") != std::string_view::npos &&
          std::ranges::count(columns, column) == 0) {
        columns.push_back(column);
        return true;
      }
    }
  }
  return false;
}

}  // namespace

std::optional<std::vector<size_t>> ColumnsByHeader(const Fields& row, ListKind kind) {
  std::vector<size_t> columns;
  if (kind == ListKind::kPairs) {
    if (!TakeColumn(row, {kSourceWords, kVertexWords, kKeyWords}, columns) ||
        !TakeColumn(row, {kSinkWords, kVertexWords, kKeyWords}, columns)) {
      return std::nullopt;
    }
    return columns;
  }
  if (!TakeColumn(row, {kVertexWords, kKeyWords, kSourceWords, kSinkWords}, columns)) {
    return std::nullopt;
  }
  if (kind == ListKind::kVertexValues && !TakeColumn(row, {kValueWords}, columns)) {
    if (columns[0] + 2 != row.size()) return std::nullopt;
    columns.push_back(columns[0] + 1);
  }
  return columns;
}

}  // namespace cutd::cli
