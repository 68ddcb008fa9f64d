cutd_library(cut HOT PUBLIC cutd::graph cutd::flow)
