find_package(Boost REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(PEERS REQUIRED IMPORTED_TARGET igraph lemon)

cutd_find_sources(sources)
add_executable(cutd_measure ${sources})
cutd_configure(cutd_measure)
target_link_libraries(cutd_measure PRIVATE cutd::assign cutd::cluster cutd::cut cutd::generate cutd::io
                      cutd::cohesion cutd::client cutd::proto_stubs absl::flags_parse Boost::boost
                      PkgConfig::PEERS)
