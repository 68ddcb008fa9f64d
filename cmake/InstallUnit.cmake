# Run while installing: installs the systemd `unit` so that it starts `program` under the prefix.
cmake_path(ABSOLUTE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}"
           OUTPUT_VARIABLE prefix)
cmake_path(ABSOLUTE_PATH program BASE_DIRECTORY "${prefix}" NORMALIZE)
string(REPLACE "%" "%%" program "${program}")
if(program MATCHES " ")
  set(program "\"${program}\"")
endif()
file(READ "${unit}" text)
string(REPLACE "/usr/bin/cutd" "${program}" text "${text}")
# Installations under different prefixes may run at once.
string(MD5 own "${program}")
file(WRITE "${folder}/${own}/cutd.service" "${text}")
file(INSTALL "${folder}/${own}/cutd.service" DESTINATION "${CMAKE_INSTALL_PREFIX}/lib/systemd/system")
file(REMOVE_RECURSE "${folder}/${own}")
