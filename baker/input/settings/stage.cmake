# The presets are compiled in, so that an installed baker needs no data folder.
set(presets ${PROJECT_SOURCE_DIR}/assets/materials/presets.csv)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${presets})
file(READ ${presets} presets_text)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/material_presets.inc
  CONTENT "R\"csv(@presets_text@)csv\"\n" @ONLY)
target_include_directories(earshot_baker PRIVATE ${PROJECT_BINARY_DIR}/generated)
