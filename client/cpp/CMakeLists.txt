cutd_library(client PUBLIC cutd::base PRIVATE cutd::proto gRPC::grpc++)
cutd_header_heavy(cutd_client)
target_compile_options(cutd_client PRIVATE -O1)
