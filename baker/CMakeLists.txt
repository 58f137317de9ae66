find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)

earshot_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
earshot_sources(cli_sources ${CMAKE_CURRENT_SOURCE_DIR}/cli)
earshot_sources(helper_sources ${CMAKE_CURRENT_SOURCE_DIR}/input/helpers)
list(REMOVE_ITEM sources ${cli_sources} ${helper_sources})

add_library(earshot_baker STATIC ${sources})
earshot_compile_options(earshot_baker)
target_link_libraries(earshot_baker PUBLIC earshot_internals fmt::fmt nlohmann_json::nlohmann_json TBB::tbb)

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
