add_subdirectory(runtime)
add_subdirectory(store)
add_subdirectory(registry)

find_package(OpenSSL REQUIRED)
cutd_library(service PUBLIC cutd::registry cutd::proto
             PRIVATE cutd::assign cutd::cluster cutd::cohesion cutd::generate cutd::io OpenSSL::Crypto)
cutd_header_heavy(cutd_service)
target_compile_options(cutd_service PRIVATE $<$<CONFIG:Release>:-O2>)
target_compile_definitions(cutd_service PRIVATE CUTD_VERSION="${PROJECT_VERSION}")
