cutd_test(stop cutd::assign cutd::cluster cutd::generate cutd::io)
