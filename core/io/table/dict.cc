#include "core/io/table/dict.h"

#include "core/io/limits.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

// Takes the text up to the first `stop` outside quotes and brackets, or else all of it.
absl::StatusOr<std::string_view> TakeItem(std::string_view& text, char stop) {
  size_t depth = 0;
  char quote = 0;
  size_t end = 0;
  for (; end < text.size() && (quote != 0 || depth > 0 || text[end] != stop); ++end) {
    const char c = text[end];
    if (quote != 0) {
      end += c == '\\';
      if (c == quote) quote = 0;
    } else if (c == '\'' || c == '"') {
      quote = c;
    } else if ((c == '(' || c == '[' || c == '{') && ++depth > kDeepestNesting) {
      return ResourceExhausted("brackets nest deeper than the limit of {}", kDeepestNesting);
    } else if ((c == ')' || c == ']' || c == '}') && depth-- == 0) {
      break;
    }
  }
  if (quote != 0 || depth != 0)
    return InvalidArgument("quotes or brackets do not match in {}", Quoted(text));
  const std::string_view item = Trimmed(text.substr(0, end));
  text.remove_prefix(std::min(end + 1, text.size()));
  return item;
}

// Takes the quotes off a string, also off Python 2's u'...'. False if there are none.
bool Unquote(std::string_view& text) {
  const size_t open = text.starts_with('u');
  if (text.size() < open + 2 || (text[open] != '\'' && text[open] != '"') ||
      text.back() != text[open]) {
    return false;
  }
  text = text.substr(open + 1, text.size() - open - 2);
  return true;
}

}  // namespace

absl::Status OfferDict(std::string_view dict, EdgeAttributes& attributes) {
  if (dict.empty()) return absl::OkStatus();
  if (!dict.starts_with('{') || !dict.ends_with('}')) {
    return InvalidArgument("{} is not a dict of attributes", Quoted(dict));
  }
  for (std::string_view rest = Trimmed(dict.substr(1, dict.size() - 2)); !rest.empty();) {
    CUTD_ASSIGN_OR_RETURN(std::string_view name, TakeItem(rest, ':'));
    CUTD_ASSIGN_OR_RETURN(std::string_view value, TakeItem(rest, ','));
    if (value.empty()) return InvalidArgument("{} is not a dict of attributes", Quoted(dict));
    Unquote(name);
    const size_t open = value.find('(');
    const bool wrapped = (value.starts_with("np.") || value.starts_with("Decimal(")) &&
                         open != value.npos && value.ends_with(')');
    if (wrapped) value = value.substr(open + 1, value.size() - open - 2);  // np.float64(2.5)
    const bool quoted = Unquote(value);
    attributes.Offer(name, value, quoted && !wrapped);
  }
  return absl::OkStatus();
}

}  // namespace cutd
