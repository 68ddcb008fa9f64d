cutd_library(store PUBLIC cutd::runtime cutd::cut cutd::io)
