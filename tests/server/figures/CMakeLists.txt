# A benchmark, not a test: it measures the figures in docs/operations.md.
add_executable(server_figures EXCLUDE_FROM_ALL figures.cc ../stubs.cc)
cutd_configure(server_figures)
cutd_header_heavy(server_figures)
set_target_properties(server_figures PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
target_compile_options(server_figures PRIVATE -O1)
target_link_libraries(server_figures PRIVATE cutd::test_daemon)
