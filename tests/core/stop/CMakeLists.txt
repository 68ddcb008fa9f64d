cutd_test(stop cutd::assign cutd::cluster cutd::cohesion cutd::generate cutd::io)
