#include "server/service/wire/parse_cost.h"

#include <google/protobuf/descriptor.h>
#include <google/protobuf/io/coded_stream.h>
#include <google/protobuf/wire_format_lite.h>

#include <vector>

namespace cutd::server {

size_t ParsingOverhead(google::protobuf::io::ZeroCopyInputStream& bytes,
                       const google::protobuf::Descriptor& type) {
  using google::protobuf::FieldDescriptor;
  using Wire = google::protobuf::internal::WireFormatLite;
  constexpr size_t kBytesForField = 72;
  constexpr size_t kBytesForMessage = 256;
  constexpr size_t kBytesForVarint = 16;
  constexpr size_t kDeepest = 100;  // The parser's own limit.

  struct Level {
    const google::protobuf::Descriptor* type;  // Null inside a group, which no request has.
    int end;
  };
  std::vector<Level> levels = {{&type, INT_MAX}};
  google::protobuf::io::CodedInputStream in(&bytes);
  size_t cost = 0;
  // Where the skimming stops early, the parser fails.
  for (uint32_t tag = 0; levels.size() <= kDeepest && (tag = in.ReadTag()) != 0;) {
    while (in.CurrentPosition() > levels.back().end) levels.pop_back();
    cost += kBytesForField;
    const Wire::WireType kind = Wire::GetTagWireType(tag);
    if (kind == Wire::WIRETYPE_START_GROUP) {
      levels.push_back({nullptr, levels.back().end});
    } else if (kind == Wire::WIRETYPE_END_GROUP) {
      if (levels.back().type != nullptr) break;
      levels.pop_back();
    } else if (kind != Wire::WIRETYPE_LENGTH_DELIMITED) {
      if (!Wire::SkipField(&in, tag)) break;
    } else {
      int size = 0;
      if (!in.ReadVarintSizeAsInt(&size) || size > INT_MAX - in.CurrentPosition()) break;
      const auto* owner = levels.back().type;
      const FieldDescriptor* field =
          owner == nullptr ? nullptr : owner->FindFieldByNumber(Wire::GetTagFieldNumber(tag));
      if (field != nullptr && field->message_type() != nullptr) {
        cost += kBytesForMessage;
        levels.push_back({field->message_type(), in.CurrentPosition() + size});
        continue;
      }
      if (field != nullptr && field->is_packable() &&
          Wire::WireTypeForFieldType(static_cast<Wire::FieldType>(field->type())) ==
              Wire::WIRETYPE_VARINT) {
        cost += kBytesForVarint * size;
      }
      if (!in.Skip(size)) break;
    }
  }
  return cost;
}

}  // namespace cutd::server
