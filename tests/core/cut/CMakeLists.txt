cutd_test(cut cutd::cut)
