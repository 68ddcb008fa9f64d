# A project outside of cutd's own, which uses it as installed or as fetched from FETCH_FROM.
cmake_minimum_required(VERSION 3.25)
project(consumer CXX)

if(SHARES_LIBRARIES)
  foreach(library Protobuf gRPC fmt BZip2)
    find_package(${library} REQUIRED)
  endforeach()
endif()

if(FETCH_FROM)
  include(FetchContent)
  FetchContent_Declare(cutd GIT_REPOSITORY ${FETCH_FROM} GIT_TAG ${FETCH_TAG})
  FetchContent_MakeAvailable(cutd)
else()
  find_package(cutd 0.1 REQUIRED COMPONENTS ${COMPONENTS})
endif()

add_executable(with_core with_core.cc)
target_link_libraries(with_core PRIVATE cutd::core)

add_executable(with_old_paths with_old_paths.cc)
target_link_libraries(with_old_paths PRIVATE cutd::core)

if(TARGET cutd::client)
  add_executable(with_client with_client.cc)
  target_link_libraries(with_client PRIVATE cutd::client)
endif()
