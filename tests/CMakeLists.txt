find_package(GTest REQUIRED)
include(GoogleTest)

cutd_add_folders(support core/base core/graph core/io core/generate core/flow core/cut core/cluster core/assign)
if(CUTD_BUILD_RPC)
  cutd_add_folders(support/daemon server client proto install)
endif()
