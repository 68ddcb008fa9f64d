# What `cmake --install` and CPack deliver: the programs, and the libraries for find_package(cutd).
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
include(${CMAKE_CURRENT_LIST_DIR}/Headers.cmake)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/cutd)
set(header_dir ${CMAKE_INSTALL_INCLUDEDIR}/cutd)

# cutd_install_libraries(PART NAME...) installs cutd::NAME... as the package's component PART.
function(cutd_install_libraries part)
  list(TRANSFORM ARGN PREPEND cutd_ OUTPUT_VARIABLE targets)
  install(TARGETS ${targets} EXPORT cutd_${part}_targets ARCHIVE COMPONENT libraries
          INCLUDES DESTINATION ${header_dir})
  install(EXPORT cutd_${part}_targets NAMESPACE cutd:: FILE cutd-${part}-targets.cmake
          DESTINATION ${package_dir} COMPONENT libraries)
endfunction()

# cutd::core is all of core at once.
get_directory_property(core_parts DIRECTORY core SUBDIRECTORIES)
list(TRANSFORM core_parts REPLACE ".*/" "")
add_library(cutd_core INTERFACE)
add_library(cutd::core ALIAS cutd_core)
set_target_properties(cutd_core PROPERTIES EXPORT_NAME core)
foreach(part ${core_parts})
  target_link_libraries(cutd_core INTERFACE cutd::${part})
endforeach()

# A project that fetches cutd installs none of it, and finds moved headers in the build folder.
if(NOT PROJECT_IS_TOP_LEVEL)
  target_include_directories(cutd_base INTERFACE $<BUILD_INTERFACE:${forwarding_dir}>)
  return()
endif()

cutd_install_libraries(core core ${core_parts})
install(DIRECTORY core DESTINATION ${header_dir} COMPONENT libraries FILES_MATCHING PATTERN "*.h")
install(DIRECTORY ${forwarding_dir}/ DESTINATION ${header_dir} COMPONENT libraries)
install(FILES cmake/public-headers.txt DESTINATION ${header_dir} COMPONENT libraries)
write_basic_package_version_file(cutd-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/cutd-config.cmake ${PROJECT_BINARY_DIR}/cutd-config-version.cmake
        DESTINATION ${package_dir} COMPONENT libraries)

if(CUTD_BUILD_RPC)
  cutd_install_libraries(client client proto)
  install(DIRECTORY client/cpp DESTINATION ${header_dir}/client COMPONENT libraries
          FILES_MATCHING PATTERN "*.h" PATTERN wire EXCLUDE)
  install(DIRECTORY proto/cutd DESTINATION ${CMAKE_INSTALL_DATADIR}/cutd/proto COMPONENT programs)
  install(TARGETS cutd cutctl RUNTIME COMPONENT programs)
  # The unit names the program by its full path, which `cmake --install --prefix` and CPack choose
  # only as they install.
  install(CODE "set(unit [[${PROJECT_SOURCE_DIR}/deploy/systemd/cutd.service]])
                set(program [[${CMAKE_INSTALL_BINDIR}/cutd]])
                set(folder [[${PROJECT_BINARY_DIR}/units]])
                include([[${CMAKE_CURRENT_LIST_DIR}/InstallUnit.cmake]])" COMPONENT programs)
  install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright COMPONENT programs)
  # The daemon holds a copy of D3.
  install(FILES /usr/share/doc/node-d3/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR}
          RENAME copyright-d3 COMPONENT programs OPTIONAL)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cutd authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_NAME cutd)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PROGRAMS_DESCRIPTION "The daemon cutd and its command-line client cutctl.")
set(CPACK_DEBIAN_LIBRARIES_PACKAGE_NAME libcutd-dev)
set(CPACK_DEBIAN_LIBRARIES_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARIES_DESCRIPTION "The C++ client library, and the algorithms as a library.")
string(JOIN ", " CPACK_DEBIAN_LIBRARIES_PACKAGE_DEPENDS pkg-config libabsl-dev libfmt-dev
       libarchive-dev libexpat1-dev libbz2-dev liblzma-dev libzstd-dev zlib1g-dev libutf8proc-dev
       libgrpc++-dev libprotobuf-dev protobuf-compiler-grpc)
include(CPack)
