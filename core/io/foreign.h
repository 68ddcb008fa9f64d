// Kinds of file that are recognised only to be refused, by name and with a way forward.
#pragma once

#include <absl/status/status.h>

#include <string_view>

#include "core/io/sample.h"

namespace cutd {

// By the first bytes of what is neither compressed nor an archive.
absl::Status RefuseForeignBinary(std::string_view head);

// Text that would only be misread as a table or as lists of neighbours.
absl::Status RefuseForeignText(const Sample& sample);

}  // namespace cutd
