cutd_library(graph PUBLIC cutd::base PRIVATE absl::hash)
