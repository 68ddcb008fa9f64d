cutd_test(endurance cutd::test_daemon cutd::proto_standard)
target_sources(endurance_test PRIVATE ../stubs.cc)
add_dependencies(endurance_test cutd_faults)
target_compile_definitions(endurance_test PRIVATE FAULTS_LIBRARY="$<TARGET_FILE:cutd_faults>")
