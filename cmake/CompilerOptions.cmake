include(CheckCXXCompilerFlag)
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  check_cxx_compiler_flag(-Wa,-muse-unaligned-vector-move EARSHOT_HAS_UNALIGNED_MOVES)
endif()

# What the compiler must be told for the same input to give the same bytes everywhere, and quickly.
function(earshot_arithmetic_options target)
  # A fused multiply-add rounds differently.
  set(flags -ffp-contract=off -fno-math-errno)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86|AMD64|i.86" AND NOT EMSCRIPTEN AND NOT APPLE)
    if(CMAKE_SIZEOF_VOID_P EQUAL 4)
      # So do the x87's wider registers.
      list(APPEND flags -msse2 -mfpmath=sse)
    else()
      list(APPEND flags -march=x86-64-v2)
    endif()
  endif()
  if(NOT MSVC)
    target_compile_options(${target} PRIVATE ${flags})
  elseif(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    list(TRANSFORM flags PREPEND /clang:)
    target_compile_options(${target} PRIVATE ${flags})
  else()
    target_compile_options(${target} PRIVATE /fp:precise)
  endif()
endfunction()

# The language level and the warnings that every Earshot target is built with.
function(earshot_compile_options target)
  target_compile_features(${target} PRIVATE cxx_std_20)
  set_target_properties(${target} PROPERTIES
    CXX_EXTENSIONS OFF
    UNITY_BUILD_MODE GROUP
    COMPILE_WARNING_AS_ERROR ${EARSHOT_WARNINGS_AS_ERRORS})
  if(MSVC)
    # 4068 and 5030 are for GCC's pragmas and attributes, which are only hints.
    target_compile_options(${target} PRIVATE /W3 /utf-8 /bigobj /wd4068 /wd5030)
  else()
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
  endif()
  earshot_arithmetic_options(${target})
  if(EARSHOT_PLAIN_CPP)
    target_compile_definitions(${target} PRIVATE EARSHOT_PLAIN_CPP)
  endif()
  if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC trusts a register across an inline function, though the linker may pick another file's copy of it.
    target_compile_options(${target} PRIVATE -fno-ipa-ra -Wa,-mbig-obj)
  endif()
  if(EARSHOT_HAS_UNALIGNED_MOVES)
    target_compile_options(${target} PRIVATE -Wa,-muse-unaligned-vector-move)
    target_compile_definitions(${target} PRIVATE EARSHOT_UNALIGNED_VECTOR_MOVES)
  endif()
endfunction()

# A unity build joins the sources of one folder, so that an edit or a new file rebuilds that folder alone.
function(earshot_group_sources)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    # GoogleTest's headers cost more than most folders of tests, so those are joined a level higher.
    string(REGEX REPLACE "^(tests/(baker|runtime)/[^/]+)/.*" "\\1" folder ${folder})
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
