add_library(cutd_faults MODULE faults.cc)
target_compile_features(cutd_faults PRIVATE cxx_std_20)
target_include_directories(cutd_faults PRIVATE ${PROJECT_SOURCE_DIR})

# For the tests that preload that library into a daemon.
add_library(cutd_fault_plan INTERFACE)
add_dependencies(cutd_fault_plan cutd_faults)
target_compile_definitions(cutd_fault_plan INTERFACE FAULTS_LIBRARY="$<TARGET_FILE:cutd_faults>")
