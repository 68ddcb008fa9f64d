find_package(OpenSSL REQUIRED)
cutd_library(transport PUBLIC cutd::rpc gRPC::grpc++ PRIVATE OpenSSL::SSL)
cutd_header_heavy(cutd_transport)
target_compile_options(cutd_transport PRIVATE $<$<CONFIG:Release>:-O2>)
