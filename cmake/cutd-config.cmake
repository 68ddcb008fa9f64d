# find_package(cutd [COMPONENTS core client]) gives cutd::core, its parts, and cutd::client.
# Asking for core alone needs no gRPC.
include(CMakeFindDependencyMacro)

find_dependency(absl)
find_dependency(fmt)
find_dependency(OpenMP COMPONENTS CXX)
find_dependency(BZip2)
find_dependency(PkgConfig)
pkg_check_modules(CODECS REQUIRED QUIET IMPORTED_TARGET expat libarchive liblzma libutf8proc libzstd zlib)
include(${CMAKE_CURRENT_LIST_DIR}/cutd-core-targets.cmake)

if((NOT cutd_FIND_COMPONENTS OR client IN_LIST cutd_FIND_COMPONENTS)
   AND EXISTS ${CMAKE_CURRENT_LIST_DIR}/cutd-client-targets.cmake)
  find_dependency(Protobuf)
  find_dependency(gRPC CONFIG)
  include(${CMAKE_CURRENT_LIST_DIR}/cutd-client-targets.cmake)
endif()

foreach(component ${cutd_FIND_COMPONENTS})
  if(TARGET cutd::${component})
    set(cutd_${component}_FOUND ON)
  elseif(cutd_FIND_REQUIRED_${component})
    set(cutd_FOUND OFF)
    set(cutd_NOT_FOUND_MESSAGE "this installation of cutd has no component ${component}")
  endif()
endforeach()
