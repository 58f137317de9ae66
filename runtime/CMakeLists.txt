earshot_sources(sources ${PROJECT_SOURCE_DIR}/formats ${CMAKE_CURRENT_SOURCE_DIR})

# The baker and the tests link this, and may use what lies behind the C API.
add_library(earshot_internals STATIC ${sources})
earshot_compile_options(earshot_internals)
target_include_directories(earshot_internals PUBLIC ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/include)
target_compile_definitions(earshot_internals PUBLIC EARSHOT_VERSION="${PROJECT_VERSION}")
set_target_properties(earshot_internals PROPERTIES
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON POSITION_INDEPENDENT_CODE ON)
