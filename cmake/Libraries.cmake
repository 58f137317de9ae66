# Each library that a game links has a twin, its "internals": the same objects as a static library, whose users (the
# command and the tests) may reach behind the C API.
function(earshot_compile_as_internals target)
  earshot_compile_options(${target})
  set_target_properties(${target} PROPERTIES
    CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON POSITION_INDEPENDENT_CODE ON)
  if(EARSHOT_SHARED AND UNIX AND NOT APPLE)
    target_compile_options(${target} PRIVATE -ffunction-sections -fdata-sections)
  endif()
endfunction()

# Sets `out` to the functions that the given C headers declare.
function(earshot_declared_functions out)
  set(names "")
  foreach(header IN LISTS ARGN)
    file(READ ${header} text)
    string(REGEX MATCHALL "EARSHOT_API [^;(#]*earshot_[a-z0-9_]+\\(" found "${text}")
    list(TRANSFORM found REPLACE ".*[^a-z0-9_](earshot_[a-z0-9_]+)\\(" "\\1")
    list(APPEND names ${found})
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  set(${out} ${names} PARENT_SCOPE)
endfunction()

# Hidden visibility alone would still export the standard library's templates, and another library's C API.
function(earshot_export_only target)
  earshot_declared_functions(names ${ARGN})
  set(exports ${CMAKE_CURRENT_BINARY_DIR}/${target})
  if(WIN32)
    list(JOIN names "\n" lines)
    file(CONFIGURE OUTPUT ${exports}.def CONTENT "EXPORTS\n@lines@\n" @ONLY)
    target_sources(${target} PRIVATE ${exports}.def)
  elseif(NOT APPLE)
    file(CONFIGURE OUTPUT ${exports}.map CONTENT "{ global: @names@; local: *; };\n" @ONLY)
    target_link_options(${target} PRIVATE LINKER:--version-script=${exports}.map LINKER:--no-undefined)
    set_target_properties(${target} PROPERTIES LINK_DEPENDS ${exports}.map)
  endif()
endfunction()

# Adds earshot_<name> and earshot::<name>: the objects of `internals` behind the given C headers alone.
function(earshot_add_library name internals)
  set(target earshot_${name})
  if(EARSHOT_SHARED)
    add_library(${target} SHARED $<TARGET_OBJECTS:${internals}>)
    # The insides of another shared library are hidden, so this one has its own copy of those that it uses.
    target_link_libraries(${target} PRIVATE ${internals})
    earshot_export_only(${target} ${ARGN})
    if(NOT MSVC AND NOT APPLE)
      target_link_options(${target} PRIVATE LINKER:--gc-sections)
    endif()
    if(MINGW)
      # A DLL to ship without those of the compiler.
      target_link_options(${target} PRIVATE -static)
    endif()
  else()
    add_library(${target} STATIC $<TARGET_OBJECTS:${internals}>)
  endif()
  add_library(earshot::${name} ALIAS ${target})
  add_dependencies(${target} ${internals})
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${name} LINKER_LANGUAGE CXX VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
endfunction()
