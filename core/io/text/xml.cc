#include "core/io/text/xml.h"

#include <expat.h>
#include <malloc.h>

#include <exception>

#include "core/io/limits.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

// Expat keeps whole tags and every distinct name, and gives its allocator no argument. So its
// memory is counted for each thread, on which one parser runs at a time.
thread_local size_t expat_bytes = 0;

void* ExpatRealloc(void* block, size_t size) {
  const size_t others = expat_bytes - malloc_usable_size(block);
  if (size > kMostXmlMemory || others > kMostXmlMemory - size) return nullptr;
  void* moved = std::realloc(block, std::max<size_t>(size, 1));
  if (moved != nullptr) expat_bytes = others + malloc_usable_size(moved);
  return moved;
}

void ExpatFree(void* block) {
  expat_bytes -= malloc_usable_size(block);
  std::free(block);
}

constexpr XML_Memory_Handling_Suite kCountedMemory = {
    [](size_t size) { return ExpatRealloc(nullptr, size); }, ExpatRealloc, ExpatFree};

std::string_view LocalName(std::string_view name) { return name.substr(name.rfind(':') + 1); }

class XmlParser {
 public:
  XmlParser(TextInput& input, uint64_t first_line, XmlHandler& handler)
      : input_(input),
        handler_(handler),
        // TextInput has decoded the text, whatever its declaration says.
        parser_(XML_ParserCreate_MM("UTF-8", &kCountedMemory, nullptr), XML_ParserFree),
        first_line_(first_line) {
    if (parser_ == nullptr) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), Call<&XmlParser::Start>, Call<&XmlParser::End>);
    XML_SetCharacterDataHandler(parser_.get(), Call<&XmlParser::Text>);
    XML_SetSkippedEntityHandler(parser_.get(), RefuseDeclared);
    XML_SetEntityDeclHandler(parser_.get(), RefuseDeclared);
    XML_SetAttlistDeclHandler(parser_.get(), RefuseDeclared);
  }

  absl::Status Run(const Context& context) {
    constexpr size_t kPiece = size_t{256} << 10;
    Reservation reservation(context.memory);
    for (bool started = false;;) {
      CUTD_ASSIGN_OR_RETURN(std::string_view text, input_.Peek(kPiece));
      input_.Skip(text.size());
      const bool last = text.empty();
      for (; !started && !text.empty() && IsBlank(text[0]); text.remove_prefix(1)) {
        first_line_ += text[0] == '\n';
      }
      started |= !text.empty();
      if (XML_Parse(parser_.get(), text.data(), static_cast<int>(text.size()), last) !=
          XML_STATUS_OK) {
        return Failure(last);
      }
      if (last) return absl::OkStatus();
      CUTD_RETURN_IF_ERROR(reservation.GrowTo(expat_bytes, "parsing XML"));
    }
  }

 private:
  struct OpenElement {
    std::string name;
    std::string text;
  };

  // Neither a failure nor an exception may pass through Expat.
  template <auto kMethod, class... Args>
  static void Call(void* data, Args... args) {
    auto& self = *static_cast<XmlParser*>(data);
    if (!self.failure_.ok() || self.exception_) return;
    try {
      const absl::Status status = (self.*kMethod)(args...);
      if (!status.ok()) self.failure_ = AtLine(self.line_, status);
    } catch (...) {
      self.exception_ = std::current_exception();
    }
    if (!self.failure_.ok() || self.exception_) XML_StopParser(self.parser_.get(), XML_FALSE);
  }

  template <class... Args>
  static void RefuseDeclared(void* data, const char* name, Args... /*details*/) {
    Call<&XmlParser::Refuse>(data, name);
  }

  uint64_t Line() const { return first_line_ - 1 + XML_GetCurrentLineNumber(parser_.get()); }
  std::string_view Parent() const { return open_.empty() ? std::string_view() : open_.back().name; }

  absl::Status Start(const char* name, const char** attributes) {
    constexpr size_t kLongestKnownName = 32;
    line_ = Line();
    if (open_.size() == kDeepestNesting) {
      return ResourceExhausted("elements nest deeper than the limit of {}", kDeepestNesting);
    }
    CUTD_RETURN_IF_ERROR(handler_.Start({LocalName(name), Parent(), line_, attributes}));
    open_.push_back({std::string(LocalName(name).substr(0, kLongestKnownName))});
    return absl::OkStatus();
  }

  absl::Status End(const char* name) {
    const std::string text = std::move(open_.back().text);
    open_.pop_back();
    return handler_.End({LocalName(name), Parent(), line_, nullptr, text});
  }

  absl::Status Text(const char* text, int size) {
    std::string& kept = open_.back().text;
    kept.append(text, std::min<size_t>(size, kLongestName + 1 - kept.size()));
    return absl::OkStatus();
  }

  absl::Status Refuse(const char* name) {
    line_ = Line();
    return InvalidArgument("{} is not expanded: a DTD's attribute lists and entities are refused",
                           Quoted(name));
  }

  absl::Status Failure(bool at_end) const {
    if (exception_) std::rethrow_exception(exception_);
    if (!failure_.ok()) return failure_;
    const XML_Error error = XML_GetErrorCode(parser_.get());
    if (error == XML_ERROR_NO_MEMORY) {
      return ResourceExhausted("line {}: the XML's tags need more than the limit of {} MiB", Line(),
                               kMostXmlMemory >> 20);
    }
    return InvalidArgument("line {}: {}: {}", Line(), at_end ? "the file is cut short" : "bad XML",
                           XML_ErrorString(error));
  }

  TextInput& input_;
  XmlHandler& handler_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  uint64_t first_line_;
  uint64_t line_ = 0;  // Of the last start tag.
  std::vector<OpenElement> open_;
  absl::Status failure_;
  std::exception_ptr exception_;
};

}  // namespace

std::string_view XmlElement::operator[](std::string_view attribute) const {
  for (const char** at = attributes; *at != nullptr; at += 2) {
    if (attribute == at[0]) return at[1];
  }
  return "";
}

absl::Status ReadXml(TextInput& input, uint64_t first_line, const Context& context,
                     XmlHandler& handler) {
  return XmlParser(input, first_line, handler).Run(context);
}

std::string_view XmlRoot(std::string_view text) {
  text = Trimmed(text);
  if (!text.starts_with('<')) return "";
  while (text.starts_with("<?") || text.starts_with("<!")) {
    const size_t end = text.starts_with("<!--") ? text.find("-->") : 1;
    text.remove_prefix(std::min(text.find('<', end), text.size()));
  }
  return text.empty() ? text : LocalName(text.substr(1, text.find_first_of(" \t\n/>") - 1));
}

}  // namespace cutd
