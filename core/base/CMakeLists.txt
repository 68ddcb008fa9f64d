cutd_library(base PUBLIC absl::status absl::statusor fmt::fmt OpenMP::OpenMP_CXX)
