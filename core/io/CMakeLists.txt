cutd_library(io PUBLIC cutd::graph)
