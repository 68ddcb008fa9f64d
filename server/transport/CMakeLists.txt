find_package(OpenSSL REQUIRED)
cutd_library(transport PUBLIC cutd::rpc gRPC::grpc++ PRIVATE cutd::proto_standard OpenSSL::SSL)
cutd_header_heavy(cutd_transport)
target_compile_options(cutd_transport PRIVATE $<$<CONFIG:Release>:-O2>)
