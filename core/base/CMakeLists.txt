cutd_library(base PUBLIC absl::function_ref absl::status absl::statusor fmt::fmt OpenMP::OpenMP_CXX)
if(CUTD_SANITIZE)
  target_compile_definitions(cutd_base PUBLIC CUTD_SANITIZED)
endif()
