cutd_library(runtime PUBLIC cutd::base)
