cutd_test(graph cutd::graph)
