cutd_test(client cutd::client cutd::test_daemon)
target_compile_definitions(client_test PRIVATE CUTD_DAEMON="$<TARGET_FILE:cutd>")
