# The bake library. It links nothing but the runtime: {fmt}, toml++ and xxHash are compiled in from their headers.
include(HeaderLibraries)

earshot_sources(library_sources
  api audio/sources audio/tables base/text input/import/unseen input/layouts input/settings level reverb tools/leaks)
set(single_sources
  bake level_summary audio/bake_audio audio/built_in_hrtf
  base/cache/digest base/support/parallel base/support/read_file base/support/thread_pool
  input/import/assemble_level input/import/level_checks input/import/model input/import/movers
  input/import/choices input/import/name_rules input/import/placement input/import/surfaces input/import/voxel_layers)
list(TRANSFORM single_sources REPLACE "(.+)" "${CMAKE_CURRENT_SOURCE_DIR}/\\1.cpp")
earshot_group_sources(${single_sources})
list(APPEND library_sources ${single_sources})
list(FILTER library_sources EXCLUDE REGEX "/baker/(api/vulkan/|base/text/byte_count)")
set_source_files_properties(base/text/fmt_library.cpp base/text/toml_node.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The command and the tests link this, and may use what lies behind the C API.
add_library(earshot_bake_internals STATIC ${library_sources})
earshot_compile_as_internals(earshot_bake_internals)
target_include_directories(earshot_bake_internals PUBLIC include)
target_link_libraries(earshot_bake_internals PUBLIC earshot_internals)

earshot_copy_headers(libfmt-dev fmt/core.h)
earshot_copy_headers(libtomlplusplus-dev toml++/toml.h)
earshot_copy_headers(libxxhash-dev xxhash.h)
target_include_directories(earshot_bake_internals SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/headers)
# Under other names, so that a game may link other versions of the two.
target_compile_definitions(earshot_bake_internals PRIVATE fmt=earshot_fmt toml=earshot_toml)

if(NOT EARSHOT_BAKE_THREADS)
  target_compile_definitions(earshot_bake_internals PRIVATE EARSHOT_WITHOUT_THREADS)
elseif(UNIX AND NOT APPLE AND NOT ANDROID)
  set(thread_flag -pthread)
  target_link_libraries(earshot_bake_internals PUBLIC ${thread_flag})
endif()

# The material presets and the default HRTF are compiled in, so that a bake needs no data folder.
block()
  set(presets ${PROJECT_SOURCE_DIR}/assets/materials/presets.csv)
  set(kemar ${PROJECT_SOURCE_DIR}/assets/hrtf/kemar.bin)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${presets} ${kemar})
  file(READ ${presets} text)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/material_presets.inc CONTENT "R\"csv(@text@)csv\"\n" @ONLY)
  file(READ ${kemar} digits HEX)
  string(REGEX REPLACE "(..)" "0x\\1,\n" bytes ${digits})
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/kemar.inc CONTENT "@bytes@" @ONLY)
endblock()
target_include_directories(earshot_bake_internals PRIVATE ${PROJECT_BINARY_DIR}/generated)

set(public_headers ${CMAKE_CURRENT_SOURCE_DIR}/include)
earshot_add_library(bake earshot_bake_internals ${public_headers}/earshot/bake.h ${public_headers}/earshot/leaks.h)
target_link_libraries(earshot_bake INTERFACE earshot_runtime ${thread_flag})
target_include_directories(earshot_bake INTERFACE $<BUILD_INTERFACE:${public_headers}>)
