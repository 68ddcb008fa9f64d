#pragma once

#include <cstdint>
#include <string>

namespace cutd {

// A size for people to read, such as "512 B" or "1.5 GiB".
std::string FormatBytes(uint64_t bytes);

}  // namespace cutd
