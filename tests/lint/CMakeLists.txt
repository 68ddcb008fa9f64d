if(PROJECT_IS_TOP_LEVEL)
  add_test(NAME lint.LayerCheckFailsOnStrayIncludes
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/stray_includes.sh ${PROJECT_SOURCE_DIR}
                   ${PROJECT_BINARY_DIR}/layers.txt)
endif()
