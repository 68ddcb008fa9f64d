cutd_test(base cutd::base)
