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

# Sets `out` to the C++ sources below the given folders. A unity build joins those of one folder, so that an edit or
# a new file rebuilds that folder alone.
function(earshot_sources out)
  list(TRANSFORM ARGN APPEND /*.cpp)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${ARGN})
  foreach(source IN LISTS found)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set(${out} ${found} PARENT_SCOPE)
endfunction()
