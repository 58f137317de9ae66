# earshot_copy_headers(<Debian package> <a header> [<other file or folder>...])
#
# For a library that is only headers, and so serves any target platform. They are copied to headers/ in the build
# folder, since the folder that they lie in also holds the host's C library.
set(EARSHOT_HEADERS "" CACHE STRING "Folders that hold fmt/, toml++/ and xxhash.h, if they are not found")

function(earshot_copy_headers package header)
  string(MAKE_C_IDENTIFIER "EARSHOT_HEADERS_${package}" found)
  find_path(${found} ${header} HINTS ${EARSHOT_HEADERS} PATHS /usr/include /usr/local/include NO_CMAKE_FIND_ROOT_PATH)
  if(NOT ${found})
    message(FATAL_ERROR "${header} was not found. Install ${package}, or name its folder with -DEARSHOT_HEADERS=...")
  endif()
  string(REGEX REPLACE "/.*" "" top ${header})
  foreach(part IN LISTS top ARGN)
    file(COPY ${${found}}/${part} DESTINATION ${PROJECT_BINARY_DIR}/headers FOLLOW_SYMLINK_CHAIN)
  endforeach()
endfunction()
