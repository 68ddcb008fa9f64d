cutd_test(client cutd::client)
add_dependencies(client_test cutd)
target_compile_definitions(client_test PRIVATE CUTD_DAEMON="$<TARGET_FILE:cutd>")
