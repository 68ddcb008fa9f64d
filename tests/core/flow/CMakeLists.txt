cutd_test(flow cutd::flow cutd::generate)
