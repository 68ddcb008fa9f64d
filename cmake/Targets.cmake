# Every folder is one target, made of the folder's .cc files and linked only to what it may use.

# Gives a target the project's language level, warnings and sanitizers, and with those the
# assertions.
function(cutd_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers
                         # g++ 12 reports these falsely inside the standard library.
                         $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-maybe-uninitialized>)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  if(CUTD_SANITIZE)
    target_compile_options(${target} PUBLIC -fsanitize=${CUTD_SANITIZE} -fno-sanitize-recover=all
                           -UNDEBUG -D_GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=${CUTD_SANITIZE})
  endif()
endfunction()

# Marks a target whose headers (gRPC, CLI11, GoogleTest) cost more to compile than its own code.
function(cutd_header_heavy target)
  if(CUTD_UNITY)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  endif()
endfunction()

# Lists the .cc files of this folder and of the subfolders that are no targets themselves.
function(cutd_find_sources result)
  file(GLOB sources CONFIGURE_DEPENDS *.cc)
  file(GLOB deeper CONFIGURE_DEPENDS */*.cc)
  foreach(source ${deeper})
    cmake_path(REPLACE_FILENAME source CMakeLists.txt OUTPUT_VARIABLE own_list)
    if(NOT EXISTS ${own_list})
      list(APPEND sources ${source})
    endif()
  endforeach()
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# cutd_library(NAME [HOT] [PUBLIC libraries...] [PRIVATE libraries...]) makes cutd::NAME of this
# folder. Its files are compiled in batches, since headers take half of a small file's time, unless
# it is HOT: in a large unit, the compiler stops inlining.
function(cutd_library name)
  cmake_parse_arguments(ARG "HOT" "" "PUBLIC;PRIVATE" ${ARGN})
  cutd_find_sources(sources)
  list(FILTER sources EXCLUDE REGEX "/main\\.cc$")
  add_library(cutd_${name} STATIC ${sources})
  add_library(cutd::${name} ALIAS cutd_${name})
  set_target_properties(cutd_${name} PROPERTIES EXPORT_NAME ${name})
  cutd_configure(cutd_${name})
  if(CUTD_UNITY AND NOT CMAKE_UNITY_BUILD AND NOT ARG_HOT)
    set_target_properties(cutd_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 8)
  endif()
  target_link_libraries(cutd_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
endfunction()

# cutd_test(NAME libraries...) makes the program NAME_test of this folder's tests.
function(cutd_test name)
  cutd_find_sources(sources)
  add_executable(${name}_test ${sources})
  cutd_configure(${name}_test)
  cutd_header_heavy(${name}_test)
  set_target_properties(${name}_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  target_compile_options(${name}_test PRIVATE -O1)
  target_link_libraries(${name}_test PRIVATE ${ARGN} cutd::test_support GTest::gmock_main)
  gtest_discover_tests(${name}_test DISCOVERY_MODE PRE_TEST TEST_PREFIX ${name}.
                       PROPERTIES TIMEOUT 300 ENVIRONMENT OMP_WAIT_POLICY=passive)
endfunction()
