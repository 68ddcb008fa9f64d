// XML as a stream of elements, parsed by Expat. Nothing outside the file is ever read, and a file
// that declares entities is refused.
#pragma once

#include "core/io/reading.h"

namespace cutd {

struct XmlElement {
  std::string_view name;  // Without a namespace prefix, as is `parent`.
  std::string_view parent;
  uint64_t line = 0;
  const char** attributes = nullptr;  // At its start: names and values in turn, then null.
  std::string_view
      text;  // At its end: its own, without its children's, cut just past kLongestName.

  // Empty if there is no such attribute.
  std::string_view operator[](std::string_view attribute) const;
};

class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual absl::Status Start(const XmlElement& element) = 0;
  virtual absl::Status End(const XmlElement& element) = 0;
};

absl::Status ReadXml(TextInput& input, uint64_t first_line, const Context& context,
                     XmlHandler& handler);

// The name of the first element, or nothing if the text does not start like XML.
std::string_view XmlRoot(std::string_view text);

}  // namespace cutd
