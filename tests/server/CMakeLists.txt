# What this folder shares with those below it. Each compiles it within its own unit.
add_library(cutd_test_stubs INTERFACE)
target_sources(cutd_test_stubs INTERFACE stubs.cc)

add_subdirectory(service)
add_subdirectory(endurance)
add_subdirectory(faults)
add_subdirectory(figures)

cutd_test(server cutd::test_daemon cutd::proto_standard cutd::cut cutd::flow
          cutd::cluster)
