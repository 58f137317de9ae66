# volk loads the driver at run time, so the baker starts on a machine that has none.
find_path(VOLK_DIR volk.c REQUIRED)
find_path(VULKAN_INCLUDE_DIR vulkan/vulkan.h REQUIRED)
add_library(earshot_volk STATIC ${VOLK_DIR}/volk.c)
target_include_directories(earshot_volk SYSTEM PUBLIC ${VOLK_DIR} ${VULKAN_INCLUDE_DIR})
target_link_libraries(earshot_volk PUBLIC ${CMAKE_DL_LIBS})
set_target_properties(earshot_volk PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_link_libraries(earshot_vulkan_internals PUBLIC earshot_volk)

# Each shaders/NAME.comp is compiled and embedded, and ComputeDevice::makeJob() knows it as NAME.
find_program(GLSLANG NAMES glslangValidator glslang REQUIRED)
file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*.comp)
file(GLOB shader_includes CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*.glsl)
set(spirv_folder ${CMAKE_CURRENT_BINARY_DIR}/spirv)
set(includes "")
set(entries "")
foreach(shader IN LISTS shaders)
  cmake_path(GET shader STEM name)
  add_custom_command(OUTPUT ${spirv_folder}/${name}.spv.h
    COMMAND ${GLSLANG} --quiet --target-env vulkan1.0 --variable-name ${name}_spirv
            -o ${spirv_folder}/${name}.spv.h ${shader}
    DEPENDS ${shader} ${shader_includes} COMMENT "Compiling ${name}.comp" VERBATIM)
  target_sources(earshot_vulkan_internals PRIVATE ${spirv_folder}/${name}.spv.h)
  string(APPEND includes "#include <${name}.spv.h>\n")
  string(APPEND entries "{\"${name}\", ${name}_spirv}, ")
endforeach()
file(CONFIGURE OUTPUT ${spirv_folder}/embedded_shaders.inc
  CONTENT "@includes@const EmbeddedShader kEmbeddedShaders[] = {@entries@};\n" @ONLY)
target_include_directories(earshot_vulkan_internals SYSTEM PRIVATE ${spirv_folder})
