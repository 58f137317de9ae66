find_path(MYSOFA_INCLUDE_DIR mysofa.h REQUIRED)
find_library(MYSOFA_LIBRARY mysofa REQUIRED)
find_path(KISSFFT_INCLUDE_DIR kissfft/kissfft.hh REQUIRED)
find_file(EARSHOT_KEMAR_SOFA MIT_KEMAR_normal_pinna.sofa PATH_SUFFIXES share/libmysofa REQUIRED)
target_include_directories(earshot_baker SYSTEM PRIVATE ${MYSOFA_INCLUDE_DIR} ${KISSFFT_INCLUDE_DIR})
target_link_libraries(earshot_baker PRIVATE ${MYSOFA_LIBRARY})

add_executable(compact_kemar EXCLUDE_FROM_ALL ${CMAKE_CURRENT_LIST_DIR}/compact_kemar.cc)
earshot_compile_options(compact_kemar)
target_link_libraries(compact_kemar PRIVATE earshot_baker)
add_custom_target(update_kemar
  COMMAND compact_kemar ${EARSHOT_KEMAR_SOFA} ${PROJECT_SOURCE_DIR}/assets/hrtf/kemar.bin VERBATIM)
