#include "server/http/json.h"

#include <absl/strings/ascii.h>
#include <absl/strings/escaping.h>
#include <google/protobuf/io/zero_copy_stream_impl_lite.h>
#include <google/protobuf/text_format.h>
#include <google/protobuf/util/json_util.h>
#include <google/protobuf/util/type_resolver_util.h>

#include <array>
#include <stdexcept>

#include "core/base/escape.h"
#include "core/base/status.h"
#include "server/service/wire/parse_cost.h"

namespace cutd::server {
namespace {

namespace pb = google::protobuf;

// Removes the text up to the first `mark` and that mark, and returns the former.
std::string_view TakeUntil(char mark, std::string_view& text) {
  const std::string_view taken = text.substr(0, text.find(mark));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

std::string PercentDecoded(std::string_view text) {
  std::string plain;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '%' && i + 2 < text.size() && absl::ascii_isxdigit(text[i + 1]) &&
        absl::ascii_isxdigit(text[i + 2])) {
      plain += absl::HexStringToBytes({&text[i + 1], 2});
      i += 2;
    } else {
      plain += text[i] == '+' ? ' ' : text[i];
    }
  }
  return plain;
}

absl::Status SetByPath(std::string_view path, const std::string& value, Message& root) {
  Message* message = &root;
  for (std::string_view rest = path;;) {
    const std::string name(TakeUntil('.', rest));
    const pb::Descriptor& type = *message->GetDescriptor();
    const pb::FieldDescriptor* field = type.FindFieldByName(name);
    if (field == nullptr) field = type.FindFieldByCamelcaseName(name);
    const bool nested = field != nullptr && field->message_type() != nullptr;
    if (field == nullptr || nested == rest.empty() || (nested && field->is_repeated())) {
      return InvalidArgument("the query names {}, which is no plain field of {}", Quoted(path),
                             root.GetTypeName());
    }
    const pb::Reflection& fields = *message->GetReflection();
    if (nested) {
      message = fields.MutableMessage(message, field);
      continue;
    }
    if (field->cpp_type() != pb::FieldDescriptor::CPPTYPE_STRING) {
      if (pb::TextFormat::ParseFieldValueFromString(value, field, message)) return absl::OkStatus();
      return InvalidArgument("the query's {} cannot be {}", Quoted(path), Quoted(value));
    }
    field->is_repeated() ? fields.AddString(message, field, value)
                         : fields.SetString(message, field, value);
    return absl::OkStatus();
  }
}

}  // namespace

absl::Status ParseJson(std::string_view text, Message& message, Reservation& reservation) {
  // "0," becomes eight bytes, which the converter holds twice.
  constexpr size_t kBytesToConvertOne = 10;
  constexpr size_t kLargestUnreserved = 4096;  // So that a graph can be dropped if memory is full.
  constexpr size_t kLongestComplaint = 300;
  static pb::util::TypeResolver* const kTypes =
      pb::util::NewTypeResolverForDescriptorPool("", pb::DescriptorPool::generated_pool());
  message.Clear();
  if (text.find_first_not_of(" \t\r\n") == std::string_view::npos) return absl::OkStatus();
  const bool reserves = text.size() > kLargestUnreserved;
  if (reserves) {
    CUTD_RETURN_IF_ERROR(reservation.GrowTo(kBytesToConvertOne * text.size(), "the request"));
  }
  std::string bytes;
  const auto status = pb::util::JsonToBinaryString(kTypes, "/" + message.GetTypeName(),
                                                   {text.data(), text.size()}, &bytes);
  if (!status.ok()) {
    const std::string complaint = std::string(status.message()).substr(0, kLongestComplaint);
    return InvalidArgument("the request is not a {} in JSON: {}", message.GetTypeName(),
                           absl::CHexEscape(complaint.substr(0, complaint.find('\n'))));
  }
  if (reserves) {
    pb::io::ArrayInputStream skimmed(bytes.data(), static_cast<int>(bytes.size()));
    const size_t needed = 3 * bytes.size() + ParsingOverhead(skimmed, *message.GetDescriptor());
    CUTD_RETURN_IF_ERROR(reservation.GrowTo(text.size() + needed, "the request"));
  }
  if (message.ParseFromString(bytes)) return absl::OkStatus();
  return InvalidArgument("the request has text that is not UTF-8");
}

absl::Status ParseQuery(std::string_view query, Message& message) {
  if (query.empty()) return absl::OkStatus();
  const std::unique_ptr<Message> named(message.New());
  while (!query.empty()) {
    std::string_view value = TakeUntil('&', query);
    const std::string path = PercentDecoded(TakeUntil('=', value));
    if (!path.empty()) CUTD_RETURN_IF_ERROR(SetByPath(path, PercentDecoded(value), *named));
  }
  if (message.MergeFromString(named->SerializeAsString())) return absl::OkStatus();
  return InvalidArgument("the query has text that is not UTF-8");
}

std::string JsonLine(const Message& message) {
  pb::util::JsonPrintOptions options;
  options.always_print_primitive_fields = true;
  std::string line;
  const auto status = pb::util::MessageToJsonString(message, &line, options);
  if (!status.ok()) throw std::runtime_error(status.ToString());
  line += '\n';
  return line;
}

std::string ErrorLine(const absl::Status& status) {
  std::string line = fmt::format(R"({{"error":{{"code":{},"status":"{}","message":)",
                                 status.raw_code(), absl::StatusCodeToString(status.code()));
  AppendJsonString(MessageOf(status), line);
  return line + "}}\n";
}

int HttpStatusOf(const absl::Status& status) {
  constexpr std::array kByCode = {200, 499, 500, 400, 504, 404, 409, 403, 429,
                                  400, 409, 400, 501, 500, 503, 500, 401};
  return kByCode.at(static_cast<size_t>(status.code()));
}

}  // namespace cutd::server
