if(NOT CUTD_SANITIZE)
  foreach(way installed packaged fetched)
    add_test(NAME install.${way}
             COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/use_from_outside.sh ${way} ${PROJECT_BINARY_DIR})
    set_tests_properties(install.${way} PROPERTIES SKIP_RETURN_CODE 77)
  endforeach()
endif()
