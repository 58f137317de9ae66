# A version number would let a changed baker reuse stale tiles, so cache keys hold a hash of the source.
# Only a cache on disk outlives the program, so the bake library has no use for it.
set(patterns formats/* runtime/* baker/* shaders/*)
list(TRANSFORM patterns PREPEND ${PROJECT_SOURCE_DIR}/)
file(GLOB_RECURSE hashed CONFIGURE_DEPENDS ${patterns})
list(FILTER hashed INCLUDE REGEX "\\.(cpp|h|comp|glsl)$")
set(fingerprint ${CMAKE_CURRENT_BINARY_DIR}/fingerprint.cpp)
file(CONFIGURE OUTPUT ${fingerprint}.sources CONTENT "${hashed}" @ONLY)
add_custom_command(OUTPUT ${fingerprint}
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=${fingerprint} -DVERSION=${PROJECT_VERSION}
          -P ${CMAKE_CURRENT_LIST_DIR}/fingerprint.cmake
  DEPENDS ${hashed} ${fingerprint}.sources ${CMAKE_CURRENT_LIST_DIR}/fingerprint.cmake
  COMMENT "Hashing the baker's source" VERBATIM)
target_sources(earshot_baker PRIVATE ${fingerprint})
set_source_files_properties(${fingerprint} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
