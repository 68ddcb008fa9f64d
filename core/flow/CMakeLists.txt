cutd_library(flow HOT PUBLIC cutd::graph)
