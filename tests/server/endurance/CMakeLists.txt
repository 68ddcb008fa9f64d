cutd_test(endurance cutd::test_daemon cutd::proto_standard cutd_test_stubs cutd_fault_plan)
