add_subdirectory(../support/daemon daemon EXCLUDE_FROM_ALL)
