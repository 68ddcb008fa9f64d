// HTML's character entities, with which GML and Pajek spell what ASCII lacks.
#pragma once

#include <string>
#include <string_view>

namespace cutd {

// Replaces "&#228;", "&#xE4;" and the names of HTML 4, such as "&auml;". Any other "&" stays.
std::string WithoutEntities(std::string_view text);

}  // namespace cutd
