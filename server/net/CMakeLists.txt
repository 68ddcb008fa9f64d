cutd_library(net PUBLIC cutd::runtime PRIVATE absl::strings)
