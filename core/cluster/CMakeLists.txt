cutd_library(cluster PUBLIC cutd::cut PRIVATE cutd::flow)
