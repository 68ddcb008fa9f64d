cutd_test(flow cutd::flow)
