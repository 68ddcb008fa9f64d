cutd_add_folders(backend endurance faults figures)

cutd_test(server cutd::test_daemon cutd::proto_standard cutd::cut cutd::flow
          $<TARGET_NAME_IF_EXISTS:cutd::cluster>)
