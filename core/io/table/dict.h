#pragma once

#include "core/io/edge_attributes.h"

namespace cutd {

// Offers the entries of a Python or JSON dict, such as "{'colour': 'red', 'weight': 3}".
absl::Status OfferDict(std::string_view dict, EdgeAttributes& attributes);

}  // namespace cutd
