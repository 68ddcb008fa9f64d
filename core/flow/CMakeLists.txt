cutd_library(flow PUBLIC cutd::graph)
