cutd_library(test_daemon PUBLIC cutd::test_support cutd::proto_stubs PRIVATE cutd::client)
cutd_header_heavy(cutd_test_daemon)
target_compile_options(cutd_test_daemon PRIVATE -O1)
target_compile_definitions(cutd_test_daemon PRIVATE CUTD_PROGRAM="$<TARGET_FILE:cutd>")
# Whatever links this builds the daemon too, without waiting for it to compile its own sources.
add_library(cutd_test_daemon_program INTERFACE)
add_dependencies(cutd_test_daemon_program cutd)
target_link_libraries(cutd_test_daemon INTERFACE cutd_test_daemon_program)
