cutd_library(test_support PUBLIC cutd::graph GTest::gmock)
