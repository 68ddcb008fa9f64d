# The parts of the server that know nothing of gRPC, and so can run under ThreadSanitizer.
cutd_test(service cutd::service cutd::io)
target_compile_definitions(service_test PRIVATE FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/version-1")
