cutd_test(cut cutd::cut cutd::generate)
