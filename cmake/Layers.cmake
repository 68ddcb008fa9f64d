# Writes layers.txt, from which scripts/check_layers.py learns what each folder may include. A row
# holds a target, its folder, what it links, and what it passes on to those that link it.
function(cutd_describe_targets folder)
  file(RELATIVE_PATH place ${PROJECT_SOURCE_DIR} ${folder})
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  foreach(target ${targets})
    get_property(linked TARGET ${target} PROPERTY LINK_LIBRARIES)
    get_property(passed_on TARGET ${target} PROPERTY INTERFACE_LINK_LIBRARIES)
    file(APPEND ${PROJECT_BINARY_DIR}/layers.txt "${target}\t${place}\t${linked}\t${passed_on}\n")
  endforeach()
  get_directory_property(subfolders DIRECTORY ${folder} SUBDIRECTORIES)
  foreach(subfolder ${subfolders})
    cutd_describe_targets(${subfolder})
  endforeach()
endfunction()

file(REMOVE ${PROJECT_BINARY_DIR}/layers.txt)
cutd_describe_targets(${PROJECT_SOURCE_DIR})
