include(api/library.cmake)
if(NOT EARSHOT_BUILD_BAKER)
  return()
endif()

# What the command adds to the bake library: files, importers and tools.
earshot_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
earshot_sources(cli_sources cli)
earshot_sources(windows_sources tools/windows)
earshot_sources(apart api/vulkan base/vulkan input/helpers)
list(REMOVE_ITEM sources ${library_sources} ${cli_sources} ${windows_sources} ${apart})

# A stage that needs a library of its own says so in its folder.
file(GLOB_RECURSE stages CONFIGURE_DEPENDS stage.cmake)
list(FILTER stages EXCLUDE REGEX "/baker/base/vulkan/")

if(WIN32)
  include(tools/windows/command.cmake)
else()
  find_package(CLI11 REQUIRED)
  find_package(fmt REQUIRED)
  find_package(nlohmann_json REQUIRED)
  add_library(earshot_command_libraries INTERFACE)
  target_link_libraries(earshot_command_libraries INTERFACE CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
endif()
include(api/vulkan/library.cmake)

add_library(earshot_baker STATIC ${sources})
earshot_compile_options(earshot_baker)
target_link_libraries(earshot_baker PUBLIC earshot_bake_internals earshot_vulkan_internals earshot_command_libraries)

add_executable(earshot_cli ${cli_sources})
earshot_compile_options(earshot_cli)
target_link_libraries(earshot_cli PRIVATE earshot_baker)
set_target_properties(earshot_cli PROPERTIES OUTPUT_NAME earshot EXPORT_NAME cli)
add_executable(earshot::cli ALIAS earshot_cli)
# They cost only a link each, and a build of the command can then be installed whole.
add_dependencies(earshot_cli earshot_runtime earshot_bake earshot_bake_vulkan)

foreach(stage IN LISTS stages)
  include(${stage})
endforeach()
