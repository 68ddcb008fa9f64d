# cutd::proto holds the messages, included as "cutd/v1/flow.pb.h".
# cutd::proto_stubs adds the client stubs, included as "cutd/v1/flow.grpc.pb.h".
find_package(Protobuf REQUIRED)
find_package(gRPC CONFIG REQUIRED)
set_target_properties(protobuf::libprotobuf gRPC::grpc++ PROPERTIES IMPORTED_GLOBAL ON)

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
add_custom_target(cutd_proto_sources DEPENDS ${messages} ${stubs})

function(cutd_generated_library name)
  add_library(cutd_${name} STATIC ${ARGN})
  add_library(cutd::${name} ALIAS cutd_${name})
  set_target_properties(cutd_${name} PROPERTIES EXPORT_NAME ${name})
  cutd_configure(cutd_${name})
  add_dependencies(cutd_${name} cutd_proto_sources)
  target_include_directories(cutd_${name} SYSTEM PUBLIC
                             $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}>)
endfunction()

# Generated messages cannot share a unit: each file has a `schemas` of its own.
cutd_generated_library(proto ${messages})
set_target_properties(cutd_proto PROPERTIES UNITY_BUILD OFF)
target_compile_options(cutd_proto PRIVATE -O1)
target_link_libraries(cutd_proto PUBLIC protobuf::libprotobuf)

cutd_generated_library(proto_stubs ${stubs})
cutd_header_heavy(cutd_proto_stubs)
target_compile_options(cutd_proto_stubs PRIVATE -O1)
target_link_libraries(cutd_proto_stubs PUBLIC cutd::proto gRPC::grpc++)
