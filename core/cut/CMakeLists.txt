cutd_library(cut PUBLIC cutd::graph $<TARGET_NAME_IF_EXISTS:cutd::flow>)
