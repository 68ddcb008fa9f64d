cutd_library(flow PUBLIC cutd::graph PRIVATE absl::flat_hash_map)
