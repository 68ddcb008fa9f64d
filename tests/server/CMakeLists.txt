add_subdirectory(service)
add_subdirectory(endurance)
add_subdirectory(faults)
add_subdirectory(figures)

cutd_test(server cutd::test_daemon cutd::proto_standard cutd::cut cutd::flow
          cutd::cluster)
