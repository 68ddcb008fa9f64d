cutd_library(grpc PUBLIC cutd::service cutd::net PRIVATE cutd::proto_standard gRPC::grpc++)
cutd_header_heavy(cutd_grpc)
target_compile_options(cutd_grpc PRIVATE $<$<CONFIG:Release>:-O2>)
