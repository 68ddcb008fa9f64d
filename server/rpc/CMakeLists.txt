cutd_library(rpc PUBLIC cutd::registry cutd::proto
             PRIVATE cutd::assign cutd::generate cutd::io cutd::proto_standard cutd::cluster)
cutd_header_heavy(cutd_rpc)
target_compile_options(cutd_rpc PRIVATE $<$<CONFIG:Release>:-O2>)
target_compile_definitions(cutd_rpc PRIVATE CUTD_VERSION="${PROJECT_VERSION}")
