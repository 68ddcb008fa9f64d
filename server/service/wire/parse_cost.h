#pragma once

#include <cstddef>

namespace google::protobuf {
class Descriptor;
namespace io {
class ZeroCopyInputStream;
}
}  // namespace google::protobuf

namespace cutd::server {

// A bound on the memory that parsing a message takes beyond twice its size, found by skimming its
// fields. Two bytes on the wire can be an empty string, which takes thirty times that in memory.
size_t ParsingOverhead(google::protobuf::io::ZeroCopyInputStream& bytes,
                       const google::protobuf::Descriptor& type);

}  // namespace cutd::server
