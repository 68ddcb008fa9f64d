add_library(cutd_faults MODULE faults.cc)
target_compile_features(cutd_faults PRIVATE cxx_std_20)
target_include_directories(cutd_faults PRIVATE ${PROJECT_SOURCE_DIR})
