add_subdirectory(measure)
