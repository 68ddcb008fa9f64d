cutd_test(cohesion cutd::cohesion)
