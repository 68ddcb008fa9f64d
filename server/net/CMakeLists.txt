find_package(OpenSSL REQUIRED)
cutd_library(net PUBLIC cutd::runtime PRIVATE absl::strings OpenSSL::SSL)
