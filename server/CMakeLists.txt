add_subdirectory(service)
add_subdirectory(net)
add_subdirectory(grpc)
add_subdirectory(http)

find_package(CLI11 CONFIG REQUIRED)
# Its CMake package would also ask for libcurl, which only pushing needs.
find_library(PROMETHEUS_CORE prometheus-cpp-core REQUIRED)

cutd_find_sources(sources)
add_executable(cutd ${sources})
cutd_configure(cutd)
cutd_header_heavy(cutd)
target_compile_options(cutd PRIVATE -O1)
target_compile_definitions(cutd PRIVATE CUTD_VERSION="${PROJECT_VERSION}")
target_link_libraries(cutd PRIVATE cutd::grpc cutd::http CLI11::CLI11 ${PROMETHEUS_CORE})
