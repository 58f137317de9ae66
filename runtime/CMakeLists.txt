earshot_sources(sources ${PROJECT_SOURCE_DIR}/formats ${CMAKE_CURRENT_SOURCE_DIR})

# The baker and the tests link this, and may use what lies behind the C API.
add_library(earshot_internals STATIC ${sources})
earshot_compile_as_internals(earshot_internals)
target_include_directories(earshot_internals PUBLIC ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/include)
target_compile_definitions(earshot_internals PUBLIC EARSHOT_VERSION="${PROJECT_VERSION}")

file(GLOB headers CONFIGURE_DEPENDS include/earshot/*.h)
earshot_add_library(runtime earshot_internals ${headers})
set_target_properties(earshot_runtime PROPERTIES OUTPUT_NAME earshot)
target_include_directories(earshot_runtime INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

if(EARSHOT_SHARED AND UNIX AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT EARSHOT_BUILD_BAKER
   AND NOT EARSHOT_BUILD_BAKE_LIBRARY)
  # Together these take a sixth off the size, and add under 5% to the time of a query or a mix.
  set_target_properties(earshot_internals earshot_runtime PROPERTIES INTERPROCEDURAL_OPTIMIZATION_RELEASE ON)
  target_compile_options(earshot_internals PRIVATE
    -fno-align-functions -fno-align-jumps -fno-tree-ch -fno-reorder-blocks-and-partition -freorder-blocks-algorithm=simple)
endif()

# A program that a C compiler links needs the C++ library named.
set(cxx_libraries ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM cxx_libraries ${CMAKE_C_IMPLICIT_LINK_LIBRARIES} "")
list(REMOVE_DUPLICATES cxx_libraries)
set(EARSHOT_CXX_LIBRARIES ${cxx_libraries} PARENT_SCOPE)
if(NOT EARSHOT_SHARED)
  foreach(library IN LISTS cxx_libraries)
    target_link_libraries(earshot_runtime INTERFACE $<$<LINK_LANGUAGE:C>:${library}>)
  endforeach()
endif()
