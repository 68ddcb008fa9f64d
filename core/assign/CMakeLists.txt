cutd_library(assign PUBLIC cutd::graph PRIVATE cutd::flow)
