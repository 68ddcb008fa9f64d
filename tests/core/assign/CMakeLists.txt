cutd_test(assign cutd::assign)
