cutd_library(registry PUBLIC cutd::store cutd::flow)
