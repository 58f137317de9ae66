if(CMAKE_CROSSCOMPILING)
  set(EARSHOT_GOOGLETEST_SOURCE /usr/src/googletest CACHE PATH "GoogleTest's source, to build it for the target")
  block()
    set(INSTALL_GTEST OFF)
    set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)
    set(CMAKE_CXX_FLAGS_RELEASE -O0)
    add_subdirectory(${EARSHOT_GOOGLETEST_SOURCE} googletest EXCLUDE_FROM_ALL SYSTEM)
  endblock()
else()
  find_package(GTest REQUIRED)
endif()
include(GoogleTest)

# What tests and benchmarks share. The runtime's part needs no baker, so that it cross-builds.
earshot_sources(sources support)
add_library(earshot_test_support STATIC ${sources})
earshot_compile_options(earshot_test_support)
target_link_libraries(earshot_test_support PUBLIC earshot_internals)
# Where GCC sees the replaced operator new and its callers together, it takes them for a mismatch.
set_source_files_properties(support/allocations.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_source_files_properties(support/source_tree.cpp PROPERTIES
  COMPILE_DEFINITIONS EARSHOT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

set(EARSHOT_TESTS_HOLDING "" CACHE STRING "Build only the test files that hold this regular expression")

function(earshot_add_tests name)
  earshot_sources(sources ${ARGN})
  if(EARSHOT_TESTS_HOLDING)
    foreach(source IN LISTS sources)
      file(STRINGS ${source} found REGEX "${EARSHOT_TESTS_HOLDING}")
      if(NOT found)
        list(REMOVE_ITEM sources ${source})
      endif()
    endforeach()
  endif()
  add_executable(${name} ${sources})
  earshot_compile_options(${name})
  target_link_libraries(${name} PRIVATE GTest::gmock GTest::gtest_main)
  # Optimising GoogleTest's macros costs more time than it saves.
  target_compile_options(${name} PRIVATE $<$<AND:$<CONFIG:Release>,$<NOT:$<CXX_COMPILER_ID:MSVC>>>:-Og>)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
endfunction()

earshot_add_tests(runtime_tests formats runtime)
target_link_libraries(runtime_tests PRIVATE earshot_test_support)

add_executable(runtime_answers portability/answers.cpp)
earshot_compile_options(runtime_answers)
target_link_libraries(runtime_answers PRIVATE earshot::runtime)

# These see only what a game sees, so they test the static or the shared libraries themselves.
if(TARGET earshot::bake)
  earshot_add_tests(library_tests library)
  target_sources(library_tests PRIVATE support/allocations.cpp)
  add_executable(bake_answers portability/bake_answers.cpp)
  earshot_compile_options(bake_answers)
  foreach(target library_tests bake_answers)
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
    target_link_libraries(${target} PRIVATE earshot::bake)
  endforeach()
endif()

if(EARSHOT_BUILD_FUZZERS)
  add_subdirectory(fuzz)
endif()

# On Windows, scripts/checks/platforms.sh tests the command.
if(EARSHOT_BUILD_BAKER AND NOT WIN32)
  earshot_sources(sources baker_support)
  add_library(earshot_baker_test_support STATIC ${sources})
  earshot_compile_options(earshot_baker_test_support)
  target_link_libraries(earshot_baker_test_support PUBLIC earshot_test_support earshot_baker)

  earshot_add_tests(baker_tests baker end_to_end)
  target_link_libraries(baker_tests PRIVATE meshoptimizer::meshoptimizer ${MINIZIP_LIBRARY} earshot_baker_test_support)
  add_dependencies(baker_tests earshot_cli)
  set_source_files_properties(baker/audio/hrtf/hrtf_test.cpp PROPERTIES
    COMPILE_DEFINITIONS EARSHOT_KEMAR_SOFA="${EARSHOT_KEMAR_SOFA}")

  if(EARSHOT_BUILD_BENCHMARKS)
    add_subdirectory(bench)
  endif()
endif()
