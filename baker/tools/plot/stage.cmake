find_path(STB_INCLUDE_DIR stb_truetype.h PATH_SUFFIXES stb REQUIRED)
target_include_directories(earshot_baker SYSTEM PRIVATE ${STB_INCLUDE_DIR})
if(NOT WIN32)
  find_library(STB_LIBRARY stb REQUIRED)
  target_link_libraries(earshot_baker PRIVATE ${STB_LIBRARY})
endif()

# The fonts are built in, so that a plot looks the same on a machine that has none.
set(font_folders fonts/truetype/dejavu fonts/dejavu fonts/dejavu-sans-fonts fonts/TTF)
find_file(EARSHOT_FONT DejaVuSans.ttf PATHS /usr/share PATH_SUFFIXES ${font_folders} REQUIRED)
find_file(EARSHOT_BOLD_FONT DejaVuSans-Bold.ttf PATHS /usr/share PATH_SUFFIXES ${font_folders} REQUIRED)
set_source_files_properties(${CMAKE_CURRENT_LIST_DIR}/font.cpp PROPERTIES
  COMPILE_DEFINITIONS "EARSHOT_FONT=\"${EARSHOT_FONT}\";EARSHOT_BOLD_FONT=\"${EARSHOT_BOLD_FONT}\"")
