find_path(MYSOFA_INCLUDE_DIR mysofa.h REQUIRED)
find_library(MYSOFA_LIBRARY mysofa REQUIRED)
find_path(KISSFFT_INCLUDE_DIR kissfft/kissfft.hh REQUIRED)
find_file(EARSHOT_KEMAR_SOFA MIT_KEMAR_normal_pinna.sofa PATH_SUFFIXES share/libmysofa REQUIRED)

# The default HRTF is compacted here, once, so that a bake only copies it and needs no SOFA file at hand.
file(GLOB compactor ${CMAKE_CURRENT_LIST_DIR}/*.cpp)
add_executable(earshot_embed_kemar ${CMAKE_CURRENT_LIST_DIR}/embed_kemar.cc ${compactor} base/support/read_file.cpp
  ${PROJECT_SOURCE_DIR}/formats/byte_stream.cpp ${PROJECT_SOURCE_DIR}/formats/hrtf.cpp)
earshot_compile_options(earshot_embed_kemar)
target_include_directories(earshot_embed_kemar PRIVATE ${PROJECT_SOURCE_DIR})
set_target_properties(earshot_embed_kemar PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} UNITY_BUILD ON
  UNITY_BUILD_MODE BATCH UNITY_BUILD_BATCH_SIZE 0)
add_custom_command(OUTPUT built_in_hrtf.cpp
  COMMAND earshot_embed_kemar ${EARSHOT_KEMAR_SOFA} built_in_hrtf.cpp
  DEPENDS earshot_embed_kemar ${EARSHOT_KEMAR_SOFA}
  COMMENT "Compacting the KEMAR HRTF"
  VERBATIM)
target_sources(earshot_baker PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/built_in_hrtf.cpp)

foreach(target earshot_baker earshot_embed_kemar)
  target_include_directories(${target} SYSTEM PRIVATE ${MYSOFA_INCLUDE_DIR} ${KISSFFT_INCLUDE_DIR})
  target_link_libraries(${target} PRIVATE ${MYSOFA_LIBRARY})
endforeach()
