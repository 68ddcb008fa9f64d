add_executable(read_fuzzer read_fuzzer.cc)
cutd_configure(read_fuzzer)
target_link_libraries(read_fuzzer PRIVATE cutd::io)
target_link_options(read_fuzzer PRIVATE -fsanitize=fuzzer)
