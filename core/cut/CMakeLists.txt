cutd_library(cut PUBLIC cutd::graph cutd::flow)
