# cutd::proto holds the messages, included as "cutd/v1/flow.pb.h".
# cutd::proto_stubs adds the client stubs, included as "cutd/v1/flow.grpc.pb.h".
file(GLOB protos RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS cutd/v1/*.proto)
foreach(proto ${protos})
  string(REGEX REPLACE "\\.proto$" "" stem ${CMAKE_CURRENT_BINARY_DIR}/${proto})
  add_custom_command(
    OUTPUT ${stem}.pb.cc ${stem}.pb.h ${stem}.grpc.pb.cc ${stem}.grpc.pb.h
    COMMAND protobuf::protoc -I ${CMAKE_CURRENT_SOURCE_DIR} --cpp_out ${CMAKE_CURRENT_BINARY_DIR}
            --grpc_out ${CMAKE_CURRENT_BINARY_DIR}
            --plugin=protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_cpp_plugin> ${proto}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    DEPENDS ${protos}
    VERBATIM)
  list(APPEND messages ${stem}.pb.cc)
  list(APPEND stubs ${stem}.grpc.pb.cc)
endforeach()

# cutd::proto_standard holds the messages of gRPC's own health and reflection services.
find_path(GRPC_PROTO_DIR grpc/health/v1/health.proto PATHS /usr/share/grpc-proto REQUIRED)
foreach(stem grpc/health/v1/health grpc/reflection/v1alpha/reflection)
  add_custom_command(
    OUTPUT ${stem}.pb.cc ${stem}.pb.h
    COMMAND protobuf::protoc -I ${GRPC_PROTO_DIR} --cpp_out ${CMAKE_CURRENT_BINARY_DIR} ${stem}.proto
    VERBATIM)
  list(APPEND standard ${CMAKE_CURRENT_BINARY_DIR}/${stem}.pb.cc)
endforeach()
add_custom_target(cutd_proto_sources DEPENDS ${messages} ${stubs} ${standard})

function(cutd_generated_library name)
  add_library(cutd_${name} STATIC ${ARGN})
  add_library(cutd::${name} ALIAS cutd_${name})
  set_target_properties(cutd_${name} PROPERTIES EXPORT_NAME ${name})
  cutd_configure(cutd_${name})
  add_dependencies(cutd_${name} cutd_proto_sources)
  target_compile_options(cutd_${name} PRIVATE -O1)
  target_link_libraries(cutd_${name} PUBLIC protobuf::libprotobuf)
  target_include_directories(cutd_${name} SYSTEM PUBLIC
                             $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}>)
endfunction()

# Generated messages cannot share a unit: each file has a `schemas` of its own.
cutd_generated_library(proto ${messages})
cutd_generated_library(proto_standard ${standard})
set_target_properties(cutd_proto cutd_proto_standard PROPERTIES UNITY_BUILD OFF)

cutd_generated_library(proto_stubs ${stubs})
cutd_header_heavy(cutd_proto_stubs)
target_link_libraries(cutd_proto_stubs PUBLIC cutd::proto gRPC::grpc++)
