add_test(NAME proto.KeepsItsContract COMMAND ${PROJECT_SOURCE_DIR}/scripts/check_proto.py)
add_test(NAME proto.CheckFailsOnIncompatibleChanges
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/incompatible_changes.sh ${PROJECT_SOURCE_DIR})
