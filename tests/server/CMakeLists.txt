cutd_add_folders(backend faults figures)

cutd_test(server cutd::test_daemon cutd::proto_standard cutd::cut cutd::flow
          $<TARGET_NAME_IF_EXISTS:cutd::cluster>)
add_dependencies(server_test cutd_faults)
target_compile_definitions(server_test PRIVATE FAULTS_LIBRARY="$<TARGET_FILE:cutd_faults>")
