cutd_test(generate cutd::generate)
