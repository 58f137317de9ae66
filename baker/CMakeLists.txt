include(api/library.cmake)
if(NOT EARSHOT_BUILD_BAKER)
  return()
endif()

find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

# What the command adds to the bake library: files, importers, devices and tools.
earshot_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
earshot_sources(cli_sources ${CMAKE_CURRENT_SOURCE_DIR}/cli)
earshot_sources(helper_sources ${CMAKE_CURRENT_SOURCE_DIR}/input/helpers)
list(REMOVE_ITEM sources ${library_sources} ${cli_sources} ${helper_sources})

add_library(earshot_baker STATIC ${sources})
earshot_compile_options(earshot_baker)
target_link_libraries(earshot_baker PUBLIC earshot_bake_internals fmt::fmt nlohmann_json::nlohmann_json)

add_executable(earshot_cli ${cli_sources})
earshot_compile_options(earshot_cli)
target_link_libraries(earshot_cli PRIVATE earshot_baker CLI11::CLI11)
set_target_properties(earshot_cli PROPERTIES OUTPUT_NAME earshot EXPORT_NAME cli)
add_executable(earshot::cli ALIAS earshot_cli)

# A stage that needs a library of its own says so in its folder.
file(GLOB_RECURSE stages CONFIGURE_DEPENDS stage.cmake)
foreach(stage IN LISTS stages)
  include(${stage})
endforeach()
