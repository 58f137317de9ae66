# Vulkan as a plug-in of the bake library, so that a game which does not ask for it gets none of its symbols.
earshot_sources(vulkan_sources api/vulkan base/vulkan)
add_library(earshot_vulkan_internals STATIC ${vulkan_sources})
earshot_compile_as_internals(earshot_vulkan_internals)
target_link_libraries(earshot_vulkan_internals PUBLIC earshot_bake_internals)
target_include_directories(earshot_vulkan_internals SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/headers)
target_compile_definitions(earshot_vulkan_internals PRIVATE fmt=earshot_fmt)

include(base/vulkan/stage.cmake)
set_target_properties(earshot_volk PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)

earshot_add_library(bake_vulkan earshot_vulkan_internals ${CMAKE_CURRENT_SOURCE_DIR}/include/earshot/bake_vulkan.h)
target_sources(earshot_bake_vulkan PRIVATE $<TARGET_OBJECTS:earshot_volk>)
target_link_libraries(earshot_bake_vulkan INTERFACE earshot_bake PRIVATE ${CMAKE_DL_LIBS})
