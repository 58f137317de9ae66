# The language level and the warnings that every Earshot target is built with.
function(earshot_compile_options target)
  target_compile_features(${target} PRIVATE cxx_std_20)
  set_target_properties(${target} PROPERTIES
    CXX_EXTENSIONS OFF
    UNITY_BUILD_MODE GROUP
    COMPILE_WARNING_AS_ERROR ${EARSHOT_WARNINGS_AS_ERRORS})
  if(MSVC)
    target_compile_options(${target} PRIVATE /W3)
  else()
    # A fused multiply-add rounds differently, and the same input must give the same bytes everywhere.
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -ffp-contract=off -fno-math-errno)
    if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
      target_compile_options(${target} PRIVATE -march=x86-64-v2)
    endif()
  endif()
endfunction()

# A unity build joins the sources of one folder, so that an edit or a new file rebuilds that folder alone.
function(earshot_group_sources)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Sets `out` to the C++ sources below the given folders.
function(earshot_sources out)
  list(TRANSFORM ARGN APPEND /*.cpp)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${ARGN})
  earshot_group_sources(${found})
  set(${out} ${found} PARENT_SCOPE)
endfunction()

# For a shared `library` made of the objects of `internals`. It exports what the file `exports` lists.
function(earshot_link_as_shared library internals exports)
  if(NOT MSVC AND NOT APPLE)
    target_link_options(${library} PRIVATE LINKER:--gc-sections)
  endif()
  if(UNIX AND NOT APPLE)
    target_compile_options(${internals} PRIVATE -ffunction-sections -fdata-sections)
    # Hidden visibility alone would still export the standard library's templates.
    target_link_options(${library} PRIVATE LINKER:--version-script=${exports} LINKER:--no-undefined)
    set_target_properties(${library} PROPERTIES LINK_DEPENDS ${exports})
  elseif(MINGW)
    # One DLL to ship, without those of the compiler.
    target_link_options(${library} PRIVATE -static)
  endif()
endfunction()
