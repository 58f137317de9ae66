# volk loads the driver at run time, so the baker starts on a machine that has none.
find_path(VOLK_DIR volk.c REQUIRED)
find_path(VULKAN_INCLUDE_DIR vulkan/vulkan.h REQUIRED)
add_library(earshot_volk STATIC ${VOLK_DIR}/volk.c)
target_include_directories(earshot_volk SYSTEM PUBLIC ${VOLK_DIR} ${VULKAN_INCLUDE_DIR})
target_link_libraries(earshot_volk PUBLIC ${CMAKE_DL_LIBS})
set_target_properties(earshot_volk PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_link_libraries(earshot_baker PUBLIC earshot_volk)

find_program(GLSLANG NAMES glslangValidator glslang REQUIRED)
set(shader ${PROJECT_SOURCE_DIR}/shaders/voxelize.comp)
set(spirv ${CMAKE_CURRENT_BINARY_DIR}/spirv/voxelize.spv.h)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/spirv)
add_custom_command(OUTPUT ${spirv}
  COMMAND ${GLSLANG} --quiet --target-env vulkan1.0 --variable-name kVoxelizeSpirv -o ${spirv} ${shader}
  DEPENDS ${shader} COMMENT "Compiling voxelize.comp" VERBATIM)
target_sources(earshot_baker PRIVATE ${spirv})
target_include_directories(earshot_baker SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/spirv)
