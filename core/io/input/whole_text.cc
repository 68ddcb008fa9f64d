#include "core/io/input/whole_text.h"

#include "core/io/input/archive.h"
#include "core/io/input/decompress.h"
#include "core/io/input/encoding.h"
#include "core/io/input/expansion.h"
#include "core/io/input/text_input.h"

namespace cutd {
namespace {

absl::StatusOr<HeldBytes> HoldLines(ByteSource& text, const Context& context) {
  TextInput input(text, context);
  for (HeldBytes whole(context);;) {
    CUTD_ASSIGN_OR_RETURN(const std::string_view lines, input.PeekLines(PeekSource::kLargestPiece));
    if (lines.empty()) return whole;
    CUTD_RETURN_IF_ERROR(whole.Append(lines));
    input.Skip(lines.size());
  }
}

absl::StatusOr<HeldBytes> HoldUnpacked(ByteSource& bytes, int depth, Expansion& expansion,
                                       const Context& context) {
  MeteredSource metered(bytes, depth == 0, expansion, context);
  PeekSource source(metered);
  CUTD_ASSIGN_OR_RETURN(const std::string_view head, source.Head());
  if (const auto content = depth == 0 ? Decompress(head, source, context) : nullptr) {
    return HoldUnpacked(*content, depth + 1, expansion, context);
  }
  if (IsArchive(head)) return InvalidArgument("it is an archive or a workbook; save it as CSV");
  const std::string encoding = MarkedEncoding(head);
  if (encoding.empty()) return HoldLines(source, context);
  CUTD_ASSIGN_OR_RETURN(const auto text, Transcode(source, encoding));
  return HoldLines(*text, context);
}

}  // namespace

absl::StatusOr<HeldBytes> ReadWholeText(ByteSource& bytes, const Context& context) {
  Expansion expansion;
  return HoldUnpacked(bytes, 0, expansion, context);
}

}  // namespace cutd
