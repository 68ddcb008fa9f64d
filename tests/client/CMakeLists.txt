add_subdirectory(cpp)

# The tests of the real programs and of the Python package are run by pytest, a file at a time.
find_program(CUTD_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS cli/test_*.py python/test_*.py
     web/test_*.py)
foreach(file ${files})
  string(REGEX REPLACE "/test_(.*)\\.py" ".\\1" name ${file})
  add_test(NAME ${name} COMMAND ${CUTD_PYTHON} -B -m pytest -q ${file}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES TIMEOUT 300
                       ENVIRONMENT CUTD_PROGRAMS=$<TARGET_FILE_DIR:cutd>)
endforeach()
