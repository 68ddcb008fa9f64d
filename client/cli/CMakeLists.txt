find_package(CLI11 REQUIRED)

cutd_library(cli PUBLIC cutd::client PRIVATE CLI11::CLI11)
cutd_header_heavy(cutd_cli)
target_compile_options(cutd_cli PRIVATE -O1)

add_executable(cutctl main.cc)
cutd_configure(cutctl)
target_compile_definitions(cutctl PRIVATE CUTD_VERSION="${PROJECT_VERSION}")
target_link_libraries(cutctl PRIVATE cutd::cli)

# Loading gRPC's fifty shared libraries takes half of a short command's time, so their archives are
# linked in where the system has them. OpenSSL stays shared.
option(CUTD_STATIC_GRPC "Link gRPC, Protobuf and Abseil into cutctl, which halves its start-up" ON)
find_library(CUTD_GRPC_ARCHIVE libgrpc.a)
if(CUTD_STATIC_GRPC AND CUTD_GRPC_ARCHIVE)
  cmake_path(GET CUTD_GRPC_ARCHIVE PARENT_PATH folder)
  file(GLOB archives ${folder}/libabsl_*.a)
  foreach(name grpc++ grpc gpr upb address_sorting re2 cares protobuf)
    list(APPEND archives ${folder}/lib${name}.a)
  endforeach()
  foreach(archive ${archives})
    if(NOT EXISTS ${archive})
      return()
    endif()
  endforeach()
  set(own cutd_cli cutd_client cutd_proto cutd_base)
  list(TRANSFORM own REPLACE ".+" "$<TARGET_FILE:\\0>")
  # Coming first, they leave the shared ones with nothing to supply.
  get_target_property(shared cutctl LINK_LIBRARIES)
  set_target_properties(cutctl PROPERTIES LINK_LIBRARIES
    "-Wl,--as-needed;-Wl,--start-group;${own};${archives};-Wl,--end-group;${shared}")
endif()
