cutd_library(graph PUBLIC cutd::base absl::flat_hash_map PRIVATE absl::hash)
