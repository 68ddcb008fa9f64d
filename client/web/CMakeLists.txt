# cutd::web holds this folder's files and the system's copy of D3, as assets.h declares them.
find_file(CUTD_D3 d3.min.js PATHS /usr/share/nodejs/d3/dist NO_DEFAULT_PATH REQUIRED
          DOC "The bundle of D3 5 or later, such as that of Debian's node-d3")
file(GLOB files CONFIGURE_DEPENDS *.html *.css *.js *.svg)
list(APPEND files ${CUTD_D3})
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})

set(type.html "text/html; charset=utf-8")
set(type.css "text/css; charset=utf-8")
set(type.js "text/javascript; charset=utf-8")
set(type.svg "image/svg+xml")
set(rows "")
foreach(file ${files})
  cmake_path(GET file FILENAME name)
  cmake_path(GET file EXTENSION LAST_ONLY ending)
  file(READ ${file} text)
  string(APPEND rows "{\"/${name}\", \"${type${ending}}\", R\"cutd_asset(${text})cutd_asset\"sv},\n")
endforeach()
file(CONFIGURE OUTPUT assets.cc @ONLY CONTENT [[
#include "client/web/assets.h"
using namespace std::string_view_literals;  // NOLINT
std::span<const cutd::web::Asset> cutd::web::Assets() {
  static constexpr Asset kAssets[] = {@rows@};
  return kAssets;
}
]])

add_library(cutd_web STATIC ${CMAKE_CURRENT_BINARY_DIR}/assets.cc)
add_library(cutd::web ALIAS cutd_web)
cutd_configure(cutd_web)
