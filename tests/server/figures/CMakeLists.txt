# Benchmarks, not tests: they measure the figures in docs/operations.md.
foreach(name server cancel)
  add_executable(${name}_figures EXCLUDE_FROM_ALL ${name}.cc)
  cutd_configure(${name}_figures)
  cutd_header_heavy(${name}_figures)
  set_target_properties(${name}_figures PROPERTIES
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  target_compile_options(${name}_figures PRIVATE -O1)
  target_link_libraries(${name}_figures PRIVATE cutd::test_daemon cutd_test_stubs)
endforeach()
target_sources(cancel_figures PRIVATE long_calls.cc)
