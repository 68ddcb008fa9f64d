cutd_library(cohesion PUBLIC cutd::graph cutd::flow)
