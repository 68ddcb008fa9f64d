cutd_library(http PUBLIC cutd::service cutd::net PRIVATE cutd::web absl::strings)
cutd_header_heavy(cutd_http)
target_compile_options(cutd_http PRIVATE -O1)
