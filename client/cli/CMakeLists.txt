find_package(CLI11 REQUIRED)

cutd_library(cli PUBLIC cutd::client PRIVATE CLI11::CLI11)
cutd_header_heavy(cutd_cli)
target_compile_options(cutd_cli PRIVATE -O1)

add_executable(cutctl main.cc)
cutd_configure(cutctl)
target_compile_definitions(cutctl PRIVATE CUTD_VERSION="${PROJECT_VERSION}")
target_link_libraries(cutctl PRIVATE cutd::cli)
