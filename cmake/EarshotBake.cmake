# earshot_bake(<target> OUTPUT <file> [MESHES <file>...] [SETTINGS <file>] [CACHE <folder>] [REPORT <file>]
#              [WARNINGS_AS_ERRORS] [EXCLUDE_FROM_ALL] [OPTIONS <flag>...] [DEPENDS <file or target>...])
#
# Adds a target that bakes a level, and bakes it again when any file that it read has changed. Inputs are
# relative to the current source folder; OUTPUT, CACHE and REPORT to the current binary folder. The baker is
# EARSHOT_EXECUTABLE if that is set, else the target earshot::cli or earshot_cli, else the one on the PATH.
cmake_policy(PUSH)
cmake_policy(VERSION 3.21...3.25)

function(earshot_bake target)
  cmake_parse_arguments(PARSE_ARGV 1 arg
    "WARNINGS_AS_ERRORS;EXCLUDE_FROM_ALL" "OUTPUT;SETTINGS;CACHE;REPORT" "MESHES;OPTIONS;DEPENDS")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "earshot_bake(${target}): unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  elseif(NOT arg_OUTPUT)
    message(FATAL_ERROR "earshot_bake(${target}) needs OUTPUT")
  endif()

  if(NOT EARSHOT_EXECUTABLE AND TARGET earshot::cli)
    set(baker earshot::cli)
  elseif(NOT EARSHOT_EXECUTABLE AND TARGET earshot_cli)
    set(baker earshot_cli)
  else()
    find_program(EARSHOT_EXECUTABLE earshot REQUIRED DOC "The Earshot baker")
    set(baker "${EARSHOT_EXECUTABLE}")
  endif()

  if(NOT arg_CACHE)
    set(arg_CACHE "${CMAKE_BINARY_DIR}/earshot-cache")
  endif()
  set(depfile "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.earshot.d")
  # CMake reads the depfile itself, but hands its names on to Ninja, with the limits of that.
  if(CMAKE_GENERATOR MATCHES "Ninja")
    set(flags --depfile "${depfile}" --depfile-for ninja)
  else()
    set(flags --depfile "${depfile}" --depfile-for cmake)
  endif()
  set(folders "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles")
  foreach(name IN ITEMS OUTPUT CACHE REPORT)
    if(arg_${name})
      cmake_path(ABSOLUTE_PATH arg_${name} BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE)
      cmake_path(GET arg_${name} PARENT_PATH folder)
      list(APPEND folders "${folder}")
      string(TOLOWER "--${name}" flag)
      list(APPEND flags ${flag} "${arg_${name}}")
    endif()
  endforeach()
  if(arg_WARNINGS_AS_ERRORS)
    list(APPEND flags --warnings-as-errors)
  endif()
  if(arg_SETTINGS)
    list(APPEND flags --settings "${arg_SETTINGS}")
  endif()

  set(inputs "")
  foreach(input IN LISTS arg_MESHES arg_SETTINGS)
    cmake_path(ABSOLUTE_PATH input NORMALIZE)
    list(APPEND inputs "${input}")
  endforeach()

  cmake_path(GET arg_OUTPUT FILENAME name)
  add_custom_command(OUTPUT "${arg_OUTPUT}" BYPRODUCTS ${arg_REPORT}
    COMMAND "${CMAKE_COMMAND}" -E make_directory ${folders}
    COMMAND "${baker}" bake ${arg_MESHES} ${flags} ${arg_OPTIONS}
    DEPENDS "${baker}" ${inputs} ${arg_DEPENDS}
    DEPFILE "${depfile}"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    COMMENT "Baking ${name}" VERBATIM)
  if(arg_EXCLUDE_FROM_ALL)
    add_custom_target(${target} DEPENDS "${arg_OUTPUT}")
  else()
    add_custom_target(${target} ALL DEPENDS "${arg_OUTPUT}")
  endif()
endfunction()

cmake_policy(POP)
