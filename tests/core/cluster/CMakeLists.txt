cutd_test(cluster cutd::cluster)
